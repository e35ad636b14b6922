import { Readable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { Scope } from '../../src/core/scope';
import { MemoryBackend } from '../../src/store/backends/memory';
import { Blobs } from '../../src/store/content/blobs';
import { ChunkEncrypter } from '../../src/store/content/chunk-encrypter';
import { Chunks } from '../../src/store/content/chunks';
import { GarbageCollector } from '../../src/store/content/garbage';
import { Holds } from '../../src/store/content/holds';
import { Leases } from '../../src/store/content/leases';
import { addLink } from '../../src/store/content/links';
import { Store } from '../../src/store/kv/store';
import { crypto, putEntry } from '../support/records';
import { MiB } from '../support/slow-exchange';

/** One launcher with an upload under way, and another on the same backend. */
async function uploadBesideAnother(onFailure = console.warn) {
  const backend = new MemoryBackend(Infinity);
  const open = (name: string) => {
    const store = new Store(backend);
    const leases = new Leases(
      store,
      new GarbageCollector(store, () => Promise.resolve(0), console.warn),
      name,
      onFailure,
    );
    return {
      store,
      leases,
      blobs: new Blobs(new Chunks(store, crypto, new ChunkEncrypter(crypto.nacl, console.warn)), leases, crypto.random),
    };
  };
  const uploader = open('uploader');
  const other = open('other');
  const piece = () => Readable.from([crypto.random(MiB)]);
  const writer = await uploader.blobs.write(uploader.blobs.begin(), piece(), false);
  return {
    backend,
    blob: writer.blob,
    uploader,
    other,
    keys: async () => (await backend.list('')).map(({ key }) => key.split('/')[0]),
    writeMore: () => uploader.blobs.write(writer, piece(), false),
    keep: () =>
      uploader.store.transact('file', async (transaction) => {
        await uploader.blobs.finish(writer, false).store(transaction);
        await addLink(transaction, writer.blob.id);
      }),
  };
}

test('a lease lasts for as long as its launcher keeps sweeping', async () => {
  const { uploader, other, keys, keep } = await uploadBesideAnother();
  for (let sweep = 0; sweep < 30; sweep++) {
    if (sweep % 5 === 0) await uploader.leases.sweep();
    await other.leases.sweep();
  }
  await keep();
  await uploader.leases.close();
  expect(await keys()).toEqual(['blob', 'chunk']);
});

test('the work of a launcher that stands still is freed, and is refused if that launcher goes on', async () => {
  const { uploader, other, keys, keep, writeMore } = await uploadBesideAnother();
  await uploader.leases.sweep();
  for (let sweep = 0; sweep < 7; sweep++) await other.leases.sweep();
  expect(await keys()).toEqual([]);
  await expect(writeMore()).rejects.toMatchObject({ errorCode: -27 });
  await expect(keep()).rejects.toMatchObject({ errorCode: -27 });
  expect(await keys()).toEqual([]);
});

test('a damaged lease does not keep the others from being ended', async () => {
  const onFailure = vi.fn();
  const { other, keys } = await uploadBesideAnother(onFailure);
  await putEntry(other.store, 'lease/!damaged/0', Buffer.from('not JSON'));
  for (let sweep = 0; sweep < 7; sweep++) await other.leases.sweep();
  expect(await keys()).toEqual(['lease']);
  expect(String(onFailure.mock.calls)).toContain('damaged at lease/!damaged/0');
});

test('a lease that format 2 left behind is ended too', async () => {
  const { other, keys } = await uploadBesideAnother();
  const [lease] = await other.store.list('lease/');
  await putEntry(other.store, lease!.key, lease!.value.subarray(1, -1));
  for (let sweep = 0; sweep < 7; sweep++) await other.leases.sweep();
  expect(await keys()).toEqual([]);
});

test.each(['was refused', 'was ended by another launcher'])('a hold whose lease %s is taken again', async (fate) => {
  const { backend, blob, uploader, other, keys, keep } = await uploadBesideAnother();
  await keep();
  await blob.release();
  if (fate === 'was refused') vi.spyOn(backend, 'commit').mockRejectedValueOnce(new Error('the disk is full'));
  const scope = new Scope();
  await new Holds(uploader.leases).acquire([blob.id], scope);
  for (let sweep = 0; sweep < 7; sweep++) await other.leases.sweep();
  expect(await keys()).not.toContain('lease');
  await uploader.leases.sweep();
  expect(await keys()).toContain('lease');
  await scope.close();
  expect(await keys()).not.toContain('lease');
});
