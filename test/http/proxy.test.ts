import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { folderOf, visit } from '../support/files';
import { startLauncher } from '../support/launcher';
import { rawRequest } from '../support/raw-request';
import { startSpyServer } from '../support/spy-server';

test('a proxy request reaches the API, a site or the launcher itself, whatever its Host header', async () => {
  const { url } = await startLauncher({ site: { demo: folderOf({ 'index.html': 'home' }) } });
  const viaProxy = (target: string) => rawRequest(url, `GET ${target}`, { Host: 'other.safenet' });
  expect(await viaProxy('http://api.safenet/health')).toEqual({ status: 200, text: 'OK' });
  expect(await viaProxy(`${url}/health`)).toEqual({ status: 200, text: 'OK' });
  expect(await viaProxy('http://demo.safenet')).toEqual({ status: 200, text: 'home' });
});

test.each([
  'GET http://127.0.0.1:PORT/health',
  'POST http://localhost:PORT/auth',
  'OPTIONS http://127.0.0.1:PORT/',
  'GET http://api.safenet@127.0.0.1:PORT/health',
  'GET http://127.0.0.1:PORT/.safenet',
  'CONNECT 127.0.0.1:PORT',
  'CONNECT api.safenet:PORT',
  'CONNECT api.safenet:443',
  'CONNECT localhost:80',
  'CONNECT api.safenet@localhost:80',
])('%s is refused, and the server on that port sees no connection', async (line) => {
  const { url } = await startLauncher();
  const { port, onConnection } = await startSpyServer();

  const { status, text } = await rawRequest(url, line.replace('PORT', String(port)));
  expect([status, JSON.parse(text)]).toMatchObject([403, { errorCode: 400, description: 'Forbidden' }]);
  expect(onConnection).not.toHaveBeenCalled();
});

test.each([
  ['localhost:9000', 'localhost:9000'],
  ['[::1]:9000', '[::1]:9000'],
  ['launcher', 'launcher:80'],
  ['api.safenet', 'localhost:PORT'],
  ['"+alert(1)+"', 'localhost:PORT'],
])('the proxy script from %s sends .safenet, and nothing else, to %s', async (host, proxy) => {
  const { url } = await startLauncher();
  const { body, type } = await visit(url, host, '/pac-file').responseType('blob').expect(200);
  expect(type).toBe('application/x-ns-proxy-autoconfig');
  const findProxy = runInNewContext(`${body}; (host) => FindProxyForURL('http://' + host + '/', host)`);
  const proxied = `PROXY ${proxy.replace('PORT', new URL(url).port)}`;
  expect(['api.safenet', 'blog.demo.safenet.'].map(findProxy)).toEqual([proxied, proxied]);
  expect(['notsafenet', 'demo.safenet.localhost'].map(findProxy)).toEqual(['DIRECT', 'DIRECT']);
});

/** Opens a tunnel, and gives a function that makes requests through it, one after another. */
async function tunnelTo(url: string, host: string) {
  const opening = request(url, { method: 'CONNECT', path: `${host}:80`, agent: false }).end();
  const [opened, socket] = (await once(opening, 'connect')) as [IncomingMessage, Socket];
  expect(opened.statusCode).toBe(200);
  return async (path: string, hostHeader = host, body?: string) => {
    const headers = { Host: hostHeader, Connection: 'keep-alive' };
    const sent = request({ createConnection: () => socket, method: body ? 'POST' : 'GET', path, headers }).end(body);
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: reply.statusCode, text: await text(reply) };
  };
}

test('a tunnel to port 80 of a .safenet host is served by the launcher, and does not keep it from closing', async () => {
  const { url, launcher } = await startLauncher({ site: { demo: folderOf({ 'index.html': 'home' }) } });
  expect(await (await tunnelTo(url, 'Demo.safenet'))('/')).toEqual({ status: 200, text: 'home' });
  const asking = { app: { name: 'a', id: 'a', vendor: 'a', version: '1' }, permissions: [] };
  const reply = await (await tunnelTo(url, 'api.safenet'))('/auth', 'api.safenet', JSON.stringify(asking));
  expect(JSON.parse(reply.text)).toEqual({ token: expect.any(String), permissions: [] });
  await tunnelTo(url, 'api.safenet');
  await launcher.close();
});

test('requests that follow CONNECT without waiting are all answered', async () => {
  const { url } = await startLauncher();
  const lines = ['CONNECT api.safenet:80 HTTP/1.1', '', 'GET /health HTTP/1.1', 'Host: api.safenet', '', 'GET /health'];
  expect((await rawRequest(url, lines.join('\r\n'))).text.match(/\r\n\r\nOK/g)).toHaveLength(2);
});

test('nothing that is said inside a tunnel reaches the admin API, or another server', async () => {
  const { url } = await startLauncher();
  const { port, onConnection } = await startSpyServer();
  const statusOf = async (path: string) => (await (await tunnelTo(url, 'api.safenet'))(path, new URL(url).host)).status;
  expect(await statusOf('/health')).toBe(200);
  expect(await statusOf('/_admin/sessions')).toBe(404);
  expect(await statusOf(`${url}/_admin/sessions`)).toBe(403);
  expect(await statusOf(`http://127.0.0.1:${port}/`)).toBe(403);
  expect(onConnection).not.toHaveBeenCalled();
});

test.each(['/nfs/file/app/café', '/health?q=☕', 'http://demo.safenet/é'])(
  '%s is told to percent-encode',
  async (path) => {
    const { status, text } = await rawRequest((await startLauncher()).url, `GET ${path}`);
    expect([status, JSON.parse(text).detail]).toEqual([400, expect.stringContaining('percent-encode')]);
  },
);
