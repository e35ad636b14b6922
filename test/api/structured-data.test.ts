import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { base64, type Client, handleFrom, refused, startLauncher } from '../support/launcher';
import {
  appendableDraft,
  appendableId,
  bytesAt,
  cipherOf,
  expectSameBytes,
  fetchStructured,
  invalid,
  missing,
  NAME,
  savedStructured,
  setContent,
  structuredDraft,
  structuredId,
  textAt,
} from '../support/low-level';

const MUTATION = 'CoreError::MutationFailure::MutationError';
const NOT_STORED = refused(404, -18, 'CoreError::GetFailure::GetError::NoSuchData');
const EXISTS = refused(400, -23, `${MUTATION}::DataExists`);
const INVALID_SUCCESSOR = refused(400, -25, `${MUTATION}::InvalidSuccessor`);

/** Each write that makes a successor. */
const SUCCESSORS = [
  ['an update', (client: Client, draft: number) => client.post(`/structured-data/${draft}`)],
  ['a delete', (client: Client, draft: number) => client.delete(`/structured-data/${draft}`)],
  ['an unclaim', (client: Client, draft: number) => client.delete(`/structured-data/unclaim/${draft}`)],
] as const;

async function start() {
  const network = await startLauncher();
  return { ...network, alice: await network.as('alice'), bob: await network.as('bob') };
}

const metadataOf = async (client: Client, draft: number) =>
  (await client.get(`/structured-data/metadata/${draft}`).expect(200)).body;

/** The version and content that a new reader finds. */
async function stored(client: Client, fields: object = {}) {
  const draft = await fetchStructured(client, fields);
  return [(await metadataOf(client, draft)).version, await textAt(client, `/structured-data/${draft}`)];
}

describe('making a draft', () => {
  test('needs only a name, and stores nothing', async () => {
    const { alice } = await start();
    const draft = await handleFrom(alice.post('/structured-data').send({ name: NAME }));
    expect(await metadataOf(alice, draft)).toEqual({ isOwner: true, version: 0 });
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('');
    await alice.get(`/structured-data/handle/${await structuredId(alice)}`).expect(NOT_STORED);
  });

  test.each<readonly [object, number, string]>([
    [{ name: undefined, typeTag: 'x' }, 400, 'name is missing in request body'],
    [{ name: '' }, 400, 'name is missing in request body'],
    [{ name: base64(Buffer.alloc(31)), typeTag: 'x' }, 400, 'Invalid id specified'],
    [{ name: base64(Buffer.alloc(33)) }, 400, 'Invalid id specified'],
    [{ typeTag: 'x', cipherOpts: 'x' }, 400, 'Tag type must be a valid number'],
    [{ typeTag: true }, 400, 'Tag type must be a valid number'],
    ...[0, -1, 499, 500.5, 502, 14_999].map((typeTag) => [{ typeTag }, 400, 'Invalid tag type specified'] as const),
    [{ cipherOpts: 'undefined', data: 5 }, 400, invalid('cipherOpts')],
    [{ cipherOpts: 1, data: 5, version: -1 }, 400, invalid('data')],
    [{ cipherOpts: 1, data: '!', version: -1 }, 400, invalid('version')],
    [{ cipherOpts: 1, data: '!' }, -1517, 'FfiError::InvalidCipherOptHandle'],
    [{ data: '!' }, 400, invalid('data')],
  ])('with %j gives the first of its errors, and no handle', async (fields, code, description) => {
    const { alice, launcher } = await start();
    await alice
      .post('/structured-data')
      .send({ name: NAME, ...fields })
      .expect(refused(400, code, description));
    expect((await launcher.sessions()).map(({ handles }) => handles)).toEqual([{}, {}]);
  });
});

describe('a first save', () => {
  test.each([500, 501, 15_000, '15001', '18446744073709551615'])('stores a record of tag %s', async (typeTag) => {
    const { alice, anonymous } = await start();
    await savedStructured(alice, 'one', { typeTag });
    expect(await stored(anonymous, { typeTag })).toEqual([0, 'one']);
    await alice.get(`/structured-data/handle/${await structuredId(alice, { typeTag: 16_000 })}`).expect(NOT_STORED);
  });

  test.each([
    [7, 8],
    [Number.MAX_SAFE_INTEGER, '9007199254740992'],
  ])('may name the version %s, which %j follows', async (version, next) => {
    const { alice } = await start();
    await alice.post(`/structured-data/${await savedStructured(alice, 'one', { version })}`).expect(200);
    expect(await stored(alice)).toEqual([next, 'one']);
  });

  test('at the last version leaves no room for a successor', async () => {
    const { alice } = await start();
    const version = '18446744073709551615';
    await alice.post(`/structured-data/${await savedStructured(alice, 'one', { version })}`).expect(INVALID_SUCCESSOR);
    expect(await stored(alice)).toEqual([version, 'one']);
  });

  test('never replaces a live record', async () => {
    const { alice, bob } = await start();
    await savedStructured(alice, 'one');
    for (const client of [alice, bob]) {
      await client.put(`/structured-data/${await structuredDraft(client, 'two', { version: 1 })}`).expect(EXISTS);
    }
    expect(await stored(bob)).toEqual([0, 'one']);
  });
});

