import type { BuildOptions } from 'esbuild';
import { optionalDependencies } from '../package.json';
import { nodeGlobals } from '../src/platform/runners/globals';
import { bundle } from './bundle';

// The library runs inside test runners, which hide or fake Node's globals and may ask for a package's browser build.
// That affects its dependencies too, so they are bundled with it, and all take their globals from
// `src/platform/runners`.

/** Each has a file of its own, so that it costs nothing until it is asked for. */
const ON_DEMAND = ['@fastify/busboy', 'pg', 'yaml'];

/** Addons, and packages that find files of their own as they run. */
const AS_INSTALLED = [...Object.keys(optionalDependencies), 'jsonc-parser', 'pg-native'];

const OF_PROCESS = ['hrtime', 'nextTick'];

const fileOf = (name: string): string => `./on-demand.${name.replace(/^@.*\//, '')}.js`;

const spellingsOf = (name: string): string[] =>
  OF_PROCESS.includes(name) ? [`process.${name}`] : [name, `global.${name}`, `globalThis.${name}`];

const bound = (files: Record<string, string>): BuildOptions => ({
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
  define: Object.fromEntries(
    Object.keys(nodeGlobals).flatMap((name) => spellingsOf(name).map((spelling) => [spelling, `nodeGlobals.${name}`])),
  ),
  inject: ['scripts/injected-globals.mjs'],
  alias: { ...files, 'node:timers/promises': './runners/timers.js' },
  external: [...AS_INSTALLED, './runners/*', './on-demand.*'],
});

for (const name of ['globals', 'timers']) {
  bundle(`src/platform/runners/${name}.ts`, `dist/runners/${name}.js`, { platform: 'node', target: 'node20' });
}
bundle('src/index.ts', 'dist/index.js', bound(Object.fromEntries(ON_DEMAND.map((name) => [name, fileOf(name)]))));
for (const name of ON_DEMAND) bundle(require.resolve(name), `dist/${fileOf(name)}`, bound({}));
