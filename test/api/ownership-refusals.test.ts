import { describe, expect, test } from 'vitest';
import { deserialise, fromRecordJson, nextVersion, serialise, sign, toRecordJson } from '../../src';
import { Draft, DRAFT_TYPES, type DraftType } from '../support/drafts';
import { handleFrom, nameOf, refused } from '../support/launcher';
import { NO_OWNER, outsideKey, startWithParties } from '../support/parties';

const invalidSuccessor = refused(400, -25);
const coOwner = outsideKey(1);
const stranger = outsideKey(2);

/** Alice's draft of a record that she owns with two others, so that she needs one more signature. */
async function startShared(type: DraftType) {
  const network = await startWithParties();
  const owners = [network.alice.signKey, coOwner.publicKey, network.bob.signKey];
  const draft = await Draft.create(network.alice, type, 'deed', { owners });
  const stored = async () => (await Draft.fetch(network.carol, type, 'deed')).bytes('serialise');
  return { ...network, owners, draft, stored, before: await stored() };
}

/** The bytes with one run of them overwritten, as by someone who edits a draft on its way. */
function tampered(bytes: Buffer, from: string, to: string) {
  const copy = Buffer.from(bytes);
  const at = copy.indexOf(from, 'base64');
  expect(at).toBeGreaterThan(0);
  copy.write(to, at, 'base64');
  return copy;
}

