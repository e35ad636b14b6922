import assert from 'node:assert/strict';
import { assertRefused, type Client } from '../rig/client';
import { startCluster } from '../rig/postgres-cluster';
import { assertNoLeaks } from './rig/audit';
import { spawnLauncher } from './rig/launchers';
import { type Metrics, inParallel, type Scenario, type ScenarioContext, until } from './rig/scenario';
import { Workload, tally, verifyRecords } from './rig/workload';

const WRITERS = 8;

interface CrashTarget {
  kill(): Promise<void>;
  /** Gives a client once the launcher serves again. Its token is the one from before the kill. */
  revive(): Promise<Client>;
}

/** Kills the target `context.size` times, each time while several writes are under way. */
async function crashRepeatedly(context: ScenarioContext, first: Client, target: CrashTarget): Promise<Metrics> {
  const workloads: Workload[] = [];
  let client = first;
  while (workloads.length < context.size) {
    const workload = new Workload(context, `workload${workloads.length}`);
    workloads.push(workload);
    await workload.prepare(client);
    const killAfter = 5 + context.below(60);
    let killed: Promise<void> | undefined;
    await inParallel(WRITERS, WRITERS, async () => {
      while (!killed) {
        await workload.write(client);
        if (workload.writes.length >= killAfter) killed ??= target.kill();
      }
    });
    await killed;
    client = await target.revive();
    assert.deepEqual(await workload.check(client), []);
  }
  // Checks again, because a later crash must not damage data that survived an earlier one.
  for (const workload of workloads) assert.deepEqual(await workload.check(client), []);
  await assertNoLeaks(client);
  return { kills: context.size, ...tally(workloads), recordsVerified: await verifyRecords(client) };
}

/** SIGKILL of a launcher on SQLite. The size is the number of kills. */
export const killLauncher: Scenario = async (context) => {
  const args = ['--data', context.folder()];
  let launcher = await spawnLauncher(context, args);
  const client = await launcher.anonymous.authorised();
  return crashRepeatedly(context, client, {
    kill: () => launcher.kill(),
    async revive() {
      launcher = await spawnLauncher(context, args);
      return launcher.anonymous.withToken(client.token);
    },
  });
};

/** SIGKILL of every process of PostgreSQL, under a launcher that keeps running. The size is the number of kills. */
export const killPostgres: Scenario = async (context) => {
  // Without `synchronous_commit` the server loses commits that it has acknowledged, so the launcher has to override
  // it. `fsync` would only slow each recovery: what a killed process has written stays with the kernel.
  const cluster = await startCluster({ synchronous_commit: 'off', fsync: 'off' });
  context.defer(cluster.stop);
  const { anonymous } = await spawnLauncher(context, ['--database-url', cluster.url]);
  const client = await anonymous.authorised();
  return crashRepeatedly(context, client, {
    kill: cluster.kill,
    async revive() {
      assertRefused(await anonymous.send('GET', '/health'), 503, -19);
      await cluster.start();
      await until('the launcher recovers', async () => (await anonymous.send('GET', '/health')).status === 200);
      return client;
    },
  });
};
