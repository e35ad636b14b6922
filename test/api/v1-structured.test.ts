import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import {
  addressOf,
  createStructuredData,
  deletionOf,
  fromRecordJson,
  nextVersion,
  sign,
  toRecordJson,
  verify,
} from '../../src';
import { base64, nameOf, refused } from '../support/launcher';
import { NO_OWNER, outsideKey, startWithParties } from '../support/parties';

const NOTE = '/v1/structured-data/note';
const RECORD = `${NOTE}/record`;
const ADDRESS = addressOf('test-app', 'note');

async function startWithNote(headers: Record<string, string> = {}) {
  const network = await startWithParties();
  await network.alice.put(NOTE).set(headers).send('one').expect(201);
  return network;
}

describe('writing', () => {
  test.each(['notes', 'GLOBAL', 'RAW'])('POST stores under a new name each time, in %s', async (namespace) => {
    const { alice, anonymous } = await startWithParties();
    const post = () => alice.post('/v1/structured-data').set('Namespace', namespace).send('one').expect(201);
    const first = await post();
    const second = await post();
    const address = first.get('Address');
    expect(first.body).toEqual({ name: expect.any(String), namespace, typeTag: 500, address, version: 0 });
    expect(second.body.name).not.toBe(first.body.name);
    await anonymous.get(first.get('Location')!).expect(200, Buffer.from('one'));
  });

  test('a PUT to a name in use says so, even if the new record would be refused for another reason too', async () => {
    const { alice } = await startWithParties();
    const url = `${NOTE}?typeTag=15000`;
    const tooLarge = Buffer.alloc(200_000);
    await alice.put(url).send(tooLarge).expect(413);
    await alice.put(url).send('one').expect(201);
    await alice.put(url).send(tooLarge).expect(refused(409, -23));
    await alice.get(url).expect(200, Buffer.from('one'));
  });

  test('PUT creates once, and then updates only the version that If-Match names', async () => {
    const { alice, bob } = await startWithNote();
    await alice.put(NOTE).send('again').expect(refused(409, -23));
    await alice.put(NOTE).set('If-Match', '"1"').send('early').expect(refused(412, -25));
    await alice.put(NOTE).set('If-Match', 'W/"0"').send('weak').expect(refused(412, -25));
    await alice
      .put(NOTE)
      .set('If-Match', 'latest')
      .send('odd')
      .expect(refused(400, 400, /'If-Match'/));
    await bob.put(NOTE).set('If-Match', '"0"').send('stolen').expect(refused(403, -25));
    await bob.get(NOTE).expect(200, Buffer.from('one'));

    for (const [index, tag] of ['"0"', '*', '"7", "2"', '3'].entries()) {
      const version = index + 1;
      const written = { name: 'note', namespace: 'test-app', typeTag: 500, address: ADDRESS.toString('base64url') };
      const update = alice.put(NOTE).set('If-Match', tag).send(tag);
      await update.expect(200, { ...written, version }).expect('ETag', `"${version}"`);
      await bob.get(NOTE).expect(200, Buffer.from(tag));
    }
  });

  test('of writers that race from one version exactly one wins, and under * they all take a turn', async () => {
    const { alice } = await startWithNote();
    const race = async (tag: string) => {
      const replies = await Promise.all(Array.from({ length: 8 }, () => alice.put(NOTE).set('If-Match', tag)));
      return replies.map(({ status }) => status).sort();
    };
    expect(await race('"0"')).toEqual([200, ...Array(7).fill(412)]);
    expect(await race('*')).toEqual(Array(8).fill(200));
    await alice.get(NOTE).expect('ETag', '"9"');
  });

  test('DELETE needs If-Match and an owner, and leaves a name that anyone may reclaim', async () => {
    const { alice, bob } = await startWithNote();
    await alice.delete(NOTE).expect(refused(428, 400));
    await alice.delete(NOTE).set('If-Match', '"1"').expect(refused(412, -25));
    await bob.delete(NOTE).set('If-Match', '"0"').expect(refused(403, -25));
    await alice.delete(NOTE).set('If-Match', '"0"').expect(200).expect('ETag', '"1"');

    await alice.get(NOTE).expect(refused(410, -18));
    await alice.head(NOTE).expect(410);
    await alice.get(RECORD).expect(refused(410, -18));
    await alice.put(NOTE).set('If-Match', '*').expect(refused(410, -26));
    await alice.delete(NOTE).set('If-Match', '*').expect(refused(410, -26));
    await bob.put(NOTE).send('mine').expect(201).expect('ETag', '"2"');
    expect((await alice.get(RECORD)).body.owners).toEqual([bob.signKey]);
  });

  test('content past a limit is a 413 that changes nothing', async () => {
    const { alice } = await startWithParties({ maxContentBytes: 200_000 });
    const largest = randomBytes(200_000);
    await alice.put(NOTE).send(largest).expect(201);
    await alice
      .put(NOTE)
      .set('If-Match', '*')
      .send(Buffer.alloc(200_001))
      .expect(refused(413, 400, /--max-content/));
    await alice.put(`${NOTE}?typeTag=15000`).send(Buffer.alloc(102_400)).expect(refused(413, -29));
    expect(largest.equals((await alice.get(NOTE)).body)).toBe(true);
    await alice.get(`${NOTE}?typeTag=15000`).expect(refused(404, -18));
  });
});