describe.each(DRAFT_TYPES)('%s refuses, and stays as it was, given', (type) => {
  test('a repeated signer', async () => {
    const { draft, carol, stored, before } = await startShared(type);
    const signature = coOwner.sign(await draft.bytes('signing-bytes'));
    await draft.replaceSignatures([signature, signature]).expect(invalidSuccessor);
    await draft.sign().send(signature).expect(200, { signaturesRequired: 1 });
    await draft.sign().send(signature).expect(invalidSuccessor);
    expect((await draft.read('signatures')).signatures).toEqual([signature]);

    await draft.sign().expect(200, { signaturesRequired: 0 });
    const [, second] = (await draft.read('signatures')).signatures;
    const bytes = await draft.bytes('serialise');
    const pair = Buffer.concat([signature.publicKey, signature.signature].map((each) => Buffer.from(each, 'base64')));
    pair.copy(bytes, bytes.lastIndexOf(second.publicKey, undefined, 'base64'));
    const doubled = await Draft.deserialise(carol, type, bytes);
    expect(await doubled.read('signatures')).toMatchObject({ signatures: [signature, signature] });
    await doubled.save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('a stranger', async () => {
    const { draft, carol, stored, before } = await startShared(type);
    const signature = stranger.sign(await draft.bytes('signing-bytes'));
    await draft.sign().send(signature).expect(invalidSuccessor);
    await draft.replaceSignatures([signature]).expect(invalidSuccessor);
    await draft
      .sign()
      .send({ ...signature, publicKey: coOwner.publicKey })
      .expect(invalidSuccessor);
    await draft.sign().expect(200, { signaturesRequired: 1 });
    const atCarol = await draft.passTo(carol);
    await atCarol.sign().expect(invalidSuccessor);
    await atCarol.save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('a signature of an earlier version', async () => {
    const { draft, bob, stored } = await startShared(type);
    const signature = coOwner.sign(await draft.bytes('signing-bytes'));
    await draft.sign().send(signature).expect(200);
    const overtaken = await draft.passTo(bob);
    await draft.save().expect(200);
    const before = await stored();
    await draft.sign().send(signature).expect(invalidSuccessor);
    await draft.save().expect(invalidSuccessor);
    expect((await overtaken.read('signatures')).signaturesRequired).toBe(2);
    await overtaken.sign().expect(invalidSuccessor);
    await overtaken.save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('a signature of another record', async () => {
    const { draft, alice, owners, stored, before } = await startShared(type);
    const twin = await Draft.create(alice, type, 'twin', { owners });
    const signature = coOwner.sign(await twin.bytes('signing-bytes'));
    await draft.sign().send(signature).expect(invalidSuccessor);
    await twin.sign().send(signature).expect(200);
    const renamed = tampered(await twin.bytes('serialise'), nameOf('twin'), nameOf('deed'));
    await (await Draft.deserialise(alice, type, renamed)).save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('an edit after signing', async () => {
    const { draft, stored, before } = await startShared(type);
    const signature = coOwner.sign(await draft.bytes('signing-bytes'));
    await draft.sign().send(signature).expect(200);
    await draft.edit().expect(200);
    await draft.save().expect(invalidSuccessor);
    await draft.sign().send(signature).expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('a serialised draft with its owners swapped, whose true owners a co-signer is shown', async () => {
    const { draft, carol, owners, stored, before } = await startShared(type);
    const record = deserialise(await draft.bytes('serialise'));
    const swapped = serialise({ ...record, owners: [Buffer.from(carol.signKey, 'base64')] });
    const forged = await Draft.deserialise(carol, type, swapped);
    expect(await forged.read('signatures')).toMatchObject({
      storedOwners: owners,
      owners: [carol.signKey],
      signaturesRequired: 2,
    });
    await forged.sign().expect(invalidSuccessor);
    await forged.save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('a signed transfer whose receiver was swapped', async () => {
    const { draft, alice, carol, stored, before } = await startShared(type);
    await draft.stage([stranger.publicKey]).expect(200);
    await draft
      .sign()
      .send(coOwner.sign(await draft.bytes('signing-bytes')))
      .expect(200);
    const diverted = tampered(await draft.bytes('serialise'), stranger.publicKey, carol.signKey);
    await (await Draft.deserialise(alice, type, diverted)).save().expect(invalidSuccessor);
    expect(await stored()).toEqual(before);
  });

  test('the no-owner key, as an owner or as a signer', async () => {
    const { draft, alice, anonymous } = await startShared(type);
    const blank = { publicKey: NO_OWNER, signature: Buffer.alloc(64) };
    await draft.sign().send(blank).expect(invalidSuccessor);

    const own = await Draft.create(alice, type, 'own');
    await own.stage([NO_OWNER]).expect(200);
    await own.sign().expect(invalidSuccessor);
    await own.save().expect(invalidSuccessor);
    expect((await (await Draft.fetch(anonymous, type, 'own')).read('owners')).owners).toEqual([alice.signKey]);

    const name = nameOf('ownerless');
    const first = await handleFrom(alice.post(`/${type}`).send({ name, owners: [NO_OWNER] }));
    await alice.put(`/${type}/${first}`).expect(invalidSuccessor);
    await alice.get(`/v1/${type}/ownerless?namespace=GLOBAL`).expect(refused(404, -18));
  });

  test('a malformed list of owners or signature', async () => {
    const { draft, alice } = await startShared(type);
    const before = await draft.bytes('serialise');
    const tooMany = Array.from({ length: 65 }, (_, index) => nameOf(String(index)));
    for (const [owners, refusal] of [
      [[], refused(400, 400, /'owners'/)],
      [[alice.signKey, alice.signKey], refused(400, 400, /'owners'/)],
      [['short'], refused(400, 400, /'owners'/)],
      [{ owner: alice.signKey }, refused(400, 400, /'owners'/)],
      [[1], refused(400, -1519)],
      [tooMany, refused(400, 400, /--max-owners/)],
    ] as const) {
      await draft.stage(owners).expect(refusal);
      await alice
        .post(`/${type}`)
        .send({ name: nameOf('new'), owners })
        .expect(refusal);
    }
    const { publicKey } = coOwner;
    await draft
      .sign()
      .send({ publicKey })
      .expect(refused(400, 400, /'signature' is empty/));
    await draft
      .sign()
      .send({ publicKey, signature: publicKey })
      .expect(refused(400, 400, /'signature' not/));
    await draft.replaceSignatures([{ signature: Buffer.alloc(64) }]).expect(refused(400, 400, /'publicKey'/));
    await draft.sign('burn').expect(refused(400, 400, /'action'/));
    expect(await draft.bytes('serialise')).toEqual(before);
  });
});

test("an update's signature does not serve for a delete, nor a delete's for an unclaim", async () => {
  const { draft, alice, stored, before } = await startShared('structured-data');
  // With empty content, the update differs from a delete only in its action.
  await draft.edit('').expect(200);
  const ofUpdate = coOwner.sign(await draft.bytes('signing-bytes'));
  await draft.sign('delete').send(ofUpdate).expect(invalidSuccessor);
  await draft.sign().send(ofUpdate).expect(200);
  await alice.delete(draft.url()).expect(invalidSuccessor);

  const ofDelete = coOwner.sign(await draft.bytes('signing-bytes', 'delete'));
  await draft.sign('unclaim').send(ofDelete).expect(invalidSuccessor);
  await draft.sign('delete').send(ofDelete).expect(200);
  await alice.delete(draft.url('unclaim')).expect(invalidSuccessor);
  await draft.save().expect(invalidSuccessor);
  expect(await stored()).toEqual(before);
});

test('content that is changed in a signed, serialised draft is refused', async () => {
  const { draft, alice, stored, before } = await startShared('structured-data');
  await draft.edit('pay 10').expect(200);
  await draft
    .sign()
    .send(coOwner.sign(await draft.bytes('signing-bytes')))
    .expect(200);
  const raised = tampered(await draft.bytes('serialise'), btoa('pay 10'), btoa('pay 99'));
  await (await Draft.deserialise(alice, 'structured-data', raised)).save().expect(invalidSuccessor);
  expect(await stored()).toEqual(before);
});

test.each([
  ['an update that claims a transfer', undefined, [stranger]],
  ['an update that names its own owners', undefined, [coOwner]],
  ['a transfer that names no one', [stranger], []],
  ['a transfer that names the receiver', [stranger], [stranger]],
])('false previousOwners are refused, though the owner signed them: %s', async (_, receivers, previous) => {
  const { alice } = await startWithParties();
  const url = '/v1/structured-data/deed/record?namespace=GLOBAL';
  await Draft.create(alice, 'structured-data', 'deed', { owners: [coOwner.publicKey] });
  const { body: before } = await alice.get(url).expect(200);
  const honest = nextVersion(fromRecordJson(before), { owners: receivers?.map(({ pair }) => pair.publicKey) });
  const lie = { ...honest, previousOwners: previous.map(({ pair }) => Buffer.from(pair.publicKey)) };
  await alice
    .put(url)
    .send(toRecordJson(sign(lie, coOwner.pair)))
    .expect(refused(403, -25));
  await alice.get(url).expect(200, before);
  await alice
    .put(url)
    .send(toRecordJson(sign(honest, coOwner.pair)))
    .expect(200);
});

test('appendable data has no delete to prepare', async () => {
  const { draft, alice } = await startShared('appendable-data');
  await draft.sign('delete').expect(refused(400, 400, /'action'/));
  await alice.get(draft.url('signing-bytes', 'unclaim')).expect(refused(400, 400, /'action'/));
});

describe.each([
  ['structured-data', -1513],
  ['appendable-data', -1515],
] as const)('the ownership routes of %s', (type, badHandle) => {
  test('let anyone look, need the low-level permission to change, and refuse an unknown handle', async () => {
    const { draft, alice, anonymous, as } = await startShared(type);
    const limited = await as('alice', { permissions: [] });
    for (const route of ['owners', 'signing-bytes', 'signatures']) {
      await anonymous.get(draft.url(route)).expect(200);
      await anonymous.get(`/${type}/${route}/1`).expect(refused(400, badHandle));
    }
    for (const [method, route, body] of [
      ['put', 'owners', [alice.signKey]],
      ['post', 'signatures', {}],
      ['put', 'signatures', []],
    ] as const) {
      await anonymous[method](draft.url(route)).send(body).expect(refused(401, 400));
      await limited[method](draft.url(route)).send(body).expect(refused(403, 400));
      await alice[method](`/${type}/${route}/1`).send(body).expect(refused(400, badHandle));
    }
  });

  test('collect no signature for a record that was never saved', async () => {
    const { alice } = await startWithParties();
    const unsaved = new Draft(alice, type, await handleFrom(alice.post(`/${type}`).send({ name: nameOf('new') })));
    await unsaved.sign().expect(refused(404, -22));
    await alice.get(unsaved.url('signatures')).expect(refused(404, -22));
  });
});

test.each(['/sign-key', '/appendable-data/encrypt-key'])('POST %s needs the low-level permission', async (url) => {
  const { anonymous, as } = await startWithParties();
  await anonymous.post(url).expect(refused(401, 400));
  await (await as('alice', { permissions: [] })).post(url).expect(refused(403, 400));
});
