import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadNacl } from './config/crypto';
import { CHUNK_BYTES } from './core/chunk';
import type { Nacl } from './core/crypto/nacl';
import { type WorkerConfig, serveTasks } from './platform/worker';
import { Committer } from './store/backends/sqlite/commits';
import type { DatabaseFile } from './store/backends/sqlite/database';
import { joinDatabase } from './store/backends/sqlite/file';
import { Reserve } from './store/backends/sqlite/reserve';
import { encrypter, transferListOf } from './store/content/chunk-encrypter';
import type { Commit } from './store/kv/backend';

/* The entry point of every thread that a `TaskWorker` starts. */

const serveChunks = (port: MessagePort, crypto: Nacl['name']): Promise<void> =>
  serveTasks(port, {
    run: encrypter(loadNacl(crypto)),
    inputBuffers: ({ plain }) => transferListOf(plain),
    outputBuffers: ({ encrypted }) => transferListOf(encrypted),
  });

async function serveCommits(port: MessagePort, file: DatabaseFile): Promise<void> {
  const database = joinDatabase(file);
  const committer = new Committer(database, new Reserve(database));
  await serveTasks(port, { run: (group) => committer.commitGroup(group), inputBuffers: chunkBuffersIn });
  database.close();
}

const chunkBuffersIn = (group: readonly Commit[]): ArrayBuffer[] => [
  ...new Set(
    group.flatMap(({ writes }) =>
      [...writes.values()].flatMap((value) => (value && value.length >= CHUNK_BYTES ? transferListOf(value) : [])),
    ),
  ),
];

const config = workerData as WorkerConfig;
const port = parentPort;
if (port) void (config.role === 'chunks' ? serveChunks(port, config.crypto) : serveCommits(port, config));
