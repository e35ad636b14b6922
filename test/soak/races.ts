import assert from 'node:assert/strict';
import { SqliteBackend } from '../../src/store/backends/sqlite/backend';
import type { Commit } from '../../src/store/kv/backend';
import type { Client } from '../rig/client';
import { assertNoLeaks } from './rig/audit';
import { embedLauncher, newDatabase, spawnLaunchers } from './rig/launchers';
import { type Metrics, inParallel, type Scenario, type ScenarioContext } from './rig/scenario';
import { Workload, tally, verifyRecords } from './rig/workload';

const CLIENTS = 64;

/** Spreads the clients over the launchers, all with one token, and runs `context.size` workloads. */
async function race(
  context: ScenarioContext,
  launchers: readonly Client[],
): Promise<{ workloads: Workload[]; violations: string[] }> {
  const { token } = await context.pick(launchers).authorised();
  const clients = launchers.map((launcher) => launcher.withToken(token));
  const workloads = Array.from({ length: context.size }, (_, n) => new Workload(context, `workload${n}`));
  const violations: string[] = [];
  for (const workload of workloads) {
    await workload.prepare(context.pick(clients));
    await inParallel(CLIENTS, CLIENTS, async () => {
      const client = context.pick(clients);
      while (!workload.isFull) await workload.write(client);
    });
    violations.push(...(await workload.check(context.pick(clients))));
  }
  return { workloads, violations };
}

async function raceCleanly(context: ScenarioContext, count: number, args: string[]): Promise<Metrics> {
  const launchers = await spawnLaunchers(context, count, args);
  const { workloads, violations } = await race(context, launchers);
  assert.deepEqual(violations, []);
  const { unknown, acknowledged, refused } = tally(workloads);
  assert.equal(unknown, 0, 'Some writes got a 503 or no reply');
  assert.ok(refused > 0, 'No two writes ever conflicted');
  await assertNoLeaks(context.pick(launchers));
  return { acknowledged, refused, recordsVerified: await verifyRecords(context.pick(launchers)) };
}

/** In each of these scenarios, the size is the number of workloads. */
export const raceOnSqlite: Scenario = (context) => raceCleanly(context, 1, ['--data', context.folder()]);

export const raceOnOneFolder: Scenario = (context) => raceCleanly(context, 2, ['--data', context.folder()]);

export const raceOnPostgres: Scenario = async (context) =>
  raceCleanly(context, 2, ['--database-url', await newDatabase(context)]);

class UncheckedBackend extends SqliteBackend {
  override commit({ checks, writes }: Commit): Promise<boolean> {
    // Commits that change files or link counts keep their checks. Without them content would be freed while in use,
    // and a failed read would end the run before the checker had its turn.
    const changesContent = [...writes.keys()].some((key) => /^(node|lease|garbage|blob)\//.test(key));
    return super.commit({ checks: changesContent ? checks : new Map(), writes });
  }
}

/**
 * Proves that the checker notices a broken backend. It needs two launchers, because one launcher queues the writes to a
 * record.
 */
export const raceWithoutCompareAndSwap: Scenario = async (context) => {
  const folder = context.folder();
  const start = async (): Promise<Client> =>
    (await embedLauncher(context, new UncheckedBackend(folder, console.warn))).anonymous;
  const { violations } = await race(context, [await start(), await start()]);
  const count = (kind: string): number => violations.filter((violation) => violation.startsWith(kind)).length;
  const caught = { lostWrites: count('lost'), targetsWithSeveralWinners: count('several winners') };
  assert.ok(Math.min(...Object.values(caught)) > 0, `The checker missed a broken backend: ${JSON.stringify(caught)}`);
  return caught;
};
