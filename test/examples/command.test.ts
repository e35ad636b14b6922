import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import request from 'supertest';
import { expect, onTestFinished, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';
import { EXAMPLES } from './network';

/** What `npm run examples` runs, in a folder of its own. Resolves once it has printed something. */
async function runExamples(args: string[], env: NodeJS.ProcessEnv = {}) {
  const { scripts } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
  const script = join(PROJECT_ROOT, scripts.examples.replace(/^node /, ''));
  const cwd = scratchFolder();
  const child = spawn(process.execPath, [script, '--log-level', 'silent', ...args], { cwd, env });
  const exited = once(child, 'close').then(([status]) => status);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  const output = String(await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')]));
  return { child, exited, cwd, output };
}

test('it serves the pages at the addresses that it prints, beside other sites, and keeps nothing', async () => {
  const { child, exited, cwd, output } = await runExamples(['--site', `mine=${join(EXAMPLES, 'hello')}`], {
    SAFE_LAUNCHER_PORT: '0',
  });
  const [url, ...pages] = output.match(/http:\/\/\S+/g)!.slice(0, 4);
  const { port } = new URL(url!);

  expect(port).not.toBe('8100');
  expect(pages).toEqual(['board', 'hello', 'wallet'].map((name) => `http://${name}.safenet.localhost:${port}/`));
  for (const [name, title] of Object.entries({
    board: /<title>Board/,
    hello: /Hello, SAFE/,
    wallet: /Play wallet/,
    mine: /Hello, SAFE/,
  })) {
    await request(url!).get('/').set('Host', `${name}.safenet.localhost:${port}`).expect(200, title);
  }
  await request(url!).get('/v1/structured-data/card%2Fplan?namespace=example.board').expect(200);
  child.kill('SIGTERM');
  expect(await exited).toBe(0);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ['a flag', ['--data', 'kept'], {}],
  ['the environment', [], { SAFE_LAUNCHER_DATA: 'kept' }],
])('it uses a store that %s names', async (_name, args, env) => {
  const { cwd } = await runExamples(['--port', '0', ...args], env);
  expect(readdirSync(cwd)).toEqual(['kept']);
});

test('a busy port ends it with one line', async () => {
  const { port } = new URL((await startLauncher()).url);
  const { exited, output } = await runExamples(['--port', port]);
  expect(output).toMatch(new RegExp(`^safe-launcher: .*${port}.*\n$`));
  expect(await exited).toBe(1);
});