describe('fetching', () => {
  test('tells every app of the account, and no one else, that it is an owner', async () => {
    const { alice, bob, anonymous, as } = await start();
    await savedStructured(alice, 'one');
    const sibling = await as('alice', { app: { id: 'other' } });
    for (const client of [alice, sibling, bob, anonymous]) {
      const isOwner = client === alice || client === sibling;
      const { body } = await client.get(`/structured-data/handle/${await structuredId(client)}`).expect(200);
      expect(body).toEqual({ handleId: expect.any(Number), isOwner, version: 0 });
      const { headers } = await client.get(`/structured-data/${body.handleId}`).expect(200);
      expect(headers).toMatchObject({ version: '0', 'is-owner': String(isOwner) });
      expect(headers).not.toHaveProperty('data-versions-length');
    }
  });

  test('refuses a data id of another kind', async () => {
    const { alice } = await start();
    await alice
      .get(`/structured-data/handle/${await appendableId(alice)}`)
      .expect(refused(400, -5, 'CoreError::ReceivedUnexpectedData'));
  });

  test("works from the draft's own data id, and outlives the dropped draft", async () => {
    const { alice } = await start();
    const draft = await savedStructured(alice, 'one', { typeTag: 15_001 });
    const id = await handleFrom(alice.get(`/structured-data/data-id/${draft}`));
    await alice.delete(`/structured-data/handle/${draft}`).expect(200, 'OK');
    await alice.get(`/structured-data/${draft}`).expect(refused(400, -1513));
    const fetched = await handleFrom(alice.get(`/structured-data/handle/${id}`));
    expect(await textAt(alice, `/structured-data/${fetched}`)).toBe('one');
  });
});

describe('editing', () => {
  test('reaches the store at each save, and never reaches another handle', async () => {
    const { alice, bob } = await start();
    const draft = await savedStructured(alice, 'one');
    const earlier = await fetchStructured(bob);
    await setContent(alice, draft, 'two');
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('two');
    expect(await stored(bob)).toEqual([0, 'one']);
    await alice.post(`/structured-data/${draft}`).expect(200, 'OK');
    await setContent(alice, draft, '');
    await alice.post(`/structured-data/${draft}`).expect(200, 'OK');
    expect(await stored(bob)).toEqual([2, '']);
    expect(await textAt(bob, `/structured-data/${earlier}`)).toBe('one');
  });

  test.each([
    [{}, 400, missing('data')],
    [{ data: 5, cipherOpts: 'x' }, 400, invalid('data')],
    [{ data: '!', cipherOpts: 'x' }, 400, invalid('cipherOpts')],
    [{ data: '!', cipherOpts: 1 }, -1517, undefined],
    [{ data: '!' }, 400, invalid('data')],
  ])('with %j is refused, and leaves the draft alone', async (body, code, description) => {
    const { alice } = await start();
    const path = `/structured-data/${await structuredDraft(alice, 'one')}`;
    await alice
      .patch(path)
      .send(body)
      .expect(refused(400, code, description));
    expect(await textAt(alice, path)).toBe('one');
  });
});

describe.each(SUCCESSORS)('%s', (_, write) => {
  test('needs a record that was saved', async () => {
    const { alice } = await start();
    await write(alice, await structuredDraft(alice, 'one')).expect(refused(404, -22, `${MUTATION}::NoSuchData`));
    await alice.get(`/structured-data/handle/${await structuredId(alice)}`).expect(NOT_STORED);
  });

  test('needs an owner, whatever the draft claims', async () => {
    const { alice, bob } = await start();
    await savedStructured(alice, 'one');
    await write(bob, await fetchStructured(bob)).expect(INVALID_SUCCESSOR);
    await write(bob, await structuredDraft(bob, 'mine')).expect(INVALID_SUCCESSOR);
    expect(await stored(bob)).toEqual([0, 'one']);
  });

  test('from a stale draft fails, and leaves the draft as it was', async () => {
    const { alice } = await start();
    const current = await savedStructured(alice, 'one');
    const stale = await fetchStructured(alice);
    await alice.post(`/structured-data/${current}`).expect(200);
    await setContent(alice, stale, 'late');
    await write(alice, stale).expect(INVALID_SUCCESSOR);
    expect(await stored(alice)).toEqual([1, 'one']);
    await alice.get(`/structured-data/${stale}`).expect(200, Buffer.from('late')).expect('Version', '0');
  });

  test('of a deleted record is an invalid operation', async () => {
    const { alice } = await start();
    const draft = await savedStructured(alice, 'one');
    await alice.delete(`/structured-data/${draft}`).expect(200);
    await write(alice, draft).expect(refused(400, -26, `${MUTATION}::InvalidOperation`));
    expect(await metadataOf(alice, await fetchStructured(alice))).toEqual({ isOwner: false, version: 1 });
  });

  test('of an unclaimable record has no one to sign it', async () => {
    const { alice } = await start();
    const draft = await savedStructured(alice, 'one');
    await alice.delete(`/structured-data/unclaim/${draft}`).expect(200);
    await write(alice, draft).expect(INVALID_SUCCESSOR);
    expect(await metadataOf(alice, await fetchStructured(alice))).toEqual({ isOwner: false, version: 1 });
  });
});

