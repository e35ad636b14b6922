import { parse } from 'content-disposition';
import { expect, test } from 'vitest';
import { refused, startLauncher } from '../support/launcher';

const FILE = '/v1/structured-data/file';
const URLS = [FILE, '/v1/appendable-data/list/0', '/v1/mutable-data/board/entries/a'];

async function start() {
  const alice = await (await startLauncher()).as('alice');
  for (const url of ['/v1/appendable-data/list', '/v1/mutable-data/board']) await alice.put(url).expect(201);
  await alice.put(FILE).send('{}').expect(201);
  await alice.post('/v1/appendable-data/list').send('{}').expect(201);
  await alice.put('/v1/mutable-data/board/entries/a').send('{}').expect(201);
  return alice;
}

test.each([
  ['svg', 'image/svg+xml'],
  ['.PNG', 'image/png'],
  ['html', 'text/html; charset=utf-8'],
  ['image/svg%2Bxml', 'image/svg+xml'],
  ['image/svg+xml', 'image/svg+xml'],
  ['text/csv; charset=latin1', 'text/csv; charset=latin1'],
  ['application/x-board', 'application/x-board'],
])('as=%s labels any content %s, in a sandbox', async (given, type) => {
  const alice = await start();
  for (const url of URLS) {
    const { headers } = await alice.get(`${url}?as=${given}`).expect(200);
    expect(headers).toMatchObject({
      'content-type': type,
      'content-security-policy': 'sandbox',
      'x-content-type-options': 'nosniff',
    });
  }
});

test.each(['nonsense', 'a/b/c', 'text/html%0D%0AX:1', 'text/é', '*/*', 'multipart/x-mixed-replace;boundary=a'])(
  'as=%s is refused',
  async (given) => {
    await (await start()).get(`${FILE}?as=${given}`).expect(refused(400, 400, /'as'/));
  },
);

test.each(['plan.pdf', 'café 计划.txt', 'a"; filename="b.exe', 'a\r\nSet-Cookie: b', '../50%41\\.txt'])(
  'download=%j names the attachment exactly, and adds no header',
  async (name) => {
    const alice = await start();
    for (const url of URLS) {
      const { headers } = await alice.get(`${url}?download=${encodeURIComponent(name)}`).expect(200);
      expect(headers['content-disposition']).toMatch(/^[ -~]+$/);
      expect(parse(headers['content-disposition']!)).toEqual({
        type: 'attachment',
        parameters: expect.objectContaining({ filename: name }),
      });
      expect([headers['set-cookie'], headers['content-security-policy']]).toEqual([undefined, 'sandbox']);
    }
  },
);

test('an error is not sent as the attachment', async () => {
  const { headers } = await (await start()).get(`${FILE}?download=a.txt`).set('Range', 'bytes=9-').expect(416);
  expect(headers['content-disposition']).toBeUndefined();
});
