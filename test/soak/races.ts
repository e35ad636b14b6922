import assert from 'node:assert/strict';
import { SqliteBackend } from '../../src/store/backends/sqlite/backend';
import type { Commit } from '../../src/store/kv/backend';
import type { Client } from '../rig/client';
import { assertNoWaste } from './rig/audit';
import { embedLauncher, newDatabase, spawnLaunchers } from './rig/launchers';
import { Round, tally, verifyRecords } from './rig/workload';
import { type Figures, inParallel, type Scenario, type Trial } from './rig/scenario';

const CLIENTS = 64;

/** Spreads the clients over the launchers, all with one token, for `trial.size` rounds. */
async function race(trial: Trial, launchers: readonly Client[]): Promise<{ rounds: Round[]; faults: string[] }> {
  const { token } = await trial.pick(launchers).authorised();
  const clients = launchers.map((launcher) => launcher.withToken(token));
  const rounds = Array.from({ length: trial.size }, (_, n) => new Round(trial, `round${n}`));
  const faults: string[] = [];
  for (const round of rounds) {
    await round.prepare(trial.pick(clients));
    await inParallel(CLIENTS, CLIENTS, async () => {
      const client = trial.pick(clients);
      while (!round.isFull) await round.write(client);
    });
    faults.push(...(await round.check(trial.pick(clients))));
  }
  return { rounds, faults };
}

async function raceCleanly(trial: Trial, count: number, args: string[]): Promise<Figures> {
  const launchers = await spawnLaunchers(trial, count, args);
  const { rounds, faults } = await race(trial, launchers);
  assert.deepEqual(faults, []);
  const { unknown, acknowledged, refused } = tally(rounds);
  assert.equal(unknown, 0, 'Some writes got a 503 or no reply');
  assert.ok(refused > 0, 'No two clients ever met');
  await assertNoWaste(trial.pick(launchers));
  return { acknowledged, refused, recordsVerified: await verifyRecords(trial.pick(launchers)) };
}

/** In each of these, the size is the number of rounds. */
export const raceOnSqlite: Scenario = (trial) => raceCleanly(trial, 1, ['--data', trial.folder()]);

export const raceOnOneFolder: Scenario = (trial) => raceCleanly(trial, 2, ['--data', trial.folder()]);

export const raceOnPostgres: Scenario = async (trial) =>
  raceCleanly(trial, 2, ['--database-url', await newDatabase(trial)]);

class UncheckedBackend extends SqliteBackend {
  override commit({ checks, writes }: Commit): Promise<boolean> {
    // Commits that change files or link counts keep their checks. Without them content would be freed while in use,
    // and a failed read would end the run before the checker had its turn.
    const changesContent = [...writes.keys()].some((key) => /^(node|lease|garbage|blob)\//.test(key));
    return super.commit({ checks: changesContent ? checks : new Map(), writes });
  }
}

/** The control. It takes two launchers, because within one the writers of a record take turns anyway. */
export const raceWithoutCompareAndSwap: Scenario = async (trial) => {
  const folder = trial.folder();
  const start = async (): Promise<Client> =>
    (await embedLauncher(trial, new UncheckedBackend(folder, console.warn))).anonymous;
  const { faults } = await race(trial, [await start(), await start()]);
  const count = (kind: string): number => faults.filter((fault) => fault.startsWith(kind)).length;
  const caught = { lostWrites: count('lost'), placesWithSeveralWinners: count('several winners') };
  assert.ok(Math.min(...Object.values(caught)) > 0, `The checker missed a broken backend: ${JSON.stringify(caught)}`);
  return caught;
};
