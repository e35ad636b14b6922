import { execFile } from 'node:child_process';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import request from 'supertest';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLauncher, type LauncherOptions, type Permission } from '../../src';
import type { Route } from '../../src/http/route/route';
import { Router } from '../../src/http/pipeline/router';
import { clientOf, refused, startLauncher } from '../support/launcher';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

test('a launcher serves supertest with no port of its own', async () => {
  const launcher = await createLauncher();
  onTestFinished(() => launcher.close());
  const token = await launcher.authorise({ account: 'alice' });
  await request(launcher.server).get('/auth').auth(token, { type: 'bearer' }).expect(200, 'OK');
  expect(launcher.server.listening).toBe(false);
});

test('two launchers in one process share nothing', async () => {
  const one = await startLauncher();
  const other = await startLauncher();
  const alice = await one.as('alice');
  await alice.put('/v1/structured-data/note').send('one').expect(201);
  await clientOf(other.url, alice.token).get('/auth').expect(refused(401, 400));
  await (await other.as('alice')).get('/v1/structured-data/note').expect(refused(404, -18));
});

test('listen and close can each be called twice', async () => {
  const { launcher, url } = await startLauncher();
  expect(await launcher.listen()).toBe(url);
  await Promise.all([launcher.close(), launcher.close()]);
  await expect(launcher.listen()).rejects.toThrow('closed');
  await expect(request(url).get('/health')).rejects.toThrow();
});

test('a launcher whose port was busy can listen on another', async () => {
  const { url } = await startLauncher();
  const launcher = await createLauncher({ port: Number(new URL(url).port) });
  onTestFinished(() => launcher.close());
  await expect(launcher.listen()).rejects.toThrow(/in use/);
  await request(await launcher.listen({ port: 0 }))
    .get('/health')
    .expect(200);
});

test('close leaves nothing that keeps the process alive, even with a request waiting for approval', async () => {
  const program = `
    const { createLauncher } = require(${JSON.stringify(PROJECT_ROOT)});
    createLauncher({ data: 'store', approve: 'manual' }).then(async (launcher) => {
      const app = { name: 'a', id: 'a', vendor: 'a', version: 'a' };
      const body = new Blob([JSON.stringify({ app, permissions: [] })]);
      const waiting = fetch(await launcher.listen() + '/auth', { method: 'POST', body });
      while (launcher.authRequests().length === 0) await new Promise(setImmediate);
      await launcher.close();
      console.log((await waiting).status, require('node:fs').readdirSync('store').join());
    });`;
  const output = await promisify(execFile)(process.execPath, ['-e', program], { cwd: scratchFolder() });
  // SQLite removes its side files when the last connection closes.
  expect(output).toEqual({ stdout: '401 .gitignore,store.sqlite\n', stderr: '' });
});

test.each([
  ['has sent nothing', ''],
  ['has stalled in its headers', 'GET /health HTTP/1.1\r\n'],
  ['has stalled in its body', 'POST /auth HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{'],
])('close ends the connection of a client that %s', async (_what, sent) => {
  const { launcher, url } = await startLauncher();
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  const ended = new Promise((resolve) => socket.resume().once('close', resolve));
  socket.write(sent);
  await request(url).get('/health').expect(200);
  await Promise.all([launcher.close(), ended]);
  expect(socket.destroyed).toBe(true);
});

test('a bad option is refused by name', async () => {
  await expect(createLauncher({ sessionTtl: -1 })).rejects.toThrow(/--session-ttl must/);
});

test('an unknown option gets a warning', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockReturnValue();
  onTestFinished(() => warn.mockRestore());
  await startLauncher({ dataDir: 'here', maxOwners: 2 } as LauncherOptions);
  expect(warn.mock.calls).toEqual([['createLauncher() has no option "dataDir"']]);
});

test('authorise refuses an unknown permission, and fills in what the app leaves out', async () => {
  const { launcher } = await startLauncher();
  await expect(launcher.authorise({ permissions: ['EVERYTHING' as Permission] })).rejects.toThrow(/permissions must/);
  await launcher.authorise({ app: { name: 'Notes', id: undefined } });
  expect(await launcher.sessions()).toMatchObject([{ app: { name: 'Notes', id: 'test-app' } }]);
});

test('a launcher answers while the timers are fake', async () => {
  const { as } = await startLauncher({ data: scratchFolder() });
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  await (await as('alice')).put('/v1/structured-data/note').send('on time').expect(201);
});

test('a head that is too long is refused with its limit', async () => {
  const { anonymous } = await startLauncher();
  const { body } = await anonymous.get('/health').set('Metadata', 'x'.repeat(66_000)).expect(refused(400, 400));
  expect(body.detail).toContain('65536 bytes');
});

test('a route with no access level fails at start-up', () => {
  const route = { method: 'GET', url: '/unguarded' } as Route;
  expect(() => new Router([route])).toThrow('/unguarded declares no access level');
});

test('a closed launcher refuses every method that would use its store or change how it answers', async () => {
  const launcher = await createLauncher();
  await launcher.fetch('/health');
  await launcher.close();
  await expect(launcher.authorise()).rejects.toThrow('has been closed');
  await expect(launcher.reset()).rejects.toThrow('has been closed');
  await expect(launcher.records()).rejects.toThrow('has been closed');
  expect(() => launcher.snapshot()).toThrow('has been closed');
  expect(() => launcher.addFault({ delayMs: 1 })).toThrow('has been closed');
  expect(launcher.requests()).toMatchObject([{ path: '/health' }]);
});

test('a second listen gives the same URL, unless it asks for another port', async () => {
  const launcher = await createLauncher();
  onTestFinished(() => launcher.close());
  const url = await launcher.listen();
  const port = Number(new URL(url).port);
  for (const same of [undefined, 0, port, { port }]) expect(await launcher.listen(same)).toBe(url);
  await expect(launcher.listen(port - 1)).rejects.toThrow(`already listening on ${url}`);
  expect((await fetch(`${url}/health`)).status).toBe(200);
});