describe('reading', () => {
  test('GET and HEAD give the version as an ETag, which If-None-Match and If-Range compare', async () => {
    const { alice, bob } = await startWithNote();
    await bob.head(NOTE).expect(200).expect('ETag', '"0"').expect('Content-Length', '3');
    await bob.get(NOTE).expect('Content-Security-Policy', 'sandbox').expect('X-Content-Type-Options', 'nosniff');
    await bob.get(NOTE).set('If-None-Match', '"5", W/"0"').expect(304).expect('ETag', '"0"');
    await alice.put(NOTE).set('If-Match', '*').send('0123456789').expect(200);
    await bob.get(NOTE).set('If-None-Match', '"0"').expect(200, Buffer.from('0123456789'));

    const ranged = (range: string) => bob.get(NOTE).set('Range', `bytes=${range}`);
    await ranged('2-4').expect(206, Buffer.from('234')).expect('Content-Range', 'bytes 2-4/10');
    await ranged('-2').set('If-Range', '"1"').expect(206, Buffer.from('89'));
    await ranged('-2').set('If-Range', '"0"').expect(200, Buffer.from('0123456789'));
    await ranged('10-').expect(refused(416, 400));
  });

  test('?dataVersion= reads the history of type tag 501 alone', async () => {
    const { alice } = await startWithNote();
    const versioned = `${NOTE}?typeTag=501`;
    await alice.put(versioned).send('one').expect(201);
    await alice.put(versioned).set('If-Match', '*').send('two').expect(200);
    await alice.get(`${versioned}&dataVersion=0`).expect(200, Buffer.from('one'));
    await alice.get(`${versioned}&dataVersion=1`).expect(200, Buffer.from('two'));
    await alice.get(`${versioned}&dataVersion=2`).expect(refused(404, -1522));
    await alice.get(`${versioned}&dataVersion=-1`).expect(refused(404, -1522));
    await alice.get(`${versioned}&dataVersion=first`).expect(refused(400, 400, /'dataVersion'/));
    await alice.get(`${NOTE}?dataVersion=0`).expect(refused(400, -1521));
  });
});

describe('encryption', () => {
  test.each(['SYMMETRIC', 'ASYMMETRIC'])('an update keeps %s, until it names another cipher', async (Encryption) => {
    const { alice, bob, anonymous } = await startWithNote({ Encryption });
    await alice.put(NOTE).set('If-Match', '*').send('two').expect(200);
    await alice.get(NOTE).expect(200, Buffer.from('two'));
    await bob.get(NOTE).set('If-None-Match', '*').expect(refused(403, -4));
    await anonymous.get(`${NOTE}?namespace=test-app`).expect(refused(403, -1520));
    await alice.put(NOTE).set({ 'If-Match': '*', Encryption: 'NONE' }).send('three').expect(200);
    await bob.get(NOTE).expect(200, Buffer.from('three'));
  });

  test('an owner who cannot read the content must name a cipher to update it', async () => {
    const { alice, bob } = await startWithParties();
    const toBob = { Encryption: 'ASYMMETRIC', 'Encrypt-To': bob.encryptKey };
    await alice.put(NOTE).set(toBob).send('one').expect(201);
    const { body } = await alice.put(NOTE).set('If-Match', '*').send('bare').expect(refused(403, -4));
    expect(body.detail).toContain('Encryption header');
    await bob.get(NOTE).expect(200, Buffer.from('one'));
    await alice.put(NOTE).set({ 'If-Match': '*', 'Encrypt-To': bob.encryptKey }).send('two').expect(200);
    await bob.get(NOTE).expect(200, Buffer.from('two'));
    await alice.get(NOTE).expect(refused(403, -4));
  });

  test.each(['short', NO_OWNER])('nothing is stored for the unusable box key %s', async (key) => {
    const { alice } = await startWithParties();
    await alice.put(NOTE).set('Encrypt-To', key).send('secret').expect(refused(400, 400));
    await alice.get(NOTE).expect(refused(404, -18));
  });
});

