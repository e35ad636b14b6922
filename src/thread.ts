import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadNacl } from './config/crypto';
import { CHUNK_BYTES } from './core/chunk';
import type { Nacl } from './core/crypto/nacl';
import { type Duty, serveDeputy } from './platform/worker';
import type { Commit } from './store/kv/backend';
import { Committer } from './store/backends/sqlite/commits';
import type { OpenFile } from './store/backends/sqlite/database';
import { joinDatabase } from './store/backends/sqlite/file';
import { Reserve } from './store/backends/sqlite/reserve';
import { encrypter, memoryOf } from './store/content/chunk-encrypter';

/* What a launcher's threads run. */

const serveChunks = (port: MessagePort, crypto: Nacl['name']): Promise<void> =>
  serveDeputy(port, {
    work: encrypter(loadNacl(crypto)),
    spentBy: ({ plain }) => memoryOf(plain),
    givenWith: ({ encrypted }) => memoryOf(encrypted),
  });

async function serveCommits(port: MessagePort, file: OpenFile): Promise<void> {
  const database = joinDatabase(file);
  const committer = new Committer(database, new Reserve(database));
  await serveDeputy(port, { work: (group) => committer.commitGroup(group), spentBy: chunksIn });
  database.close();
}

const chunksIn = (group: readonly Commit[]): ArrayBuffer[] => [
  ...new Set(
    group.flatMap(({ writes }) =>
      [...writes.values()].flatMap((value) => (value && value.length >= CHUNK_BYTES ? memoryOf(value) : [])),
    ),
  ),
];

const duty = workerData as Duty;
if (parentPort) void (duty.role === 'chunks' ? serveChunks(parentPort, duty.crypto) : serveCommits(parentPort, duty));
