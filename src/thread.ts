import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadNacl } from './config/crypto';
import { CHUNK_BYTES } from './core/chunk';
import type { Nacl } from './core/crypto/nacl';
import { type WorkerTask, serveJobs } from './platform/worker';
import { Committer } from './store/backends/sqlite/commits';
import type { DatabaseFile } from './store/backends/sqlite/database';
import { joinDatabase } from './store/backends/sqlite/file';
import { Reserve } from './store/backends/sqlite/reserve';
import { encrypter, memoryOf } from './store/content/chunk-encrypter';
import type { Commit } from './store/kv/backend';

/* What a launcher's threads run. */

const serveChunks = (port: MessagePort, crypto: Nacl['name']): Promise<void> =>
  serveJobs(port, {
    work: encrypter(loadNacl(crypto)),
    inputBuffers: ({ plain }) => memoryOf(plain),
    outputBuffers: ({ encrypted }) => memoryOf(encrypted),
  });

async function serveCommits(port: MessagePort, file: DatabaseFile): Promise<void> {
  const database = joinDatabase(file);
  const committer = new Committer(database, new Reserve(database));
  await serveJobs(port, { work: (group) => committer.commitGroup(group), inputBuffers: chunksIn });
  database.close();
}

const chunksIn = (group: readonly Commit[]): ArrayBuffer[] => [
  ...new Set(
    group.flatMap(({ writes }) =>
      [...writes.values()].flatMap((value) => (value && value.length >= CHUNK_BYTES ? memoryOf(value) : [])),
    ),
  ),
];

const task = workerData as WorkerTask;
if (parentPort) void (task.role === 'chunks' ? serveChunks(parentPort, task.crypto) : serveCommits(parentPort, task));