describe('the whole record', () => {
  const { pair, publicKey } = outsideKey(1);
  const first = () => createStructuredData({ name: ADDRESS, owners: [pair.publicKey], content: 'one' });

  test('is JSON that verifies offline', async () => {
    const { alice, bob } = await startWithNote();
    const { body } = await bob.get(RECORD).expect(200).expect('ETag', '"0"');
    expect(body).toMatchObject({ version: 0, owners: [alice.signKey], cipher: 'plain', content: base64('one') });
    expect(verify(fromRecordJson(body))).toBe(true);
    expect(verify(fromRecordJson({ ...body, content: base64('two') }))).toBe(false);
  });

  test('is created, updated and deleted by a key that the launcher never holds', async () => {
    const { alice } = await startWithParties();
    await alice.put(RECORD).send(toRecordJson(first())).expect(201);
    const second = sign(nextVersion(first(), { content: 'two' }), pair);
    await alice.put(RECORD).send(toRecordJson(second)).expect(200).expect('ETag', '"1"');
    await alice.get(RECORD).expect(200, toRecordJson(second));
    await alice.get(NOTE).expect(200, Buffer.from('two'));

    const deletion = toRecordJson(sign(deletionOf(second), pair, 'delete'));
    await alice.put(RECORD).send(deletion).expect(refused(403, -25));
    await alice
      .put(RECORD)
      .send({ ...deletion, action: 'delete' })
      .expect(200);
    await alice.get(NOTE).expect(refused(410, -18));
    await alice.put(RECORD).send(toRecordJson(first())).expect(refused(409, -23));
    await alice
      .put(RECORD)
      .send({ version: 3, owners: [publicKey], content: '' })
      .expect(201);
  });

  test('gains no signature from the owner who submits it', async () => {
    const { alice } = await startWithNote();
    const { body } = await alice.get(RECORD);
    await alice
      .put(RECORD)
      .send({ ...body, version: 1, signatures: [] })
      .expect(refused(403, -25));
    await alice.get(RECORD).expect(200, body);
  });

  test('is refused if it is replayed, misplaced, malformed or under a stale If-Match', async () => {
    const { alice } = await startWithParties();
    await alice.put(RECORD).send(toRecordJson(first())).expect(201);
    const next = toRecordJson(sign(nextVersion(first()), pair));
    await alice.put(RECORD).set('If-Match', '"1"').send(next).expect(refused(412, -25));
    await alice.put(`${RECORD}?typeTag=501`).send(next).expect(refused(403, -25));
    await alice.put('/v1/structured-data/other/record').send(next).expect(refused(403, -25));
    for (const field of ['address', 'version', 'owners', 'signatures', 'cipher', 'chunked', 'content', 'action']) {
      await alice
        .put(RECORD)
        .send({ ...next, [field]: '?' })
        .expect(refused(400, 400, new RegExp(`'${field}'`)));
    }
    await alice.get(RECORD).expect(200, toRecordJson(first()));
    await alice.put(RECORD).set('If-Match', '"0"').send(next).expect(200);
    await alice.put(RECORD).send(next).expect(refused(409, -25));
  });

  test('is held to the limit on owners', async () => {
    const { alice } = await startWithParties({ maxOwners: 2 });
    const record = { version: 0, owners: ['a', 'b', 'c'].map(nameOf), content: '' };
    await alice
      .put(RECORD)
      .send(record)
      .expect(refused(400, 400, /--max-owners/));
    await alice.get(RECORD).expect(refused(404, -18));
  });

  test.each([
    [{ chunked: true }, refused(400, -1511)],
    [{ cipher: 'symmetric' }, refused(403, -4)],
    [{ cipher: 'asymmetric' }, refused(403, -4)],
  ])('that falsely claims %j reads as an error', async (claim, refusal) => {
    const { alice } = await startWithParties();
    await alice
      .put(RECORD)
      .send({ ...toRecordJson(first()), ...claim })
      .expect(201);
    await alice.get(NOTE).expect(refusal);
  });
});
