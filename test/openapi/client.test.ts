import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

/** Calls that the manual describes, and mistakes that the types must catch. They are compiled, and never run. */
const CALLS = `
import createClient from 'openapi-fetch';
import type { components, paths } from './launcher-api.js';

const api = createClient<paths>();
const [byName, byHandle] = [{ params: { path: { name: 'a' } } }, { params: { path: { handleId: 1 } } }];
await api.PUT('/v1/appendable-data/{name}', byName);
await api.PUT('/v1/mutable-data/{name}', { ...byName, body: {} });
await api.GET('/v1/appendable-data', { params: { query: { private: true, limit: 5 } } });
await api.POST('/appendable-data', { body: { name: 'AAAA' } });
await api.PUT('/structured-data/{handleId}', byHandle);
await api.POST('/structured-data/{handleId}', byHandle);
await api.POST('/structured-data/signatures/{handleId}', byHandle);
await api.POST('/immutable-data/{handleId}', { ...byHandle, body: new Blob([]) });
await api.POST('/_admin/tokens');
export const identity: components['schemas']['Identity'] | undefined = (await api.GET('/v1/identity')).data;
// @ts-expect-error A delete needs If-Match.
await api.DELETE('/v1/structured-data/{name}', byName);
// @ts-expect-error An authorisation needs a body.
await api.POST('/auth');
`;

test('the documented recipe compiles against the generated types, and runs', async () => {
  const { url, launcher } = await startLauncher();
  const page = readFileSync(join(PROJECT_ROOT, 'docs/reference/v1.md'), 'utf8');
  const generating = /^npx openapi-typescript (.+)$/m.exec(page)![1]!.split(' ');
  const recipe = /^```ts\n(.*?)^```$/ms.exec(page)![1]!;

  const cwd = scratchFolder();
  const modules = join(PROJECT_ROOT, 'node_modules');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PROJECT_ROOT, join(cwd, 'node_modules', 'safe-launcher-emulator'));
  for (const name of ['openapi-fetch', '@types']) symlinkSync(join(modules, name), join(cwd, 'node_modules', name));
  writeFileSync(join(cwd, 'recipe.mts'), recipe.replace('http://localhost:8100', url));
  writeFileSync(join(cwd, 'calls.mts'), CALLS);

  const node = (...args: string[]) =>
    promisify(execFile)(process.execPath, args, { cwd }).catch((failure: unknown) => {
      // The compiler reports on its standard output.
      throw new Error(`${String(failure)}${(failure as { stdout: string }).stdout}`);
    });
  await node(join(modules, 'openapi-typescript', 'bin', 'cli.js'), ...generating);
  const options = '--strict --skipLibCheck --module nodenext --target es2023 --types node'.split(' ');
  await node(join(modules, 'typescript', 'bin', 'tsc'), ...options, 'recipe.mts', 'calls.mts');
  await node('recipe.mjs');

  expect(launcher.requests().map(({ status }) => status)).toEqual([200, 201, 200, 412, 200]);
});
