import { describe, expect, test } from 'vitest';
import { handleFrom, refused, startLauncher } from '../support/launcher';
import {
  bytesAt,
  cipherOf,
  encryptKeyOf,
  fetchAppendable,
  fetchStructured,
  invalid,
  missing,
  passSignKey,
  savedAppendable,
  savedStructured,
  signKeyOf,
  textAt,
} from '../support/low-level';

describe('ciphers', () => {
  test.each(['PLAIN', 'plain', 'Plain/undefined'])('%s needs no token, and lets anyone read', async (type) => {
    const { as, anonymous } = await startLauncher();
    await savedStructured(await as('alice'), 'public', { cipherOpts: await cipherOf(anonymous, type) });
    expect(await textAt(anonymous, `/structured-data/${await fetchStructured(anonymous)}`)).toBe('public');
  });

  test.each([
    ['symmetric', 6],
    ['symmetric', 200_000],
    ['Asymmetric', 6],
    ['Asymmetric', 200_000],
  ])('%s content of %i bytes opens for one app alone', async (type, size) => {
    const { as, anonymous } = await startLauncher();
    const alice = await as('alice');
    const sibling = await as('alice', { app: { id: 'other' } });
    const cipherOpts = await cipherOf(alice, type === 'symmetric' ? type : `${type}/${await encryptKeyOf(alice)}`);
    await savedStructured(alice, 's'.repeat(size), { cipherOpts });

    const path = `/structured-data/${await fetchStructured(anonymous)}`;
    expect(await textAt(alice, path)).toBe('s'.repeat(size));
    await sibling.get(path).expect(refused(400, -4, 'CoreError::SymmetricDecipherFailure'));
    await anonymous.get(path).expect(refused(400, -1520, 'FfiError::OperationForbiddenForApp'));
    expect(String(await bytesAt(anonymous, path.replace(/\d+$/, 'serialise/$&')))).not.toContain('ssssss');
  });

  test('an asymmetric one encrypts to the holder of the key, even once the key handle is dropped', async () => {
    const { as } = await startLauncher();
    const alice = await as('alice');
    const bob = await as('bob');
    await savedAppendable(bob, { isPrivate: true });
    const inbox = await fetchAppendable(alice, { isPrivate: true });
    const key = await handleFrom(alice.get(`/appendable-data/encrypt-key/${inbox}`));
    const cipherOpts = await cipherOf(alice, `ASYMMETRIC/${key}`);
    await alice.delete(`/appendable-data/encrypt-key/${key}`).expect(200, 'OK');
    await alice.get(`/cipher-opts/ASYMMETRIC/${key}`).expect(refused(400, -1518));

    const draft = await savedStructured(alice, 'for bob', { cipherOpts });
    expect(await textAt(bob, `/structured-data/${await fetchStructured(bob)}`)).toBe('for bob');
    await alice.get(`/structured-data/${draft}`).expect(refused(400, -4));
  });

  test('an unknown type is refused with the list of types, and ASYMMETRIC without its key', async () => {
    const alice = await (await startLauncher()).as('alice');
    const { body } = await alice.get('/cipher-opts/ROT13').expect(refused(400, 400, invalid('type')));
    expect(body.detail).toContain('PLAIN, SYMMETRIC, ASYMMETRIC');
    await alice.get('/cipher-opts/ASYMMETRIC').expect(refused(400, 400, missing('encryptKeyHandle')));
  });

  test('a dropped one is gone, and what it encrypted stays readable', async () => {
    const alice = await (await startLauncher()).as('alice');
    const cipherOpts = await cipherOf(alice, 'SYMMETRIC');
    const draft = await savedStructured(alice, 'secret', { cipherOpts });
    await alice.delete(`/cipher-opts/${cipherOpts}`).expect(200, 'OK');
    await alice.delete(`/cipher-opts/${cipherOpts}`).expect(refused(400, -1517));
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('secret');
  });
});

describe('signing keys', () => {
  test("the account's main key serialises to its 32 raw bytes, and survives the trip to another app", async () => {
    const { as, launcher } = await startLauncher();
    const alice = await as('alice');
    const bob = await as('bob');
    const bytes = await bytesAt(bob, `/sign-key/serialise/${await passSignKey(alice, bob)}`);
    expect(bytes).toHaveLength(32);
    expect(await launcher.accounts()).toContainEqual(
      expect.objectContaining({ name: 'alice', signKey: bytes.toString('base64') }),
    );
  });

  test.each([0, 31, 33])('%i bytes are not a key', async (length) => {
    const alice = await (await startLauncher()).as('alice');
    await alice.post('/sign-key/deserialise').send(Buffer.alloc(length, 1)).expect(refused(400, -1511));
  });

  test.each(['/sign-key', '/appendable-data/sign-key'])('DELETE %s drops the handle', async (path) => {
    const alice = await (await startLauncher()).as('alice');
    const key = await signKeyOf(alice);
    await alice.delete(`${path}/${key}`).expect(200, 'OK');
    await alice.get(`/sign-key/serialise/${key}`).expect(refused(400, -1519));
  });
});