test('of several writers racing for one version, exactly one wins', async () => {
  const { alice } = await start();
  await savedStructured(alice, 'start');
  const drafts = await Promise.all(Array.from({ length: 8 }, () => fetchStructured(alice)));
  for (const draft of drafts) await setContent(alice, draft, String(draft));
  const replies = await Promise.all(drafts.map((draft) => alice.post(`/structured-data/${draft}`)));
  const winner = replies.findIndex(({ status }) => status === 200);
  replies.toSpliced(winner, 1).forEach(INVALID_SUCCESSOR);
  expect(await stored(alice)).toEqual([1, String(drafts[winner])]);
});

describe('an emptied record', () => {
  test.each(SUCCESSORS.slice(1))('after %s has a version, but no content and no history', async (_, empty) => {
    const { alice } = await start();
    const draft = await savedStructured(alice, 'one', { typeTag: 501 });
    await empty(alice, draft).expect(200, 'OK');
    for (const handle of [draft, await fetchStructured(alice, { typeTag: 501 })]) {
      expect(await metadataOf(alice, handle)).toEqual({ isOwner: false, version: 1 });
      await alice.get(`/structured-data/${handle}`).expect(NOT_STORED);
      await alice.get(`/structured-data/${handle}/0`).expect(NOT_STORED);
    }
  });

  test('can be claimed by anyone at the next version, and at no other, if it was deleted', async () => {
    const { alice, bob } = await start();
    await alice.delete(`/structured-data/${await savedStructured(alice, 'one')}`).expect(200);
    for (const version of [0, 1, 3]) {
      await bob.put(`/structured-data/${await structuredDraft(bob, 'mine', { version })}`).expect(EXISTS);
    }
    await savedStructured(bob, 'mine', { version: 2 });
    await alice.post(`/structured-data/${await fetchStructured(alice)}`).expect(INVALID_SUCCESSOR);
    expect(await stored(alice)).toEqual([2, 'mine']);
  });

  test('can never be claimed if it was unclaimed', async () => {
    const { alice } = await start();
    await alice.delete(`/structured-data/unclaim/${await savedStructured(alice, 'one')}`).expect(200);
    await alice.put(`/structured-data/${await structuredDraft(alice, 'back', { version: 2 })}`).expect(EXISTS);
    await alice.get(`/structured-data/${await fetchStructured(alice)}`).expect(NOT_STORED);
  });
});

describe('data versions', () => {
  async function startWithHistory() {
    const network = await start();
    const { alice } = network;
    const draft = await savedStructured(alice, 'zero', { typeTag: 501 });
    await setContent(alice, draft, 'one', { cipherOpts: await cipherOf(alice, 'SYMMETRIC') });
    await setContent(alice, draft, 'two');
    await alice.post(`/structured-data/${draft}`).expect(200);
    return { ...network, handle: await fetchStructured(network.anonymous, { typeTag: 501 }) };
  }

  test('count contents, while the version counts saves', async () => {
    const { alice, handle } = await startWithHistory();
    expect(await metadataOf(alice, handle)).toEqual({ isOwner: true, version: 1, dataVersionLength: 3 });
    for (const [number, content] of ['zero', 'one', 'two'].entries()) {
      await alice
        .get(`/structured-data/${handle}/${number}`)
        .expect(200, Buffer.from(content))
        .expect('Data-Version-Number', String(number))
        .expect('Data-Versions-Length', '3');
    }
  });

  test('each keep their own cipher', async () => {
    const { bob, handle } = await startWithHistory();
    expect(await textAt(bob, `/structured-data/${handle}/0`)).toBe('zero');
    await bob.get(`/structured-data/${handle}/1`).expect(refused(400, -4));
  });

  test.each(['', '/', '/undefined', '/null'])('default to the latest at "%s"', async (suffix) => {
    const { bob, handle } = await startWithHistory();
    await bob
      .get(`/structured-data/${handle}${suffix}`)
      .expect(200, Buffer.from('two'))
      .expect('Data-Version-Number', '2');
  });

  test.each([3, -1, 0.5, 2 ** 32])('do not include %d', async (number) => {
    const { bob, handle } = await startWithHistory();
    await bob.get(`/structured-data/${handle}/${number}`).expect(refused(400, -1522, 'FfiError::InvalidVersionNumber'));
  });

  test.each([500, 15_000])('do not exist under tag %i', async (typeTag) => {
    const { alice } = await start();
    const path = `/structured-data/${await savedStructured(alice, 'one', { typeTag })}`;
    await alice.get(`${path}/0`).expect(refused(400, -1521, 'FfiError::InvalidStructuredDataTypeTag'));
    expect(await textAt(alice, `${path}/undefined`)).toBe('one');
  });
});

