import assert from 'node:assert/strict';
import { assertRefused, type Client } from '../rig/client';
import { startCluster } from '../rig/postgres-cluster';
import { assertNoWaste } from './rig/audit';
import { spawnLauncher } from './rig/launchers';
import { Round, tally, verifyRecords } from './rig/workload';
import { type Figures, inParallel, type Scenario, type Trial, until } from './rig/scenario';

const WRITERS = 8;

interface Victim {
  kill(): Promise<void>;
  /** Gives a client once the launcher serves again. Its token is the one from before the kill. */
  revive(): Promise<Client>;
}

/** Kills the victim `trial.size` times, each time while several writes are under way. */
async function crashRepeatedly(trial: Trial, first: Client, victim: Victim): Promise<Figures> {
  const rounds: Round[] = [];
  let client = first;
  while (rounds.length < trial.size) {
    const round = new Round(trial, `round${rounds.length}`);
    rounds.push(round);
    await round.prepare(client);
    const killAfter = 5 + trial.below(60);
    let killed: Promise<void> | undefined;
    await inParallel(WRITERS, WRITERS, async () => {
      while (!killed) {
        await round.write(client);
        if (round.writes.length >= killAfter) killed ??= victim.kill();
      }
    });
    await killed;
    client = await victim.revive();
    assert.deepEqual(await round.check(client), []);
  }
  // A later crash must not have harmed what an earlier one left whole.
  for (const round of rounds) assert.deepEqual(await round.check(client), []);
  await assertNoWaste(client);
  return { kills: trial.size, ...tally(rounds), recordsVerified: await verifyRecords(client) };
}

/** SIGKILL of a launcher on SQLite. The size is the number of kills. */
export const killLauncher: Scenario = async (trial) => {
  const args = ['--data', trial.folder()];
  let launcher = await spawnLauncher(trial, args);
  const client = await launcher.anonymous.authorised();
  return crashRepeatedly(trial, client, {
    kill: () => launcher.kill(),
    async revive() {
      launcher = await spawnLauncher(trial, args);
      return launcher.anonymous.withToken(client.token);
    },
  });
};

/** SIGKILL of every process of PostgreSQL, under a launcher that keeps running. The size is the number of kills. */
export const killPostgres: Scenario = async (trial) => {
  // Without `synchronous_commit` the server loses commits that it has acknowledged, so the launcher has to override
  // it. `fsync` would only slow each recovery: what a killed process has written stays with the kernel.
  const cluster = await startCluster({ synchronous_commit: 'off', fsync: 'off' });
  trial.defer(cluster.stop);
  const { anonymous } = await spawnLauncher(trial, ['--database-url', cluster.url]);
  const client = await anonymous.authorised();
  return crashRepeatedly(trial, client, {
    kill: cluster.kill,
    async revive() {
      assertRefused(await anonymous.send('GET', '/health'), 503, -19);
      await cluster.start();
      await until('the launcher recovers', async () => (await anonymous.send('GET', '/health')).status === 200);
      return client;
    },
  });
};
