import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadNacl } from './config/crypto';
import { type Duty, serveDeputy } from './platform/deputy';
import { committer } from './store/backends/sqlite-commits';
import { joinDatabase } from './store/backends/sqlite-file';
import { encrypter, memoryOf } from './store/chunk-encrypter';

/* What a launcher's threads run. */

async function serve(port: MessagePort, duty: Duty): Promise<void> {
  if (duty.role === 'chunks')
    return serveDeputy(port, encrypter(loadNacl(duty.crypto)), ({ encrypted }) => memoryOf(encrypted));
  const database = joinDatabase(duty.path);
  await serveDeputy(port, committer(database));
  database.close();
}

if (parentPort) void serve(parentPort, workerData as Duty);
