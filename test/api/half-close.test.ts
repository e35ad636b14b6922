import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { refused, startLauncher } from '../support/launcher';

async function start() {
  const { url, as } = await startLauncher();
  const alice = await as('alice');
  const sendAndHalfClose = (line: string, body: string, length = body.length) => {
    const head = `${line} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${alice.token}\r\nContent-Length: ${length}`;
    return text(connect(Number(new URL(url).port), '127.0.0.1').end(`${head}\r\n\r\n${body}`));
  };
  return { alice, sendAndHalfClose };
}

test('a client that closes its sending side gets the reply to its write, and to its read', async () => {
  const { sendAndHalfClose } = await start();
  const content = 'large '.repeat(500_000);
  expect(await sendAndHalfClose('PUT /v1/structured-data/note', 'Hello')).toMatch(/^HTTP\/1.1 201 .*"version":0}$/s);
  expect(await sendAndHalfClose('POST /nfs/file/app/file', content)).toMatch(/^HTTP\/1.1 200 .*OK$/s);
  expect((await sendAndHalfClose('GET /nfs/file/app/file', '')).endsWith(`\r\n\r\n${content}`)).toBe(true);
});

test('one that closes it before its body is whole writes nothing', async () => {
  const { alice, sendAndHalfClose } = await start();
  expect(await sendAndHalfClose('POST /nfs/file/app/file', 'half', 8)).toMatch(/^HTTP\/1.1 400 /);
  await alice.get('/nfs/file/app/file').expect(refused(404, -1503));
});
