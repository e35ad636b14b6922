import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf, assertRefused, type Client, type Reply, type RequestOptions, succeeded } from '../rig/client';
import { spawnLauncher } from './rig/launchers';
import { createSampleData, NAME } from './rig/sample-data';
import { inParallel, KiB, type ScenarioContext, until } from './rig/scenario';
import type { SmallDisk } from './rig/small-disk';

export const contentOf = (n: number): Buffer => Buffer.alloc(300 * KiB, `file ${n};`);

export async function assertHoldsFiles(client: Client, count: number): Promise<void> {
  assert.equal((await client.json<{ files: unknown[] }>('GET', '/nfs/directory/app')).files.length, count);
  for (let n = 0; n < count; n++) assert.ok((await client.must('GET', `/nfs/file/app/${n}`)).body.equals(contentOf(n)));
}

const upload = (client: Client, n: number): Promise<Reply> =>
  client.send('POST', `/nfs/file/app/${n}`, { body: contentOf(n) });

/** Uploads numbered files, from `first` on, until one is refused. */
export async function fill(client: Client, first = 0): Promise<{ count: number; refusal: Reply }> {
  for (let count = first; count < 10_000; count++) {
    const refusal = await upload(client, count);
    if (!succeeded(refusal)) return { count, refusal };
  }
  assert.fail('The disk never filled');
}

/** Fills the disk with files, and then with the smallest of writes. Gives the number of files. */
async function fillDisk(client: Client, first = 0): Promise<number> {
  const { count, refusal } = await fill(client, first);
  assertRefused(refusal, 503, -28, /full/);
  for (let n = 0; ; n++) {
    const reply = await client.send('POST', `/nfs/directory/drive/${first}-${n}`, {
      json: { metadata: 'A'.repeat(1000) },
    });
    if (succeeded(reply)) continue;
    assertRefused(reply, 503, -28, /full/);
    return count;
  }
}

const VERSION_0: RequestOptions = { headers: { 'if-match': '"0"' } };

/** One delete for each kind of data that `createDataToDelete` stores. */
const DELETES: readonly [path: string, requestOptions?: RequestOptions][] = [
  [`/v1/structured-data/${NAME}`, VERSION_0],
  [`/v1/structured-data/${NAME}?typeTag=501`, VERSION_0],
  ['/v1/structured-data/empty', VERSION_0],
  [`/v1/appendable-data/${NAME}/0`, VERSION_0],
  [`/v1/mutable-data/${NAME}/entries/${NAME}`, VERSION_0],
  [`/_admin/records/mutable/${Buffer.from(addressOf(NAME), 'base64').toString('base64url')}`],
  [`/dns/${NAME}/${NAME}`],
  [`/dns/${NAME}`],
  [`/_admin/files?account=default&app=rig&path=/${NAME}/${NAME}`],
  [`/nfs/directory/app/${NAME}`],
];

async function createDataToDelete(client: Client, treeSize: number): Promise<void> {
  await createSampleData(client);
  await client.must('PUT', '/v1/structured-data/empty');
  await inParallel(treeSize, 8, (n) => client.must('POST', `/nfs/file/app/${NAME}/inner/${n}`, { body: `${n}` }));
}

async function resetWithSeedAndSite(context: ScenarioContext, disk: SmallDisk): Promise<void> {
  const site = context.folder();
  const seed = join(context.folder(), 'seed.yaml');
  writeFileSync(join(site, 'index.html'), 'published');
  // On a small disk, this has no room beside the old content.
  const files = { note: 'seeded', large: 'x'.repeat(300_000) };
  writeFileSync(
    seed,
    JSON.stringify({ accounts: { alice: { apps: [{ id: 'a', vendor: 'a', token: 'fixed', files }] } } }),
  );
  const args = ['--data', disk.folder, '--seed', seed, '--site', `demo=${site}`];
  const client = (await spawnLauncher(context, args, disk.wrapper)).anonymous.withToken('fixed');
  await fill(client);
  disk.fillUp();
  await client.must('POST', '/_admin/reset');
  assert.equal(String((await client.must('GET', '/nfs/file/app/note')).body), 'seeded');
  assert.equal(String((await client.must('GET', '/dns/www/demo/index.html')).body), 'published');
}

/** Deletes and resets on a disk that the launcher and another program keep filling. Gives how many files it held. */
export async function deleteOnFullDisk(context: ScenarioContext, disk: SmallDisk): Promise<number> {
  const start = () => spawnLauncher(context, ['--data', disk.folder], disk.wrapper);
  let launcher = await start();
  let client = await launcher.anonymous.authorised();

  async function restartOnFullDisk(signal: NodeJS.Signals): Promise<void> {
    await launcher.kill(signal);
    disk.fillUp();
    launcher = await start();
    client = launcher.anonymous.withToken(client.token);
  }

  async function deleteOnFull(path: string, requestOptions?: RequestOptions): Promise<void> {
    disk.fillUp();
    await client.must('DELETE', path, requestOptions);
  }

  // The launcher fills the disk, and the room of a deleted file can be used again.
  const capacity = await fillDisk(client);
  let count = capacity;
  for (let round = 0; round < 3; round++) {
    await assertHoldsFiles(client, count);
    const tooLarge = client.send('POST', '/nfs/file/app/large', { body: Buffer.alloc(3000 * KiB) });
    await Promise.all([1, 2].map((back) => client.must('DELETE', `/nfs/file/app/${count - back}`)));
    assertRefused(await tooLarge, 503, -28, /full/);
    await until('the freed room takes a file', async () => succeeded(await upload(client, count - 2)));
    count = (await fill(client, count - 1)).count;
  }
  const { body } = await client.must('GET', '/_admin/snapshot');
  assertRefused(await client.send('PUT', '/_admin/snapshot', { body }), 503, -28, /full/);
  await restartOnFullDisk('SIGKILL');
  await assertHoldsFiles(client, count);
  await client.must('POST', '/_admin/reset');

  // Every kind of delete works while another program takes each byte that comes free.
  disk.clear();
  client = await launcher.anonymous.authorised();
  await createDataToDelete(client, 20 * context.size);
  await fillDisk(client);
  await restartOnFullDisk('SIGTERM');
  for (const [path, requestOptions] of DELETES) await deleteOnFull(path, requestOptions);
  await client.must('POST', '/_admin/reset');

  // The disk fills all at once, while most of the store is still in SQLite's log.
  disk.clear();
  client = await launcher.anonymous.authorised();
  const half = Math.ceil(capacity / 2);
  for (let n = 0; n < half; n++) assert.ok(succeeded(await upload(client, n)));
  disk.fillUp();
  await assertHoldsFiles(client, half);
  for (let n = 0; n < half; n++) await deleteOnFull(`/nfs/file/app/${n}`);
  for (let round = 0; round < 2; round++) {
    disk.fillUp();
    await client.must('POST', '/_admin/reset');
  }
  await launcher.kill();
  disk.clear();
  await resetWithSeedAndSite(context, disk);
  return capacity;
}
