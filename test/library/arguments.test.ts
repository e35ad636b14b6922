import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as safe from '../../src';
import { snapshotOf } from '../support/admin';
import { startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';

/** As a caller with no type checker sees it. */
type Untyped = Record<keyof safe.Admin, (...args: unknown[]) => unknown>;

test('an account may be named alone, an address given as bytes, and a snapshot as a path', async () => {
  const { launcher, as } = await startLauncher();
  await launcher.authorise('bob');
  await (await as('alice')).put('/v1/structured-data/a?typeTag=501').expect(201);
  const file = join(scratchFolder(), 'a.snapshot');
  writeFileSync(file, await snapshotOf(launcher));
  await launcher.reset();
  await expect(launcher.loadSnapshot(`${file}.absent`)).rejects.toThrow(/^(?!.*store failed).*a\.snapshot\.absent/);
  await expect(launcher.loadSnapshot(createReadStream(`${file}.absent`))).rejects.toThrow('ENOENT');
  await launcher.loadSnapshot(file);
  expect(await launcher.accounts()).toMatchObject([{ name: 'alice' }, { name: 'bob' }]);
  expect(await launcher.record({ address: safe.addressOf('test-app', 'a'), typeTag: 501n })).toMatchObject({
    name: 'a',
  });
});

test.each<[keyof safe.Admin, unknown[], RegExp]>([
  ['authorise', [{ user: 'alice' }], /"user".*"account"/],
  ['authorise', [{ app: { appId: 'notes' } }], /"appId"/],
  ['authorise', [{ app: 'notes' }], /app must/],
  ['authorise', [null], /options is required/],
  ['setCurrentAccount', [{ name: 'alice' }], /account must/],
  ['setApproval', [true], /mode must/],
  ['decideAuthRequest', ['id', 'false'], /approve must/],
  ['revokeSession', [{ id: 'a' }], /id must/],
  ['advanceClock', [new Date()], /seconds must/],
  ['addFault', [{ statusCode: 503 }], /"status"/],
  ['records', [{ search: 'a' }], /"q"/],
  ['record', [{ address: 7 }], /address must/],
  ['record', [{ address: 'A'.repeat(43), tag: 501 }], /"typeTag"/],
  ['files', ['alice'], /options must/],
  ['loadSnapshot', [42], /snapshot must/],
])('%s(%j) is refused by name', async (method, args, message) => {
  const launcher = (await startLauncher()).launcher as unknown as Untyped;
  await expect(Promise.resolve().then(() => launcher[method](...args))).rejects.toThrow(message);
});

test('listen takes a port alone, and an app may have more keys than its own', async () => {
  const { url, launcher: first } = await startLauncher();
  const launcher = await safe.createLauncher();
  const port = Number(new URL(url).port);
  await expect(launcher.listen(port)).rejects.toThrow(/in use/);
  await expect(launcher.listen({ port, ...{ host: '::1' } })).rejects.toThrow(/"host"/);
  await launcher.close();
  await first.authorise({ app: { id: 'notes', ...{ description: 'From package.json' } } });
  expect(await first.apps()).toMatchObject([{ app: { id: 'notes' } }]);
});

test('a slip in the options of a record is refused, though a record may be spread into them', () => {
  const init = { name: safe.addressOf('a', 'b'), owners: [safe.createSignKeyPair().publicKey] };
  const record = safe.createStructuredData(init);
  expect(safe.createStructuredData({ ...record, content: '' })).toEqual(record);
  expect(() => safe.createStructuredData({ ...init, ...{ data: 'a' } })).toThrow(/"content"/);
  expect(() => safe.createAppendableData({ ...init, ...{ isPrivate: true } })).toThrow(/encryptKey/);
  expect(() => safe.nextVersion(record, { contents: 'a' } as safe.Changes)).toThrow(/"content"/);
});
