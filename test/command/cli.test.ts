import { once } from 'node:events';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import request from 'supertest';
import { expect, test, vi } from 'vitest';
import { version } from '../../package.json';
import { runCommand, startCommand } from '../support/command';
import { clientOf, refused } from '../support/launcher';
import { scratchFolder } from '../support/scratch';

const ASKING = { app: { name: 'Notes', id: 'notes', vendor: 'test', version: '1' }, permissions: ['LOW_LEVEL_API'] };
const NOTE = '/v1/structured-data/note';

async function authorised(url: string) {
  const { body } = await clientOf(url).post('/auth').send(ASKING).expect(200);
  return clientOf(url, body.token);
}

test('it prints one line with its real URL, and answers on every loopback address', async () => {
  const { url, output } = await startCommand(['--memory']);
  expect(output.stdout).toMatch(/^[^\n]* http:\/\/localhost:[1-9]\d*\n$/);
  const hasIpv6 = Object.values(networkInterfaces()).some((each) => each?.some(({ address }) => address === '::1'));
  for (const host of hasIpv6 ? ['127.0.0.1', '[::1]'] : ['127.0.0.1']) {
    expect(await (await fetch(`${url.replace('localhost', host)}/health`)).text()).toBe('OK');
  }
});

test('a record and its token outlive a kill, in a folder that only its owner can read', async () => {
  const first = await startCommand([]);
  const app = await authorised(first.url);
  await app.put(NOTE).send('kept').expect(201);
  const folder = join(first.cwd, '.safe-launcher');
  const modes = [folder, ...readdirSync(folder).map((name) => join(folder, name))].map((path) => statSync(path).mode);
  expect(modes.filter((mode) => mode & 0o077)).toEqual([]);
  first.child.kill('SIGKILL');
  await first.exited;

  const second = await startCommand([], { cwd: first.cwd });
  await clientOf(second.url, app.token).get(NOTE).expect(200, Buffer.from('kept'));
});

test('--memory writes no file', async () => {
  const { url, cwd } = await startCommand(['--memory']);
  await (await authorised(url)).put(NOTE).send('gone').expect(201);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each(['SIGINT', 'SIGTERM'] as const)('%s finishes the request under way, then ends cleanly', async (signal) => {
  const { url, child, exited } = await startCommand([]);
  const { token } = await authorised(url);
  const upload = httpRequest(url + NOTE, {
    method: 'PUT',
    headers: { Authorization: `Bearer ${token}`, Expect: '100-continue' },
  });
  await once(upload, 'continue');
  child.kill(signal);
  await vi.waitFor(() => expect(request(url).get('/health')).rejects.toThrow(), 20_000);
  const [reply] = (await once(upload.end('late'), 'response')) as [IncomingMessage];
  expect(reply.resume().statusCode).toBe(201);
  expect(await exited).toBe(0);
});

test('options come from the environment, and a flag beats it', async () => {
  const env = {
    SAFE_LAUNCHER_MEMORY: 'true',
    SAFE_LAUNCHER_APPROVE: 'deny',
    SAFE_LAUNCHER_TRUST_ORIGIN: 'https://a.example, null',
  };
  const denying = await startCommand([], { env });
  await clientOf(denying.url).post('/auth').send(ASKING).expect(401, 'Unauthorised');
  expect(readdirSync(denying.cwd)).toEqual([]);

  const { url, cwd } = await startCommand(['--approve', 'auto', '--data', 'here'], { env });
  const from = (origin: string) => clientOf(url).post('/auth').set('Origin', origin).send(ASKING);
  await from('https://a.example').expect(200);
  await from('null').expect(200);
  await from('https://b.example').expect(refused(401, 400));
  expect(existsSync(join(cwd, 'here'))).toBe(true);
});

test('a name in a piped log cannot steer a terminal, and is still itself as JSON', async () => {
  const { url, output, child, exited } = await startCommand(['--memory']);
  const name = 'a\u009b2J\u202e';
  await fetch(`${url}/v1/structured-data/${encodeURIComponent(name)}`);
  child.kill('SIGTERM');
  await exited;
  const line = output.stderr.split('\n').find((text) => text.includes('"refused"'));
  expect(line).toMatch(/^[ -~]+$/);
  expect(JSON.parse(line!).detail).toContain(name);
});

test('logs in a pipe are lines of JSON that hold no token and no body', async () => {
  const { url, output, child, exited } = await startCommand(['--memory', '--log-level', 'trace']);
  const app = await authorised(url);
  await app.put(NOTE).send('private words').expect(201);
  await app.post('/structured-data').send('{"data": private words}').expect(400);
  child.kill();
  await exited;
  const lines = output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ method: 'PUT', path: NOTE, status: 201, app: 'Notes' }));
  expect(output.stderr).not.toContain(app.token);
  expect(output.stderr).not.toContain('private words');
});