describe('size', () => {
  const TOO_LARGE = refused(400, -29, `${MUTATION}::DataTooLarge`);
  const custom = { typeTag: 15_000 };
  const sizeOf = async (client: Client, draft: number) =>
    (await bytesAt(client, `/structured-data/serialise/${draft}`)).length;

  test('under a custom tag may reach 102,400 bytes once signed, and not one more', async () => {
    const { alice } = await start();
    const room = 102_400 - (await sizeOf(alice, await savedStructured(alice, '', { typeTag: 15_001 })));

    const draft = await structuredDraft(alice, 'x'.repeat(room + 1), custom);
    await alice.get(`/structured-data/validate-size/${draft}`).expect(200, { isValid: false });
    await alice.put(`/structured-data/${draft}`).expect(TOO_LARGE);

    await setContent(alice, draft, 'x'.repeat(room));
    await alice.get(`/structured-data/validate-size/${draft}`).expect(200, { isValid: true });
    await alice.put(`/structured-data/${draft}`).expect(200);
    await alice.post(`/structured-data/${draft}`).expect(200);
    expect(await sizeOf(alice, draft)).toBe(102_400);

    await setContent(alice, draft, 'y'.repeat(room + 1));
    await alice.post(`/structured-data/${draft}`).expect(TOO_LARGE);
    expect(await stored(alice, custom)).toEqual([1, 'x'.repeat(room)]);
  });

  test.each([500, 501])('under tag %i is no obstacle: large content moves out of the record', async (typeTag) => {
    const { alice, anonymous } = await start();
    const content = randomBytes(2_500_000);
    const draft = await savedStructured(alice, content, { typeTag });
    await alice.get(`/structured-data/validate-size/${draft}`).expect(200, { isValid: true });
    expect(await sizeOf(alice, draft)).toBeLessThan(1024);
    const fetched = await fetchStructured(anonymous, { typeTag });
    expectSameBytes(await bytesAt(anonymous, `/structured-data/${fetched}`), content);
  });

  test('of content has a limit that names its option', async () => {
    const alice = await (await startLauncher({ maxContentBytes: 1000 })).as('alice');
    const path = `/structured-data/${await structuredDraft(alice, 'x'.repeat(1000))}`;
    await alice
      .patch(path)
      .send({ data: base64('y'.repeat(1001)) })
      .expect(refused(413, 400, /1000 bytes.*--max-content-bytes/));
    expect(await textAt(alice, path)).toBe('x'.repeat(1000));
  });
});

describe('serialising', () => {
  test('carries an edit to another session, where only an owner can save it', async () => {
    const { alice, bob, anonymous } = await start();
    await savedStructured(alice, 'one', { typeTag: 501 });
    const draft = await fetchStructured(bob, { typeTag: 501 });
    await setContent(bob, draft, 'two');
    const bytes = await bytesAt(bob, `/structured-data/serialise/${draft}`);

    const { body } = await anonymous.post('/structured-data/deserialise').send(bytes).expect(200);
    expect(body).toEqual({ handleId: expect.any(Number), isOwner: false, version: 0, dataVersionLength: 2 });
    await bob.post(`/structured-data/${body.handleId}`).expect(INVALID_SUCCESSOR);
    await alice.post(`/structured-data/${body.handleId}`).expect(200);
    expect(await stored(bob, { typeTag: 501 })).toEqual([1, 'two']);
  });

  test('refuses bytes that are empty, truncated, padded or of another kind', async () => {
    const { alice } = await start();
    const bytes = await bytesAt(alice, `/structured-data/serialise/${await savedStructured(alice, 'one')}`);
    const foreign = await bytesAt(alice, `/appendable-data/serialise/${await appendableDraft(alice)}`);
    for (const bad of [Buffer.of(), bytes.subarray(0, -1), Buffer.concat([bytes, Buffer.of(0)]), foreign]) {
      await alice.post('/structured-data/deserialise').send(bad).expect(refused(400, -1511));
    }
  });
});
