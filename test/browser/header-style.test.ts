import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPage } from '../support/chromium';
import { refused, startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';

/** Has leading and repeated slashes and a plus sign, all of which a browser might normalise. */
const NAME = `/a//b+${'Q'.repeat(37)}=`;

const PAGE = `<!doctype html>
<script type="module">
  const send = (method, path, headers = {}, body = null) =>
    new Promise((resolve, reject) => {
      const xhr = new XMLHttpRequest();
      xhr.open(method, 'http://api.safenet' + path);
      for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
      xhr.onload = () => resolve(xhr);
      xhr.onerror = () => reject(new Error(method + ' ' + path + ' was blocked'));
      xhr.send(body);
    });

  async function run() {
    const json = { 'Content-Type': 'application/json' };
    const app = { name: 'Page', id: 'page', vendor: 'test', version: '1' };
    const auth = await send('POST', '/auth', json, JSON.stringify({ app, permissions: ['LOW_LEVEL_API'] }));
    const tag = { 'Tag-Type': '15001' };
    const headers = { ...json, ...tag, Authorization: 'Bearer ' + JSON.parse(auth.response).token, Encryption: 'NONE' };

    const created = await send('POST', '/structuredData/${NAME}/', headers, '{"n":1}');
    const updated = await send('PUT', '/structuredData/' + created.getResponseHeader('Handle-Id'), headers, '{"n":2}');
    const again = await send('POST', '/structuredData/${NAME}/', headers, '{"n":3}');

    const id = await send('GET', '/structuredData/handle/${NAME}', tag);
    const read = await send('GET', '/structuredData/' + id.getResponseHeader('Handle-Id'));
    const head = await send('HEAD', '/structured-data/handle/${NAME}', tag);
    return {
      origin: location.origin,
      created: [created.status, created.getResponseHeader('Handle-Id')],
      updated: updated.status,
      again: [again.status, JSON.parse(again.response).errorCode],
      read: [read.response, read.getResponseHeader('Version')],
      head: [head.getResponseHeader('Version'), head.getResponseHeader('Is-Owner')],
    };
  }

  const outcome = await run().catch(String);
  document.documentElement.appendChild(document.createElement('output')).textContent = JSON.stringify(outcome);
</script>`;

test('a .safenet page writes a record by XMLHttpRequest, and reads it back with no token', async (context) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), PAGE);
  const { url, anonymous } = await startLauncher({ site: { anything: folder } });
  const stored = `/v1/structured-data/${Buffer.from(NAME, 'base64').toString('hex')}?namespace=RAW&typeTag=15001`;
  await anonymous.get(stored).expect(refused(404, -18));

  const { page } = await openPage(context, { proxy: url });
  await page.goto('http://anything.safenet/');
  expect(JSON.parse((await page.locator('output').textContent())!)).toEqual({
    origin: 'http://anything.safenet',
    created: [200, expect.stringMatching(/^[1-9]\d*$/)],
    updated: 200,
    again: [400, -23],
    read: ['{"n":2}', '1'],
    head: ['1', 'false'],
  });
  await anonymous.get(stored).expect(200, Buffer.from('{"n":2}'));
});
