import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import request from 'supertest';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { startCommand } from '../support/command';
import { folderOf } from '../support/files';
import { clientOf, startLauncher } from '../support/launcher';
import { PROJECT_ROOT } from '../support/scratch';

/** Runs npm as a terminal would: at the head of a process group. */
async function npm(cwd: string, ...args: string[]) {
  const env = { ...process.env, SAFE_LAUNCHER_MEMORY: 'true', SAFE_LAUNCHER_PORT: '0' };
  const child = spawn('npm', ['--silent', ...args], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  const signalGroup = (signal: NodeJS.Signals) => process.kill(-child.pid!, signal);
  let hasEnded = false;
  const ended = once(child, 'close').then(() => (hasEnded = true));
  onTestFinished(() => {
    if (!hasEnded) signalGroup('SIGKILL');
  });
  const url = /http:\S+/.exec(String(await once(child.stdout, 'data')))![0];
  return { child, url, signalGroup, ended };
}

async function beginWrite(url: string) {
  const { body } = await clientOf(url).post('/auth').send({ app: NOTES_APP, permissions: [] }).expect(200);
  const headers = { Authorization: `Bearer ${body.token}`, Expect: '100-continue' };
  const upload = httpRequest(`${url}/nfs/file/app/file`, { method: 'POST', headers }).on('error', () => undefined);
  await once(upload, 'continue');
  return upload;
}

const stopsListening = (url: string) => vi.waitFor(() => expect(request(url).get('/health')).rejects.toThrow(), 20_000);

test('one Ctrl-C under npm start finishes the upload under way', async () => {
  const { url, signalGroup, ended } = await npm(PROJECT_ROOT, 'start');
  const upload = await beginWrite(url);
  signalGroup('SIGINT');
  await stopsListening(url);
  const [reply] = (await once(upload.end('late'), 'response')) as [IncomingMessage];
  expect(reply.resume().statusCode).toBe(200);
  await ended;
});

test('a signal that keeps coming ends the process, though an upload keeps going', async () => {
  const { url, child, exited } = await startCommand(['--memory']);
  const upload = await beginWrite(url);
  const insisting = setInterval(() => {
    upload.write('more');
    child.kill('SIGINT');
  }, 100);
  await exited.finally(() => clearInterval(insisting));
  expect(child.signalCode).toBe('SIGINT');
});

test('a SIGTERM to npm start has freed the port by the time that npm ends', async () => {
  const { child, url } = await npm(PROJECT_ROOT, 'start');
  child.kill('SIGTERM');
  await once(child, 'exit');
  await expect(request(url).get('/health')).rejects.toThrow();
});

test("a SIGTERM to npm frees the port when the command is another project's script", async () => {
  const project = folderOf({
    'package.json': JSON.stringify({ scripts: { serve: 'safe-launcher' } }),
    'node_modules/.bin/x': '',
  });
  const command = `#!/bin/sh\nexec node ${JSON.stringify(join(PROJECT_ROOT, 'dist', 'cli.js'))}\n`;
  writeFileSync(join(project, 'node_modules', '.bin', 'safe-launcher'), command, { mode: 0o755 });
  const { child, url, ended } = await npm(project, 'run', 'serve');
  child.kill('SIGTERM');
  await ended;
  await expect(request(url).get('/health')).rejects.toThrow();
});

test("the image's health check follows the configured port", async () => {
  const [, ...args] = JSON.parse(/^ +CMD (.*)$/m.exec(readFileSync(join(PROJECT_ROOT, 'Dockerfile'), 'utf8'))![1]!);
  const { launcher, url } = await startLauncher();
  const env = { SAFE_LAUNCHER_PORT: new URL(url).port };
  const check = async () => (await once(spawn(process.execPath, args, { env, stdio: 'ignore' }), 'exit'))[0];
  expect(await check()).toBe(0);
  await launcher.close();
  expect(await check()).toBe(1);
});
