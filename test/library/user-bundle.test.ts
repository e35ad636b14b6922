import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, type BuildOptions } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch';

const ADVICE = expect.stringContaining('--external:safe-launcher-emulator');

/** Uses each part of the library that needs another file, and prints what came of it. */
const PROGRAM = `
  import { once } from 'node:events';
  import { createLauncher } from 'safe-launcher-emulator';

  const tryToStart = (options) => createLauncher(options).then(({ close }) => close().then(() => 'ok'), String);

  async function main() {
    const launcher = await createLauncher({ seed: 'seed.yaml' });
    const outcomes = { native: await tryToStart({ crypto: 'native' }), sqlite: await tryToStart({ data: 'store' }) };
    for (const path of ['/safe.js', '/_admin/', '/openapi.yaml']) {
      const response = await launcher.fetch(path);
      outcomes[path] = response.ok ? 'ok' : (await response.json()).detail;
    }
    const headers = { authorization: 'Bearer t', 'content-type': 'application/json' };
    outcomes.badJson = (await launcher.fetch('/auth', { method: 'POST', headers, body: '{"a": }' })).status;

    process.once('worker', (thread) => once(thread, 'message').then(() => (outcomes.thread = 'ok')));
    process.once('warning', ({ message }) => (outcomes.thread = message));
    const body = new FormData();
    body.set('file', new Blob([new Uint8Array(4_000_000)]));
    for (let count = 0; count < 100 && !outcomes.thread; count++) {
      const upload = { method: 'POST', headers: { authorization: 'Bearer t' }, body };
      outcomes.form = (await launcher.fetch('/nfs/file/app/' + count, upload)).status;
    }
    await launcher.close();
    console.log(JSON.stringify(outcomes));
  }
  main();`;

async function runBundled(options: BuildOptions, { isInstalled = true } = {}) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(__dirname, '..', '..'), join(cwd, 'node_modules', 'safe-launcher-emulator'), 'junction');
  writeFileSync(join(cwd, 'seed.yaml'), 'accounts: { alice: { apps: [{ token: t }] } }');
  const outfile = join(cwd, options.format === 'esm' ? 'app.mjs' : 'app.cjs');
  await build({ stdin: { contents: PROGRAM, resolveDir: cwd }, bundle: true, platform: 'node', outfile, ...options });
  if (!isInstalled) rmSync(join(cwd, 'node_modules'), { recursive: true });
  // Vitest's NODE_PATH would lead the bundle to this project's own packages.
  const { stdout } = await promisify(execFile)(process.execPath, [outfile], {
    cwd,
    env: { ...process.env, NODE_PATH: '' },
  });
  return JSON.parse(stdout);
}

const outcomesWith = (file: unknown) => ({
  ...Object.fromEntries(
    ['native', 'sqlite', '/safe.js', '/_admin/', '/openapi.yaml', 'thread'].map((part) => [part, file]),
  ),
  badJson: 400,
  form: 200,
});

const DEFINE_REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

test.each<[string, BuildOptions]>([
  ['in CommonJS', { format: 'cjs' }],
  ['that is an ES module and defines require', { format: 'esm', banner: { js: DEFINE_REQUIRE } }],
  ['that is an ES module and keeps the package external', { format: 'esm', external: ['safe-launcher-emulator'] }],
])('a bundle %s works whole beside the installed package', async (_kind, options) => {
  expect(await runBundled(options)).toEqual(outcomesWith('ok'));
});

test('a bundle that is alone serves the API, and says for the rest that the package must stay external', async () => {
  const sqlite = process.getBuiltinModule('node:sqlite') ? 'ok' : ADVICE;
  expect(await runBundled({ format: 'cjs' }, { isInstalled: false })).toEqual({ ...outcomesWith(ADVICE), sqlite });
});

test('a bundle that is an ES module says at once that the package must stay external', async () => {
  await expect(runBundled({ format: 'esm' })).rejects.toMatchObject({
    stderr: expect.stringMatching(/^Error: safe-launcher-emulator must stay external/m),
  });
});
