import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { assertRefused, type Client } from '../rig/client';
import { spawnLauncher } from './rig/launchers';
import { inMiB, inParallel, KiB, MiB, type Scenario, until } from './rig/scenario';

const STALL_SECONDS = 2;
/** More than the kernel's buffers take, so a download that is not read really stalls. */
const LARGE = 12 * MiB;
const NOISE_BYTES = 4 * MiB;

/** The first bytes of requests that the client never finishes, or whose replies it never reads. */
function partialRequests({ token = '' }: Client, writer: number, snapshot: Buffer): Buffer[] {
  const head = (line: string, length = 0): Buffer =>
    Buffer.from(
      `${line} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${token}\r\nContent-Length: ${length}\r\n\r\n`,
    );
  const half = (line: string, body: Buffer): Buffer => Buffer.concat([head(line, 2 * body.length), body]);
  return [
    Buffer.alloc(0),
    head('GET /health').subarray(0, 30),
    half('POST /structured-data', Buffer.alloc(900 * KiB, ' ')),
    half('PUT /v1/structured-data/unfinished', Buffer.alloc(900 * KiB)),
    half('POST /nfs/file/app/unfinished', Buffer.alloc(1900 * KiB)),
    half(`POST /immutable-data/${writer}`, Buffer.alloc(900 * KiB)),
    half('PUT /_admin/snapshot', snapshot.subarray(0, -1)),
    head('GET /nfs/file/app/large'),
    head('GET /_admin/snapshot'),
  ];
}

/**
 * True if no snapshot is in progress. One that is being read blocks a checkpoint, and one that is being loaded has a
 * table of its own.
 */
function isStoreAtRest(folder: string): boolean {
  const database = new Database(join(folder, 'store.sqlite'), { timeout: 0 });
  try {
    const tables = database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all();
    return tables.length === 1 && database.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0;
  } finally {
    database.close();
  }
}

/** Clients stop in mid-exchange, then either stay silent or vanish. The size is how many do so at each point. */
export const stalledClients: Scenario = async (context) => {
  const folder = context.folder();
  const launcher = await spawnLauncher(context, ['--data', folder, '--stall-timeout', `${STALL_SECONDS}`]);
  const client = await launcher.anonymous.authorised();
  const { body: snapshot } = await launcher.anonymous.must('GET', '/_admin/snapshot');
  await client.must('POST', '/nfs/file/app/large', { body: Buffer.alloc(LARGE, 'eleven byte') });
  const writer = await client.handle('GET', '/immutable-data/writer');
  const starts = partialRequests(client, writer, snapshot);
  const before = await launcher.usage();
  let held = 0;

  for (const ending of ['silence', 'reset'] as const) {
    const sockets: Socket[] = [];
    context.defer(() => sockets.map((socket) => socket.destroy()));
    await inParallel(starts.length * context.size, starts.length, async (n) => {
      const socket = connect(client.port, '127.0.0.1').pause();
      sockets.push(socket.on('error', () => undefined));
      await once(socket, 'connect');
      socket.write(starts[n % starts.length] ?? '');
    });
    // Connections are accepted in order, so a reply on a new one proves that the launcher has all the stalled ones.
    client.hangUp();
    await client.must('POST', `/nfs/file/app/during-${ending}`, { body: 'Others are served meanwhile.' });
    held = Math.max(held, (await launcher.usage()).bytes);
    client.hangUp();
    if (ending === 'reset') for (const socket of sockets) socket.resetAndDestroy();
    await until(`connections close after ${ending}`, async () => (await launcher.usage()).connections === 0);
    await until(
      `memory is freed after ${ending}`,
      async () => (await launcher.usage()).bytes < before.bytes + NOISE_BYTES,
    );
    await until(`the store is let go after ${ending}`, () => isStoreAtRest(folder));
  }
  const after = await launcher.usage();

  assertRefused(await client.send('GET', '/nfs/file/app/unfinished'), 404, -1503);
  assertRefused(await client.send('GET', '/v1/structured-data/unfinished'), 404, -18);
  await client.must('POST', `/immutable-data/${writer}`, { body: 'all of it' });
  const dataId = await client.handle('PUT', `/immutable-data/${writer}/none`);
  const reader = await client.handle('GET', `/immutable-data/reader/${dataId}`);
  assert.equal(String((await client.must('GET', `/immutable-data/${reader}`)).body), 'all of it');
  const clients = 2 * starts.length * context.size;
  return { clients, beforeMiB: inMiB(before.bytes), heldMiB: inMiB(held), afterMiB: inMiB(after.bytes) };
};
