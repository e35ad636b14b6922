import { expect, onTestFinished, test, vi } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { withFreshSignatures } from '../../src/core/crypto/fresh-signatures';
import { signRecord } from '../../src/core/records/owned';
import type { StructuredRecord } from '../../src/core/records/structured';
import { launchOn } from '../../src/launcher';
import { MemoryBackend } from '../../src/store/backends/memory';
import { clientOf, refused } from '../support/launcher';
import { nacl, openVault, signer, structuredOf } from '../support/records';

const alice = signer(0);

const flip = (bytes: Buffer, at = 0) => bytes.writeUInt8(bytes.readUInt8(at) ^ 1, at);

test("a write's own signature is not verified, and the same one is in any other write", () => {
  const verify = vi.fn(nacl.verify.bind(nacl));
  const message = Buffer.from('message');
  const write = withFreshSignatures({ ...nacl, verify });
  const signature = write.sign(message, alice.secretKey);
  expect(write.verify(message, signature, alice.publicKey)).toBe(true);
  expect(verify).toHaveBeenCalledTimes(0);
  expect(withFreshSignatures({ ...nacl, verify }).verify(message, signature, alice.publicKey)).toBe(true);
  expect(verify).toHaveBeenCalledTimes(1);
});

test('any one byte of the message, the signature or the key that changes after signing is found', () => {
  const write = withFreshSignatures(nacl);
  const { secretKey } = signer(0);
  const message = Buffer.from('message');
  const question = [message, write.sign(message, secretKey), secretKey.subarray(32)] as const;
  for (const bytes of question) {
    for (const at of bytes.keys()) {
      flip(bytes, at);
      expect(write.verify(...question)).toBe(false);
      flip(bytes, at);
    }
  }
});

test.each<[string, (record: StructuredRecord) => Buffer]>([
  ['content', ({ content }) => content.bytes],
  ['signature', ({ signatures }) => signatures[0]!.signature],
])('the vault refuses a record whose %s changed after the launcher signed it', async (_part, bytesOf) => {
  const { vault, refuses } = openVault();
  const first = structuredOf([alice]);
  await refuses('InvalidSuccessor', () =>
    vault.submit<StructuredRecord>(first, (_stored, attempt) => {
      const record = signRecord(attempt.nacl, first, 'save', [alice]);
      flip(bytesOf(record));
      return { action: 'create', record };
    }),
  );
});

const DAMAGES = [
  ['secretKey', 0],
  ['secretKey', 40],
  ['publicKey', 0],
] as const;

test.each(['account/', 'app/'].flatMap((prefix) => DAMAGES.map(([half, at]) => [prefix, half, at] as const)))(
  'a key under %s whose %s is damaged at byte %d signs nothing',
  async (prefix, half, at) => {
    const backend = new MemoryBackend(Infinity);
    const launcher = await launchOn(backend, resolveSettings({}));
    onTestFinished(() => launcher.close());
    const token = await launcher.authorise();
    const [{ key, value }] = (await backend.list(prefix)) as [{ key: string; value: Buffer }];
    const stored = JSON.parse(String(value));
    const bytes = Buffer.from(stored.signKey[half], 'base64');
    flip(bytes, at);
    stored.signKey[half] = bytes.toString('base64');
    await backend.commit({ checks: new Map(), writes: new Map([[key, Buffer.from(JSON.stringify(stored))]]) });
    await launcher.loadSnapshot(launcher.snapshot());

    const app = clientOf(await launcher.listen(), token);
    const { body } = await app.put('/v1/structured-data/note').send('Hello').expect(refused(503, -19));
    expect(body.detail).toContain(`damaged at ${key}`);
    expect((await launcher.records()).records).toEqual([]);
  },
);
