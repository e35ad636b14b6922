import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeStore } from '../../src/command/banner';
import { startCommand } from '../support/command';
import { folderOf, visit } from '../support/files';
import { clientOf } from '../support/launcher';
import { PROJECT_ROOT } from '../support/scratch';

const LONG_TIMEOUT = { timeout: 20_000 };

const logOf = ({ stderr }: { stderr: string }) =>
  stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const warningsOf = (output: { stderr: string }) => logOf(output).flatMap(({ level, msg }) => (level === 40 ? msg : []));
const homeAt = async (url: string) => (await visit(url, 'demo.safenet')).text;

test("the banner gives the console, the store and each site's address", async () => {
  const folder = folderOf({ 'index.html': 'home' });
  const { url, output, cwd } = await startCommand(['--site', `demo=${folder}`, '--site', `blog.demo=${folder}`]);
  const { port } = new URL(url);
  await expect
    .poll(() => logOf(output), LONG_TIMEOUT)
    .toMatchObject([
      {
        msg: 'listening',
        console: `${url}/_admin/`,
        store: 'sqlite',
        location: expect.stringContaining(join(cwd, '.safe-launcher')),
        sites: [
          { url: `http://demo.safenet.localhost:${port}/`, proxiedUrl: 'http://demo.safenet/', folder },
          { url: `http://blog.demo.safenet.localhost:${port}/` },
        ],
      },
    ]);
  expect(output.stdout).toBe(`safe-launcher is listening on ${url}\n`);
});

test.each(['postgres://me:sesame@db:5432/safe', 'postgresql://me:open@sesame@db:5432/safe?password=a@sesame'])(
  'the banner shows %s without its password',
  (url) => expect(describeStore({ kind: 'postgresql', url })).toBe('PostgreSQL at db:5432/safe'),
);

test('the command watches its folders, unless a flag or the environment says not to', async () => {
  const folder = folderOf({ 'index.html': 'old' });
  const args = ['--memory', '--site', `demo=${folder}`];
  const env = { SAFE_LAUNCHER_WATCH: 'false' };
  const still = await Promise.all([startCommand([...args, '--no-watch']), startCommand(args, { env })]);
  const watching = await Promise.all([startCommand(args), startCommand([...args, '--watch'], { env })]);
  for (const text of ['new', 'newer']) {
    writeFileSync(join(folder, 'index.html'), text);
    for (const { url } of watching) await expect.poll(() => homeAt(url), LONG_TIMEOUT).toBe(text);
  }
  for (const { url } of still) expect(await homeAt(url)).toBe('old');
  watching[0].child.kill();
  expect(await watching[0].exited).toBe(0);
});

test.skipIf(process.platform === 'win32')('a build may replace the folder that the command runs in', async () => {
  const cwd = folderOf({ 'index.html': 'old' });
  const { url } = await startCommand(['--memory', '--site', 'demo=.'], { cwd });
  rmSync(cwd, { recursive: true });
  renameSync(folderOf({ 'index.html': 'new' }), cwd);
  await expect.poll(() => homeAt(url), LONG_TIMEOUT).toBe('new');
});

test('a folder that cannot be published leaves its site as it was, with a warning, until it can', async () => {
  const folder = folderOf({ 'index.html': 'old' });
  const { url, output } = await startCommand(['--memory', '--site', `demo=${folder}`, '--max-file-bytes', '10']);
  writeFileSync(join(folder, 'large'), 'x'.repeat(11));
  writeFileSync(join(folder, 'index.html'), 'new');
  await expect
    .poll(() => warningsOf(output), LONG_TIMEOUT)
    .toEqual([expect.stringMatching(/demo.safenet.*large.*--max-file-bytes/)]);
  expect(await homeAt(url)).toBe('old');
  rmSync(join(folder, 'large'));
  await expect.poll(() => homeAt(url), LONG_TIMEOUT).toBe('new');
  rmSync(folder, { recursive: true });
  await expect
    .poll(() => warningsOf(output), LONG_TIMEOUT)
    .toEqual([expect.any(String), expect.stringContaining('ENOENT')]);
  expect(await homeAt(url)).toBe('new');
});

test.skipIf(process.platform !== 'linux')(
  "its own output is no part of a site, though it lies in the site's folder",
  async () => {
    const cwd = folderOf({ 'index.html': 'home' });
    const log = openSync(join(cwd, 'log'), 'w');
    const args = [join(PROJECT_ROOT, 'dist', 'cli.js'), '--port', '0', '--site', 'demo=.'];
    const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', log, log] });
    onTestFinished(async () => {
      child.kill();
      await once(child, 'exit');
    });
    const printedUrl = () => /http:\S+/.exec(readFileSync(join(cwd, 'log'), 'utf8'))?.[0];
    await expect.poll(printedUrl, LONG_TIMEOUT).toBeDefined();
    await visit(printedUrl()!, 'demo.safenet').expect(200, 'home');
    await visit(printedUrl()!, 'demo.safenet', '/log').expect(404);
  },
);

test('an app of the encrypted API 0.4 gets its token, and its user one warning', async () => {
  const asking = { app: { name: 'Old', id: 'old', vendor: 'tests', version: '1' }, permissions: [] };
  const warningsAfter = async (...extras: object[]) => {
    const { url, output, child, exited } = await startCommand(['--memory']);
    for (const extra of extras)
      await clientOf(url)
        .post('/auth')
        .send({ ...asking, ...extra })
        .expect(200);
    child.kill();
    await exited;
    return warningsOf(output);
  };
  const keys = { publicKey: 'a2V5', nonce: 'bm9uY2U=' };
  expect(await warningsAfter({}, { publicKey: 'a2V5' })).toEqual([]);
  expect(await warningsAfter(keys, keys)).toEqual([expect.stringContaining('API 0.4')]);
});
