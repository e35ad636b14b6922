import type { BuildOptions } from 'esbuild';
import { KEEP_EXTERNAL } from '../src/platform/package-files';
import { nodeGlobals } from '../src/platform/runners/globals';
import { bundle } from './bundle';

// The library runs inside test runners, which hide or fake Node's globals and may ask for a package's browser build.
// That affects its dependencies too, so they are bundled with it, and all take their globals from
// `src/platform/runners`.

/** Each has a file of its own, so that it costs nothing until it is asked for. */
const ON_DEMAND = ['@fastify/busboy', 'jsonc-parser', 'pg', 'yaml'];

/** The CommonJS build of jsonc-parser loads its files in a way that no bundler can follow. */
const entryOf = (name: string): string => require.resolve(name === 'jsonc-parser' ? `${name}/lib/esm/main.js` : name);

/** An addon that pg can use. The library loads its own addons through `requireAddon`. */
const AS_INSTALLED = ['pg-native'];

/** Runs first, because in a user's ES module bundle `require` is a stub that fails with "Dynamic require". */
const REQUIRE_CHECK = `"use strict";
if (typeof require.resolve !== "function") throw new Error(${JSON.stringify(KEEP_EXTERNAL)});`;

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
bundle('src/index.ts', 'dist/index.js', {
  ...bound(Object.fromEntries(ON_DEMAND.map((name) => [name, fileOf(name)]))),
  banner: { js: REQUIRE_CHECK },
});
for (const name of ON_DEMAND) bundle(entryOf(name), `dist/${fileOf(name)}`, bound({}));
