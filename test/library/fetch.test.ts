import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLauncher, type LauncherOptions } from '../../src';

const NOTE = '/v1/structured-data/note';
const headers = { authorization: 'Bearer alice' };
const seed = {
  accounts: {
    alice: {
      apps: [
        {
          token: 'alice',
          structured: { note: 'Hello' },
          files: { 'www/docs/index.html': 'Docs' },
          publicNames: { alice: { www: 'www' } },
        },
      ],
    },
  },
};

async function start(options: LauncherOptions = {}) {
  const launcher = await createLauncher({ seed, ...options });
  onTestFinished(() => launcher.close());
  return launcher;
}

test.each(['', 'http://api.safenet', 'http://localhost:8100/0.6', 'http://127.0.0.1:8100'])(
  'it reaches the API at "%s", with no port open',
  async (origin) => {
    const { fetch, server } = await start();
    const response = await fetch(origin + NOTE, { headers });
    expect(response).toBeInstanceOf(Response);
    expect([response.status, response.headers.get('etag'), await response.text()]).toEqual([200, '"0"', 'Hello']);
    expect(server.listening).toBe(false);
  },
);

test('it reaches sites and the admin API, and refuses any other host', async () => {
  const { fetch } = await start();
  expect(await (await fetch(new URL('http://alice.safenet.localhost:8100/docs/'))).text()).toBe('Docs');
  expect((await fetch('/_admin/status')).status).toBe(200);
  await expect(fetch('http://example.test/health')).rejects.toThrow('not http://example.test');
});

test('it follows a redirect, unless it is told not to', async () => {
  const { fetch } = await start();
  const response = await fetch('http://alice.safenet/docs');
  expect([response.url, response.redirected, await response.text()]).toEqual([
    'http://alice.safenet/docs/',
    true,
    'Docs',
  ]);
  expect((await fetch('http://alice.safenet/docs', { redirect: 'manual' })).status).toBe(302);
  await expect(fetch('http://alice.safenet/docs', { redirect: 'error' })).rejects.toThrow(TypeError);
});

test('it takes a Request and every kind of body', async () => {
  const { fetch } = await start();
  const form = new FormData();
  form.set('file', new Blob(['é']), 'a.txt');
  const bodies = ['é', Buffer.from('é'), new Blob(['é']), new Blob(['é']).stream(), form];
  for (const [index, body] of bodies.entries())
    await fetch(`/nfs/file/app/${index}`, { method: 'POST', headers, body });
  await fetch(new Request('http://api.safenet/nfs/file/app/5', { method: 'POST', headers, body: 'é' }));
  for (const index of [0, 1, 2, 3, 4, 5])
    expect(await (await fetch(`/nfs/file/app/${index}`, { headers })).text()).toBe('é');
});

test('it sends the body of a DELETE, and holds a body to the length that it is given', async () => {
  const { fetch } = await start();
  expect((await fetch(NOTE, { method: 'DELETE', headers: { ...headers, 'if-match': '*' }, body: '{}' })).status).toBe(
    200,
  );
  const post = (length: number) =>
    fetch(
      new Request('http://api.safenet/nfs/file/app/a', {
        method: 'POST',
        headers: { ...headers, 'content-length': `${length}` },
        body: 'Hello',
      }),
    );
  for (const wrong of [4, 6]) await expect(post(wrong)).rejects.toThrow('fetch failed');
  expect((await post(5)).status).toBe(200);
});

test('a reply that is aborted before it is read cannot be read', async () => {
  const leaving = new AbortController();
  const response = await (await start()).fetch(NOTE, { headers, signal: leaving.signal });
  leaving.abort();
  await expect(response.text()).rejects.toMatchObject({ name: 'AbortError' });
});

test('a reply with no content has no body', async () => {
  const { fetch } = await start();
  expect((await fetch(NOTE, { headers: { ...headers, 'if-none-match': '"0"' } })).body).toBeNull();
  expect((await fetch('/nfs/file/app/www/docs/index.html', { method: 'HEAD', headers })).body).toBeNull();
});

