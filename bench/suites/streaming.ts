import { randomBytes, randomUUID } from 'node:crypto';
import { closeSync, createReadStream, createWriteStream, fsyncSync, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { loadNacl } from '../../src/config/crypto';
import { CHUNK_BYTES, encryptChunk } from '../../src/core/chunk';
import { call, type Endpoint, handle, send } from '../rig/client';
import { inTurns, median, report, timed } from '../rig/report';
import { startLauncher, temporaryFolder } from '../rig/servers';

const MIB = 1024;
const MAX_MEMORY = { atMost: 250 };

/** 1 GiB in which no two chunks are alike, so that the store can share none. */
function* gibibyte(): Iterable<Buffer> {
  const block = randomBytes(CHUNK_BYTES - 16);
  for (let made = 0; made < MIB; made++) yield Buffer.concat([randomBytes(16), block]);
}

const speedOf = async (work: () => unknown): Promise<number> => MIB / ((await timed(work)) / 1000);

async function download(launcher: Endpoint, path: string): Promise<void> {
  let size = 0;
  for await (const piece of await send(launcher, 'GET', path)) size += (piece as Buffer).length;
  if (size !== MIB * CHUNK_BYTES) throw new Error(`${path} gave ${size} bytes`);
}

/** What the machine can do with no HTTP and no database. */
function hashEncryptAndWrite(): void {
  using folder = temporaryFolder();
  const nacl = loadNacl();
  const file = openSync(join(folder.path, 'chunks'), 'w');
  for (const chunk of gibibyte()) writeSync(file, encryptChunk(nacl, chunk).encrypted);
  fsyncSync(file);
  closeSync(file);
}

async function files(): Promise<void> {
  await using launcher = await startLauncher();
  let path = '';
  const speeds = await inTurns({
    bare: () => speedOf(hashEncryptAndWrite),
    up: () =>
      speedOf(() => call(launcher, 'POST', (path = `/nfs/file/app/${randomUUID()}`), Readable.from(gibibyte()))),
    down: () => speedOf(() => download(launcher, path)),
  });
  const half = median(speeds.bare) / 2;
  report('Hashing, encrypting and writing 1 GiB, bare', median(speeds.bare), 'MiB/s');
  report('1 GiB file, up', median(speeds.up), 'MiB/s', { atLeast: Math.min(150, half) });
  report('1 GiB file, down', median(speeds.down), 'MiB/s', { atLeast: Math.min(300, half) });
  report('Peak memory over the files', launcher.peakMiB(), 'MiB', MAX_MEMORY);
}

async function immutableAndSnapshot(): Promise<void> {
  await using launcher = await startLauncher();
  const writer = await handle(launcher, 'GET', '/immutable-data/writer');
  await call(launcher, 'POST', `/immutable-data/${writer}`, Readable.from(gibibyte()));
  const dataId = await handle(launcher, 'PUT', `/immutable-data/${writer}`);
  await download(launcher, `/immutable-data/${await handle(launcher, 'GET', `/immutable-data/reader/${dataId}`)}`);
  report('Peak memory over a 1 GiB immutable value', launcher.peakMiB(), 'MiB', MAX_MEMORY);

  using folder = temporaryFolder();
  const snapshot = join(folder.path, 'snapshot');
  await using loader = await startLauncher();
  const saved = await speedOf(async () =>
    pipeline(await send(launcher, 'GET', '/_admin/snapshot'), createWriteStream(snapshot)),
  );
  if (statSync(snapshot).size < MIB * CHUNK_BYTES) throw new Error('The snapshot lacks the content');
  report('Its snapshot, down', saved, 'MiB/s');
  report(
    'Its snapshot, up',
    await speedOf(() => call(loader, 'PUT', '/_admin/snapshot', createReadStream(snapshot))),
    'MiB/s',
  );
  report('Peak memory over the snapshot', Math.max(launcher.peakMiB(), loader.peakMiB()), 'MiB', MAX_MEMORY);
}

export async function streaming(): Promise<void> {
  await files();
  await immutableAndSnapshot();
}