test('beyond loopback it prints the admin token that it made, and never one that it was given', async () => {
  const made = await startCommand(['--memory', '--host', '0.0.0.0']);
  const token = /Admin token: (\S+)/.exec(made.output.stdout)?.[1];
  await clientOf(made.url).get('/_admin/sessions').expect(refused(401, 400));
  await clientOf(made.url, token).get('/_admin/sessions').expect(200);

  const given = await startCommand(['--memory', '--host', '0.0.0.0', '--admin-token', 'sesame']);
  await clientOf(given.url, 'sesame').get('/_admin/sessions').expect(200);
  expect(given.output.stdout + given.output.stderr).not.toContain('sesame');
});

test('--version and --help print, and start nothing', async () => {
  const versioned = runCommand(['--version']);
  const helped = runCommand(['--help']);
  expect(await Promise.all([versioned.exited, helped.exited])).toEqual([0, 0]);
  expect(versioned.output.stdout).toBe(`${version}\n`);
  expect(helped.output.stdout).toMatch(/--session-ttl[^]*--max-owners[^]*SAFE_LAUNCHER_/);
  expect(readdirSync(helped.cwd)).toEqual([]);
});

async function expectOneLine(args: string[], cause: RegExp) {
  const { exited, output } = runCommand(args);
  expect(await exited).toBe(1);
  expect(output).toEqual({ stdout: '', stderr: expect.stringMatching(/^safe-launcher: [^\n]+\n$/) });
  expect(output.stderr).toMatch(cause);
}

test.each([
  ['--port 70000', /--port must/],
  ['--port eighty', /--port must.*'eighty'/],
  ['--prot 80', /unknown option '--prot'.*--port/],
  ['--session-ttl 0', /--session-ttl must/],
  ['--approve maybe', /--approve must be one of auto, manual, deny/],
  ['--trust-origin example.com', /--trust-origin must/],
  ['--max-owners 1.5', /--max-owners must/],
  ['--data --memory', /--data.*another option/],
  ['--memory false', /takes no value/],
  ['--memory --data here', /--memory and --data/],
  ['--memory --site nofolder', /NAME=DIR/],
  ['--memory --site shop=absent', /Cannot publish absent/],
  ['--memory --load absent', /Cannot load absent/],
])('%s ends with one clear line', (args, cause) => expectOneLine(args.split(' '), cause));

test('a busy port ends with one clear line', async () => {
  const { url } = await startCommand(['--memory']);
  await expectOneLine(['--memory', '--port', new URL(url).port], /in use/);
});

test('a busy port leaves the store empty, so that --load can be tried again', async () => {
  const { url } = await startCommand(['--memory']);
  await authorised(url);
  const snapshot = join(scratchFolder(), 'snapshot');
  const data = scratchFolder();
  writeFileSync(snapshot, (await clientOf(url).get('/_admin/snapshot')).body);
  await expectOneLine(['--data', data, '--load', snapshot, '--port', new URL(url).port], /in use/);
  const again = await startCommand(['--data', data, '--load', snapshot]);
  expect((await clientOf(again.url).get('/_admin/sessions')).body).toHaveLength(1);
});

test.each(['destroy', 'pause'] as const)('it serves and stops when its log has no reader (%s)', async (leave) => {
  const { url, child } = await startCommand(['--memory']);
  child.stderr[leave]();
  for (let line = 0; line < 300; line++)
    await request(url)
      .get(`/${'x'.repeat(2000)}`)
      .expect(404);
  child.kill();
  expect(await once(child, 'exit')).toEqual([0, null]);
  child.stderr.destroy();
});

test('a store that is not a folder ends with one clear line', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  await expectOneLine(['--data', file], /Cannot use the store/);
});
