import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get, type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { launch } from '../../src/launcher';
import { freePort } from '../rig/postgres-cluster';
import { startNginx, whyNo } from '../rig/proxies';
import { clientOf, handleFrom, nameOf, startLauncher } from '../support/launcher';
import { blocksOf, readPage } from '../support/manual';
import { scratchFolder } from '../support/scratch';
import { freshDatabase } from '../support/store-options';
import { watch } from '../support/watch';

const FRAGMENT = blocksOf(readPage('docs/guide/shared-store.md'), 'nginx')[0]!;

beforeEach(({ skip }) => skip(whyNo('nginx') !== undefined, whyNo('nginx')));

/** Over HTTP/1.0, its default, nginx holds a reply back until a buffer is full, unless the reply forbids that. */
const BUFFERING = FRAGMENT.replace('proxy_http_version 1.1;', 'proxy_http_version 1.0;');

const BOTH = [
  ["the manual's fragment", FRAGMENT],
  ['a proxy that buffers', BUFFERING],
];

/** nginx with a fragment, in which only the ports are changed. */
async function startProxy(first: string, second: string, template: string) {
  const port = await freePort();
  const ports = { 8080: port, 8100: new URL(first).port, 8101: new URL(second).port };
  const fragment = template.replace(/:(\d+);/g, (_, given: keyof typeof ports) => `:${ports[given]};`);
  const nginx = await startNginx(fragment, port);
  onTestFinished(() => nginx[Symbol.asyncDispose]());
  return `http://127.0.0.1:${port}`;
}

async function startBalanced(options = {}, fragment = FRAGMENT) {
  const databaseUrl = await freshDatabase();
  const start = () => startLauncher({ databaseUrl, ...options });
  const [one, two] = await Promise.all([start(), start()]);
  const url = await startProxy(one.url, two.url, fragment);
  return { url, alice: clientOf(url, (await one.as('alice')).token) };
}

test.each(BOTH)('behind %s, a watch of many records gets each event as it happens', async (_, fragment) => {
  const { url, alice } = await startBalanced({}, fragment);
  const records = Array.from({ length: 100 }, (_, n) => `/v1/structured-data/${'n'.repeat(50)}${n}?namespace=test-app`);
  const { events, reaches } = await watch(url, ...records);
  await expect.poll(() => events).toHaveLength(100);
  await alice.put(records[0]!).send('text').expect(201);
  await reaches({ url: records[0]!, state: 'live' });
});

test('a handle works on every request of its session', async () => {
  const { alice } = await startBalanced();
  const handle = await handleFrom(alice.post('/data-id/structured-data').send({ name: nameOf('note') }));
  for (let round = 0; round < 4; round++) await alice.get(`/data-id/${handle}`).expect(200);
});

test('a large file with all the metadata that it may have goes up and comes back', async () => {
  const { alice } = await startBalanced();
  const content = Buffer.alloc(3 << 20, 'seven b');
  const metadata = 'm'.repeat(4096);
  await alice.post('/nfs/file/app/large').set('Metadata', metadata).send(content).expect(200);
  const { body } = await alice.get('/nfs/file/app/large').expect(200).expect('Metadata', metadata);
  expect(content.equals(body)).toBe(true);
});

test('an upload reaches the launcher before it has ended', async () => {
  const { url, alice } = await startBalanced({ maxFileBytes: 10 });
  const headers = { Authorization: `Bearer ${alice.token}` };
  const upload = request(`${url}/nfs/file/app/endless`, { method: 'POST', headers }).on('error', () => undefined);
  onTestFinished(() => void upload.destroy());
  upload.write('more than ten bytes');
  const [response] = (await once(upload, 'response')) as [IncomingMessage];
  expect([response.statusCode, response.headers['content-type']]).toEqual([413, expect.stringContaining('json')]);
});

test.each(BOTH)('behind %s, a site is served and its reload stream is not held back', async (_, fragment) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), '<h1>Hello</h1>');
  const launcher = await launch({ ...resolveSettings({ site: [`demo=${folder}`] }), reloadsPages: true });
  onTestFinished(() => launcher.close());
  const own = await launcher.listen();
  const url = await startProxy(own, own, fragment);
  const open = async (path: string) => {
    const [response] = await once(get(url + path, { headers: { Host: 'demo.safenet' } }), 'response');
    onTestFinished(() => void response.destroy());
    return response as IncomingMessage;
  };
  const page = (await (await open('/')).toArray()).join('');
  expect(page).toContain('<h1>Hello</h1>');
  const events = await open(/'(\/\.safe-launcher\/reload\/.*?)'/.exec(page)![1]!);
  expect(String(await once(events, 'data'))).toBe('retry: 500\n\n');
});
