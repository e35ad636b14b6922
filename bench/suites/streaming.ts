import { randomBytes, randomUUID } from 'node:crypto';
import { closeSync, createReadStream, createWriteStream, fsyncSync, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { loadNacl } from '../../src/config/crypto';
import { CHUNK_BYTES, encryptChunk } from '../../src/core/chunk';
import type { Client } from '../../test/rig/client';
import { temporaryFolder } from '../../test/rig/folder';
import { interleaved, median, report, timed } from '../rig/report';
import { startLauncher } from '../rig/servers';
import { v1Read } from '../rig/workloads';
import { runLoad } from '../rig/wrk';

const MIB = 1024;
const MAX_MEMORY = { atMost: 250 };

/** Content in which no two chunks are alike, so that the store can share none. */
function* content(mebibytes = MIB): Iterable<Buffer> {
  const block = randomBytes(CHUNK_BYTES - 16);
  for (let made = 0; made < mebibytes; made++) yield Buffer.concat([randomBytes(16), block]);
}

const upload = (client: Client, path: string, mebibytes?: number): Promise<unknown> =>
  client.must('POST', path, { body: Readable.from(content(mebibytes)) });

const speedOf = async (work: () => unknown): Promise<number> => MIB / ((await timed(work)) / 1000);

async function download(client: Client, path: string): Promise<void> {
  let size = 0;
  for await (const piece of await client.stream(path)) size += (piece as Buffer).length;
  if (size !== MIB * CHUNK_BYTES) throw new Error(`${path} gave ${size} bytes`);
}

/** What the machine can do with no HTTP and no database. */
function hashEncryptAndWrite(): void {
  using folder = temporaryFolder();
  const nacl = loadNacl();
  const file = openSync(join(folder.path, 'chunks'), 'w');
  for (const chunk of content()) writeSync(file, encryptChunk(nacl, chunk).encrypted);
  fsyncSync(file);
  closeSync(file);
}

async function files(): Promise<void> {
  await using launcher = await startLauncher();
  const { client } = launcher;
  let path = '';
  const speeds = await interleaved({
    bare: () => speedOf(hashEncryptAndWrite),
    up() {
      path = `/nfs/file/app/${randomUUID()}`;
      return speedOf(() => upload(client, path));
    },
    down: () => speedOf(() => download(client, path)),
  });
  const bare = median(speeds.bare);
  report('Hashing, encrypting and writing 1 GiB, bare', bare, 'MiB/s');
  report('1 GiB file, up', median(speeds.up), 'MiB/s');
  report('Against bare', median(speeds.up) / bare, 'x that', { atLeast: 0.7 });
  report('1 GiB file, down', median(speeds.down), 'MiB/s', { atLeast: Math.min(300, bare / 2) });
  report('Peak memory over the files', launcher.peakMiB(), 'MiB', MAX_MEMORY);
}

/** wrk makes the reads, one at a time, so the uploader's own work is no part of their times. */
async function readsBesideUpload(): Promise<void> {
  await using launcher = await startLauncher();
  const { client } = launcher;
  const load = { ...(await v1Read(client))(), connections: 1 };
  const medianRead = async (): Promise<number> => (await runLoad(load, 1)).medianMs;
  async function busy(): Promise<number> {
    const uploaded = upload(client, `/nfs/file/app/${randomUUID()}`, 400).then(() => undefined);
    const ms = await Promise.race([medianRead(), uploaded]);
    if (ms === undefined) throw new Error('The upload ended before the reads');
    await uploaded;
    return ms;
  }
  await runLoad(load, 2);
  const times = await interleaved({ idle: medianRead, busy });
  report('A small read, idle', median(times.idle), 'ms');
  report('During a 400 MiB upload', median(times.busy) / median(times.idle), 'x that', { atMost: 5 });
}

async function immutableAndSnapshot(): Promise<void> {
  await using launcher = await startLauncher();
  const { client } = launcher;
  const writer = await client.handle('GET', '/immutable-data/writer');
  await upload(client, `/immutable-data/${writer}`);
  const dataId = await client.handle('PUT', `/immutable-data/${writer}`);
  await download(client, `/immutable-data/${await client.handle('GET', `/immutable-data/reader/${dataId}`)}`);
  report('Peak memory over a 1 GiB immutable value', launcher.peakMiB(), 'MiB', MAX_MEMORY);

  using folder = temporaryFolder();
  const snapshot = join(folder.path, 'snapshot');
  await using loader = await startLauncher();
  const saved = await speedOf(async () =>
    pipeline(await client.stream('/_admin/snapshot'), createWriteStream(snapshot)),
  );
  if (statSync(snapshot).size < MIB * CHUNK_BYTES) throw new Error('The snapshot lacks the content');
  report('Its snapshot, down', saved, 'MiB/s');
  report(
    'Its snapshot, up',
    await speedOf(() => loader.client.must('PUT', '/_admin/snapshot', { body: createReadStream(snapshot) })),
    'MiB/s',
  );
  report('Peak memory over the snapshot', Math.max(launcher.peakMiB(), loader.peakMiB()), 'MiB', MAX_MEMORY);
}

export async function streaming(): Promise<void> {
  await readsBesideUpload();
  await files();
  await immutableAndSnapshot();
}
