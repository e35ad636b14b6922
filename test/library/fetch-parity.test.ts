import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { createLauncher } from '../../src';
import { bytesOf, encodeBody } from '../../src/library/fetch-body';
import { scratchFolder } from '../support/scratch';

const SVG = `<svg>${'<g/>'.repeat(100)}</svg>`;
const PACKED = gzipSync(SVG);

const hash = (algorithm: string, content: string | Buffer, encoding: 'base64' | 'base64url' = 'base64') =>
  `${algorithm}-${createHash(algorithm).update(content).digest(encoding)}`;

async function start() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'docs'));
  writeFileSync(join(folder, 'docs', 'index.html'), 'Docs');
  writeFileSync(join(folder, 'a.svgz'), PACKED);
  writeFileSync(join(folder, 'broken.svgz'), Buffer.concat([PACKED.subarray(0, 2), Buffer.from('Not gzip at all')]));
  const launcher = await createLauncher({ site: { demo: folder } });
  onTestFinished(() => launcher.close());
  return { launcher, url: await launcher.listen() };
}

const failureOf = ({ name, message }: Error) => `${name}: ${message}`;

async function outcomeOf(fetching: Promise<Response>) {
  const response = await fetching.catch(failureOf);
  if (typeof response === 'string') return { text: response };
  const copy = response.clone().clone();
  const { status, url, redirected, type, headers } = copy;
  const text = await copy.text().catch(failureOf);
  return { status, url, redirected, type, encoding: headers.get('content-encoding'), text };
}

const FAILED = 'TypeError: fetch failed';

test.each<[string, string, RequestInit, unknown]>([
  ['a redirect', '/docs#part', {}, 'Docs'],
  ['a compressed file', '/a.svgz', {}, SVG],
  ['the head of a compressed file', '/a.svgz', { method: 'HEAD' }, ''],
  ['a range of a compressed file', '/a.svgz', { headers: { range: `bytes=0-${PACKED.length - 5}` } }, SVG],
  ['a bad range of it', '/a.svgz', { headers: { range: 'bytes=9999-' } }, expect.stringContaining('Range must be')],
  ['a damaged compressed file', '/broken.svgz', {}, 'TypeError: terminated'],
  ['the right hash, after a redirect', '/docs', { integrity: hash('sha384', 'Docs') }, 'Docs'],
  ['a wrong hash, after a redirect', '/docs', { integrity: hash('sha384', 'Other') }, FAILED],
  ['the hash of the decoded bytes', '/a.svgz', { integrity: hash('sha512', SVG, 'base64url') }, SVG],
  ['the hash of the encoded bytes', '/a.svgz', { integrity: hash('sha512', PACKED) }, FAILED],
  ['one right hash of two', '/docs/', { integrity: `${hash('sha256', '')} ${hash('sha256', 'Docs')}` }, 'Docs'],
  ['a wrong stronger hash', '/docs/', { integrity: `${hash('sha256', 'Docs')} ${hash('sha512', '')}` }, FAILED],
  ['an unknown hash', '/docs/', { integrity: 'md5-AAAA' }, 'Docs'],
  ['a hash of no body', '/docs/', { method: 'HEAD', integrity: hash('sha256', '') }, FAILED],
])("it treats %s as Node's fetch does", async (_case, path, init, text) => {
  const { launcher, url } = await start();
  // Node's fetch cannot set `Host`, and not every system resolves a name under `.localhost`.
  launcher.server.prependListener('request', (request: IncomingMessage) => (request.headers.host = 'demo.safenet'));
  const outcome = await outcomeOf(launcher.fetch(url + path, init));
  expect(outcome).toEqual(await outcomeOf(fetch(url + path, init)));
  expect(outcome.text).toEqual(text);
});

test("a request with a Content-Encoding is sent as it is, as by Node's fetch", async () => {
  const { launcher, url } = await start();
  const authorization = `Bearer ${await launcher.authorise()}`;
  for (const [index, send] of [launcher.fetch, fetch].entries()) {
    const file = `${url}/nfs/file/app/${index}`;
    const headers = { authorization, 'content-encoding': 'gzip' };
    expect((await send(file, { method: 'POST', headers, body: SVG })).status).toBe(400);
    await send(file, { method: 'POST', headers, body: new Blob([PACKED]) });
    expect(await (await send(file, { headers: { authorization } })).text()).toBe(SVG);
  }
});

test("forms and blobs are encoded to the same type and bytes as by Node's fetch", async () => {
  const form = new FormData();
  form.append('a "b"\n', 'one\ntwo\r');
  form.append('é', new File(['é'], 'a"\n.txt', { type: 'text/plain' }));
  form.append('é', new Blob([]));
  const comparable = (type: string, text: string) => `${type}\n${text}`.replace(/----formdata-[\w-]*\w/g, '').trimEnd();
  for (const body of [form, new URLSearchParams({ a: 'é &' }), new Blob(['é'], { type: 'a/b' }), new Blob([])]) {
    const ours = encodeBody(body)!;
    const nodes = new Response(body);
    expect(comparable(ours.type, String(await bytesOf(ours)))).toBe(
      comparable(nodes.headers.get('content-type') ?? '', await nodes.text()),
    );
  }
});
