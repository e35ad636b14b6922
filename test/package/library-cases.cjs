// Typical uses of the library in a test. Each case gets a launcher of its own, and runs under every runner.
const assert = require('node:assert/strict');
const { Blob: NodeBlob } = require('node:buffer');
const { createHash, randomBytes } = require('node:crypto');
const { once } = require('node:events');
const { existsSync, mkdirSync, writeFileSync } = require('node:fs');
const http = require('node:http');
const { join } = require('node:path');
const { buffer, text } = require('node:stream/consumers');
const { pathToFileURL } = require('node:url');
const { runInNewContext } = require('node:vm');
const { gzipSync } = require('node:zlib');

const NOTE = '/v1/structured-data/note';
const FILE = '/nfs/file/app/file';

module.exports = {
  async 'stores and reads an encrypted record'({ send }) {
    await send('put', NOTE).set('Encryption', 'SYMMETRIC').send('Hello').expect(201);
    assert.equal(String((await send('get', NOTE).responseType('bytes').expect(200)).body), 'Hello');
    await send('put', NOTE).set('If-Match', '"7"').send('stale').expect(412);
  },

  async 'gives a client that writes, retries and subscribes'({ launcher }) {
    const note = (await launcher.connect('alice')).structured('note', { format: 'bytes' });
    const changed = new Promise((resolve) => note.subscribe((now) => now?.version === 1 && resolve(now.value)));
    launcher.addFault({ method: 'PUT', drop: 'after', times: 1 });
    await note.create(new Uint8Array([1]));
    await note.update((now) => now.map((byte) => byte + 1));
    assert.deepEqual([...(await changed)], [2]);
  },

  async 'streams a file of several chunks in and out'({ send }) {
    const content = randomBytes(1_200_000);
    await send('post', FILE).send(content).expect(200);
    assert.ok(content.equals((await send('get', FILE).responseType('bytes')).body));
  },

  async 'reads a form and a compressed body, and places a slip in JSON'({ send }) {
    const form = '--x\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\nHello\r\n--x--\r\n';
    await send('put', NOTE).type('multipart/form-data; boundary=x').send(form).expect(201);
    await send('post', FILE).set('Content-Encoding', 'gzip').send(gzipSync('Hello')).expect(200);
    assert.match((await send('post', '/auth').send('{"app": }').expect(400)).body.detail, /column|position/);
  },

  async 'tells a watcher on its port of a write, and closes while it watches'({ launcher, send }) {
    const url = `${await launcher.listen()}/v1/watch?url=${encodeURIComponent(`${NOTE}?namespace=test-app`)}`;
    const [events] = await once(http.get(url), 'response');
    await send('put', NOTE).send('Hello').expect(201);
    let heard = '';
    while (!heard.includes('"live"')) heard += (await once(events, 'data'))[0];
    await Promise.all([launcher.close(), text(events)]);
    assert.equal(launcher.server.listening, false);
  },

  async 'resets, and loads a snapshot from bytes and from a URL'({ launcher, send, folder }) {
    await send('put', NOTE).send('Hello').expect(201);
    const snapshot = await buffer(launcher.snapshot());
    writeFileSync(join(folder, 'snapshot'), snapshot);
    const { href } = pathToFileURL(join(folder, 'snapshot'));
    for (const source of [Uint8Array.from(snapshot), href, new URL(href)]) {
      await launcher.reset();
      await send('get', NOTE).expect(401);
      await launcher.loadSnapshot(source);
      await send('get', NOTE).expect(200);
    }
  },

  async 'takes content from a test, and delays a request for a fault'({ launcher, send }) {
    await launcher.createRecord({ account: 'alice', app: 'test-app', name: 'note' }, Uint8Array.of(72, 105));
    launcher.addFault({ path: '/v1', delayMs: 20, errorCode: -28, times: 1 });
    await send('get', NOTE).expect(503);
    assert.equal(String((await send('get', NOTE).responseType('bytes')).body), 'Hi');
  },

  async "starts from a seed, and is fetched from with the runner's own classes"({ safe, folder }) {
    writeFileSync(
      join(folder, 'seed.yaml'),
      'accounts: { alice: { apps: [{ token: t, structured: { note: Hello } }] } }',
    );
    const { fetch, close, addFault } = await safe.createLauncher({ seed: join(folder, 'seed.yaml') });
    try {
      const headers = new (globalThis.Headers ?? Map)([['authorization', 'Bearer t']]);
      assert.equal(await (await fetch(new URL(NOTE, 'http://api.safenet'), { headers })).text(), 'Hello');
      const form = new FormData();
      form.set('file', new File(['é'], 'a.txt'));
      const blobs = [new Blob(['é']), new File(['é'], 'a.txt', { type: 'text/plain' }), new NodeBlob(['é'])];
      for (const [index, body] of ['é', Uint8Array.of(0xc3, 0xa9), form, ...blobs].entries()) {
        await fetch(FILE + index, { method: 'POST', headers, body });
        assert.equal(await (await fetch(FILE + index, { headers })).text(), 'é');
      }
      assert.equal((await (await fetch('/auth', { method: 'POST', body: '{}' })).json()).errorCode, 400);

      addFault({ delayMs: 60_000 });
      const leaving = new AbortController();
      const delayed = fetch(NOTE, { signal: leaving.signal });
      leaving.abort();
      await assert.rejects(delayed, { name: 'AbortError' });
    } finally {
      await close();
    }
  },

  async "takes the runner's URL for each path, and fetches a compressed file as fetch does"({ safe, folder }) {
    const urlOf = (name) => new URL(pathToFileURL(join(folder, name)).href);
    mkdirSync(join(folder, 'my site'));
    writeFileSync(join(folder, 'my site', 'a.svgz'), gzipSync('<svg/>'));
    writeFileSync(join(folder, 'note'), 'Hello');
    const seed = { accounts: { alice: { apps: [{ structured: { note: { file: urlOf('note').href } } }] } } };
    writeFileSync(join(folder, 'seed.json'), JSON.stringify(seed));
    const options = { site: { demo: urlOf('my site') }, seed: urlOf('seed.json'), data: urlOf('my store') };
    const { fetch, close } = await safe.createLauncher(options);
    try {
      assert.ok(existsSync(join(folder, 'my store')));
      assert.equal(await (await fetch(`${NOTE}?namespace=test-app`)).text(), 'Hello');
      const url = 'http://demo.safenet/a.svgz';
      const integrity = `sha256-${createHash('sha256').update('<svg/>').digest('base64')}`;
      const copy = (await fetch(url, { integrity })).clone();
      assert.deepEqual([copy.url, await copy.text()], [url, '<svg/>']);
      await assert.rejects(fetch(url, { integrity: 'sha256-AAAA' }), { message: 'fetch failed' });
    } finally {
      await close();
    }
  },

  async 'signs with the bytes of any realm, and refuses with errors of the realm of the test'({ safe, launcher }) {
    for (const Bytes of [Uint8Array, runInNewContext('Uint8Array')]) {
      const keys = safe.createSignKeyPair(new Bytes(32).fill(7));
      const publicKey = Bytes.from(keys.publicKey);
      const secretKey = Bytes.from(keys.secretKey);
      const record = safe.createStructuredData({ name: new Bytes(32), owners: [publicKey], content: Bytes.of(1) });
      const signed = safe.sign(record, { publicKey, secretKey });
      assert.ok(safe.verify(safe.deserialise(Bytes.from(safe.serialise(signed)))));
    }
    const error = await launcher.loadSnapshot('no-such-file').catch((refusal) => refusal);
    assert.ok(error instanceof safe.LauncherError && error instanceof Error);
    assert.match(error.message, /\(ENOENT/);
  },
};
