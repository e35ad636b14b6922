import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { startBystander } from '../../support/bystander';
import { folderOf, visit } from '../../support/files';
import { startLauncher } from '../../support/launcher';
import { rawRequest } from '../../support/raw-request';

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
])('%s is refused, and the server on that port sees no connection', async (line) => {
  const { url } = await startLauncher();
  const { port, onConnection } = await startBystander();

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
