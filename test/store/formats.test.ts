import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as safe from '../../src';
import { IMMUTABLE_VALUE } from '../../src/core/content';
import { decode, encode } from '../../src/core/encoding';
import { MUTABLE_FORM } from '../../src/core/records/mutable';
import { FORMAT_VERSION } from '../../src/store/kv/backend';
import { guessByDrafts } from '../support/guesses';
import { base64, type Client, clientOf, handleFrom, refused, startLauncher } from '../support/launcher';
import { fetchStructured } from '../support/low-level';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';
import { expectFreed } from '../support/slow-exchange';

/* What a released format wrote must open for ever. If a test here fails, mend the reader and leave the fixtures. */

const v1 = (path: string, query = '') => `/v1/${path}?namespace=fixtures&${query}`;

async function read(app: Client, path: string) {
  const { body } = await app.get(path).responseType('blob').expect(200);
  return String(body);
}

describe.each(Array.from({ length: FORMAT_VERSION }, (_, n) => n + 1))('of format %i,', (format) => {
  const FOLDER = join(PROJECT_ROOT, 'test', 'fixtures', `format-${format}`);
  const { now, tokens, keptSignKey } = JSON.parse(readFileSync(join(FOLDER, 'manifest.json'), 'utf8'));
  const formOf = (name: string) => readFileSync(join(FOLDER, 'forms', `${name}.bin`));

  function copyOfStore() {
    const data = scratchFolder();
    copyFileSync(join(FOLDER, 'store.sqlite'), join(data, 'store.sqlite'));
    return { data };
  }

  const fromSnapshot = () => ({ load: join(FOLDER, 'store.snapshot') });

  async function open(store: safe.LauncherOptions) {
    const network = await startLauncher({ ...store, now: () => now });
    return { ...network, alice: clientOf(network.url, tokens.alice), bob: clientOf(network.url, tokens.bob) };
  }

  describe.each([
    ['SQLite store', copyOfStore],
    ['snapshot', fromSnapshot],
  ])('a %s', (_, store) => {
    test('keeps its accounts and tokens, and gives a new token the same app keys', async () => {
      const { launcher, alice, as } = await open(store());
      expect(await launcher.accounts()).toMatchObject([
        { name: 'alice', isCurrent: true, signKey: base64(formOf('sign-key')) },
        { name: 'bob', isCurrent: false },
      ]);
      const { body } = await alice.get('/v1/identity').expect(200);
      await (await as('alice')).get('/v1/identity').expect(200, body);
    });

    test('holds records whose signatures are all valid', async () => {
      const { records } = await (await open(store())).launcher.records();
      expect(records.map(({ signaturesValid }) => signaturesValid)).toEqual(Array([17, 18, 19][format - 1]).fill(true));
    });

    test('gives back structured data of each tag and cipher, in the record or in chunks', async () => {
      const { alice, bob } = await open(store());
      for (const typeTag of [500, 501, 15_000]) {
        for (const cipher of ['PLAIN', 'SYMMETRIC', 'ASYMMETRIC']) {
          const path = v1(`structured-data/${cipher}`, `typeTag=${typeTag}`);
          expect(await read(alice, path)).toBe(`${typeTag} ${cipher}`);
          await bob.get(path).expect(cipher === 'PLAIN' ? 200 : 403);
        }
      }
      expect((await alice.get(v1('structured-data/chunked/record'))).body.chunked).toBe(true);
      expect(await read(alice, v1('structured-data/chunked'))).toBe('large'.repeat(13_108));
    });

    test('has a history that reads back and grows', async () => {
      const { alice } = await open(store());
      await alice
        .put(v1('structured-data/history', 'typeTag=501'))
        .set('If-Match', '"3"')
        .send('data version 4')
        .expect(200);
      for (const index of [0, 1, 2, 3, 4]) {
        expect(await read(alice, v1('structured-data/history', `typeTag=501&dataVersion=${index}`))).toBe(
          `data version ${index}`,
        );
      }
    });

    test('keeps large content for an open handle and for a copy, after its record is replaced', async () => {
      const { launcher, alice } = await open(store());
      const name = base64(safe.addressOf('fixtures', 'chunked'));
      const handle = await fetchStructured(alice, { name });
      const { body } = await alice.get(v1('structured-data/chunked/record')).expect(200);
      const copy = { ...body, address: null, signatures: [] };
      await alice.put(v1('structured-data/copy/record')).send(copy).expect(201);
      await alice.put(v1('structured-data/chunked')).set('If-Match', '*').send('newer'.repeat(13_108)).expect(200);
      await alice.delete(v1('structured-data/chunked')).set('If-Match', '*').expect(200);
      expect(await read(alice, `/structured-data/${handle}`)).toBe('large'.repeat(13_108));
      await alice.delete(`/structured-data/handle/${handle}`).expect(200);
      await expectFreed(launcher, 200_000);
      expect(await read(alice, v1('structured-data/copy'))).toBe('large'.repeat(13_108));
    });

    test('remembers a deletion, an unclaim, and a transfer to a kept key', async () => {
      const { alice } = await open(store());
      expect((await alice.put(v1('structured-data/deleted')).expect(201)).body.version).toBe(2);
      await alice.put(v1('structured-data/unclaimed')).expect(refused(409, -23));
      const { body } = await alice.get(v1('structured-data/transferred/record')).expect(200);
      expect(body).toMatchObject({ owners: [keptSignKey], previousOwners: [base64(formOf('sign-key'))] });
      await alice.put(v1('structured-data/transferred')).set('If-Match', '"1"').expect(200);
    });

    test.each([
      ['private=false', ['first', 'third', 'fourth']],
      ['private=true', ['first', 'second', 'third', 'fourth']],
    ])('has a list with %s that keeps its order and grows', async (query, items) => {
      const { alice, bob } = await open(store());
      await bob.post(v1('appendable-data/list', query)).send('fourth').expect(201);
      expect(
        await Promise.all(items.map((_, index) => read(alice, v1(`appendable-data/list/${index}`, query)))),
      ).toEqual(items);
    });

    test('keeps a filter in force', async () => {
      const { alice } = await open(store());
      await alice.post(v1('appendable-data/list')).send('unlisted').expect(refused(403, -25));
    });

    test("has mutable data with its permissions, a signed entry and a deleted entry's version", async () => {
      const { bob } = await open(store());
      const { body } = await bob.get(v1('mutable-data/map')).expect(200);
      expect(body).toMatchObject({
        version: 1,
        permissions: { anyone: { allow: ['insert'], deny: ['delete'] } },
        entries: ['plain', 'signed'].map((key) => ({ key, content: base64(key) })),
      });
      expect(safe.verifyMutableEntry(body, body.entries[1])).toBe(true);
      await bob.put(v1('mutable-data/map/entries/deleted')).expect(201, { key: 'deleted', version: 2 });
    });

    test('gives back immutable data by its serialised data id', async () => {
      const { alice } = await open(store());
      const dataId = await handleFrom(alice.post('/data-id').send(formOf('data-id')));
      const reader = await handleFrom(alice.get(`/immutable-data/reader/${dataId}`));
      expect(await read(alice, `/immutable-data/${reader}`)).toBe('immutable');
    });

    test('has its files and its public name', async () => {
      const { alice, anonymous } = await open(store());
      expect((await alice.get('/nfs/directory/app/site').expect(200)).body).toMatchObject({
        info: { name: 'site', metadata: 'a directory', createdOn: new Date(now).toISOString() },
        files: [{ name: 'index.html', metadata: 'a file', size: 14 }],
      });
      expect(await read(alice, '/nfs/file/drive/caf%C3%A9.txt')).toBe('on the drive');
      await alice.get('/dns').expect(200, ['fixture']);
      expect(await read(anonymous, '/dns/www/fixture/index.html')).toBe('<h1>Hello</h1>');
    });

    test('keeps the content of a copy when the original is deleted', async () => {
      const { alice } = await open(store());
      const copy = { srcRootPath: 'drive', srcPath: 'café.txt', destRootPath: 'app', destPath: 'site', action: 'copy' };
      await alice.post('/nfs/movefile').send(copy).expect(200);
      await alice.delete('/nfs/file/drive/caf%C3%A9.txt').expect(200);
      expect(await read(alice, '/nfs/file/app/site/caf%C3%A9.txt')).toBe('on the drive');
    });

    test('lets no draft confirm a guess at its short private content', async () => {
      const { anonymous, alice } = await open(store());
      await alice.put(v1('structured-data/known')).send(Buffer.alloc(70_000)).expect(201);
      const miss = await guessByDrafts(anonymous, Buffer.from('not there'));
      for (const secret of ['on the drive', 'immutable', 'second']) {
        expect(await guessByDrafts(anonymous, Buffer.from(secret))).toEqual(miss);
      }
    });

    if (format === 1) return;

    test('remembers which mutable record forbids signed entries', async () => {
      const { bob } = await open(store());
      expect((await bob.get(v1('mutable-data/unsigned')).expect(200)).body.signedEntries).toBe(false);
    });

    if (format === 2) return;

    test('has large content in a history, which is freed with its record', async () => {
      const { launcher, alice } = await open(store());
      const path = v1('structured-data/chunked', 'typeTag=501');
      expect(await read(alice, `${path}&dataVersion=0`)).toBe('older'.repeat(13_108));
      await alice.delete(path).set('If-Match', '*').expect(200);
      await expectFreed(launcher, 100_000);
    });
  });

  describe('a serialised form', () => {
    test.each([
      ['structured', { typeTag: 500n, content: { bytes: Buffer.from('500 PLAIN') } }],
      ['appendable', { filter: { type: 'WhiteList' }, data: { length: 2 }, deletedData: { length: 1 } }],
    ])('of a %s record reads and verifies offline', (kind, fields) => {
      const record = safe.deserialise(formOf(`${kind}-record`));
      expect(record).toMatchObject({ ...fields, owners: [formOf('sign-key')] });
      expect(safe.verify(record)).toBe(true);
    });

    test.each(['structured', 'appendable'])(
      'of a %s draft carries its signed transfer to another account',
      async (kind) => {
        const { bob } = await open(fromSnapshot());
        const draft = await handleFrom(bob.post(`/${kind}-data/deserialise`).send(formOf(`${kind}-draft`)));
        await bob.post(`/${kind}-data/${draft}`).expect(200);
        expect((await bob.get(`/${kind}-data/owners/${draft}`).expect(200)).body.owners).toEqual([keptSignKey]);
      },
    );

    test('of a mutable record reads back', () => {
      const { entries } = decode(MUTABLE_FORM.read, formOf('mutable-record'));
      expect(entries.map(({ key }) => key)).toEqual(
        format === 1 ? ['plain', 'deleted', 'signed'] : ['plain', 'signed'],
      );
    });

    test('of an immutable value is still written the same, since its id is the hash of it', () => {
      const bytes = formOf('immutable-value');
      expect(encode(IMMUTABLE_VALUE.write, decode(IMMUTABLE_VALUE.read, bytes))).toEqual(bytes);
    });
  });
});
