import { createStore, startPostgres, whyNoPostgres } from '../../test/rig/postgres-cluster';
import { startLauncher } from '../rig/servers';
import { v1Create, v1Read } from '../rig/workloads';
import { race } from './throughput';

async function measure(databaseUrl: string): Promise<void> {
  await using one = await startLauncher('--database-url', databaseUrl);
  await using two = await startLauncher('--database-url', databaseUrl);
  await race({
    '/v1 read, one launcher': await v1Read(one.client),
    '/v1 read, two launchers': [await v1Read(one.client), await v1Read(two.client)],
    '/v1 create, one launcher': v1Create(one.client),
    '/v1 create, two launchers': [v1Create(one.client), v1Create(two.client)],
  });
}

/** Gives `use` the URL of an empty store, if this machine can run PostgreSQL. */
export async function withPostgres(use: (databaseUrl: string) => Promise<void>): Promise<void> {
  if (whyNoPostgres) return console.log(`  Skipped: ${whyNoPostgres}`);
  const cluster = await startPostgres();
  try {
    const store = await createStore(cluster.url);
    await use(store.url).finally(() => store.drop());
  } finally {
    await cluster.stop();
  }
}

export const postgresql = (): Promise<void> => withPostgres(measure);