test('large content goes both ways whole, and too large an upload is refused with its cause', async () => {
  const { fetch } = await start({ maxFileBytes: '6MiB' });
  const content = randomBytes(5_000_000);
  await fetch('/nfs/file/app/big', { method: 'POST', headers, body: new Blob([content]).stream() });
  const response = await fetch('/nfs/file/app/big', { headers });
  expect(content.equals(await buffer(response.body!))).toBe(true);
  const tooLarge = new Blob([content, content]);
  for (const body of [tooLarge, tooLarge.stream()]) {
    const refusal = await fetch('/nfs/file/app/bigger', { method: 'POST', headers, body });
    expect([refusal.status, await refusal.text()]).toEqual([413, expect.stringContaining('--max-file-bytes')]);
  }
});

test('events arrive as they happen, until the signal aborts', async () => {
  const { fetch } = await start();
  const leaving = new AbortController();
  const response = await fetch(`/v1/watch?url=${NOTE}`, { headers, signal: leaving.signal });
  const events = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  expect((await events.read()).value).toContain('"version":0');
  await fetch(NOTE, { method: 'PUT', headers: { ...headers, 'if-match': '*' }, body: 'Changed' });
  expect((await events.read()).value).toContain('"version":1');
  leaving.abort();
  await expect(events.read()).rejects.toMatchObject({ name: 'AbortError' });
});

test('it meets faults as a socket would', async () => {
  const launcher = await start();
  const save = (signal?: AbortSignal) =>
    launcher.fetch('/v1/structured-data/new', { method: 'PUT', headers, body: 'Hi', signal });
  for (const fault of [{ errorCode: -28 }, { drop: 'before' }, { drop: 'after' }, { delayMs: 60_000 }] as const) {
    launcher.addFault({ ...fault, times: 1 });
  }
  expect((await save()).status).toBe(503);
  await expect(save()).rejects.toMatchObject({
    name: 'TypeError',
    message: 'fetch failed',
    cause: { code: 'ECONNRESET' },
  });
  await expect(save()).rejects.toThrow('fetch failed');
  await expect(save(AbortSignal.timeout(20))).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect(save(AbortSignal.abort('Enough'))).rejects.toBe('Enough');
  expect((await save()).status).toBe(409);
});

test('an upload that fails or stalls stores nothing', async () => {
  const launcher = await start({ stallTimeout: '50ms' });
  for (const pull of [() => Promise.reject(new Error('Gone')), () => new Promise<void>(() => undefined)]) {
    const body = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from('Half')), pull });
    await expect(launcher.fetch('/nfs/file/app/half', { method: 'POST', headers, body })).rejects.toThrow(
      'fetch failed',
    );
  }
  expect((await launcher.fetch('/nfs/file/app/half', { headers })).status).toBe(404);
});

test('closing finishes a request that is under way, and refuses the next', async () => {
  const launcher = await start();
  launcher.addFault({ delayMs: 60_000, times: 1 });
  const delayed = launcher.fetch(NOTE, { headers });
  await vi.waitFor(() => expect(launcher.faults()).toEqual([]));
  await launcher.close();
  expect(await (await delayed).text()).toBe('Hello');
  await expect(launcher.fetch(NOTE)).rejects.toMatchObject({ cause: { message: 'This launcher has been closed' } });
});

test('a Blob that cannot be read fails the request with its cause, and stores nothing', async () => {
  const { fetch } = await start();
  const body = Object.assign(new Blob(['é']), { arrayBuffer: () => Promise.reject(new Error('Gone')) });
  await expect(fetch('/nfs/file/app/a', { method: 'POST', headers, body })).rejects.toMatchObject({
    message: 'fetch failed',
    cause: { message: 'Gone' },
  });
  expect((await fetch('/nfs/file/app/a', { headers })).status).toBe(404);
});
