import assert from 'node:assert/strict';
import type { Client } from '../rig/client';
import { assertNoLeaks } from './rig/audit';
import { newDatabase, spawnLaunchers } from './rig/launchers';
import { type Metrics, inParallel, type Scenario, type ScenarioContext } from './rig/scenario';
import { Workload, tally } from './rig/workload';

const CLIENTS = 24;
const WRITES_PER_WORKLOAD = 200;

/** In the middle of each workload, one launcher is reset or loads a snapshot while clients write at both. */
async function resetDuringWrites(context: ScenarioContext, args: string[]): Promise<Metrics> {
  const launchers = await spawnLaunchers(context, 2, args);
  const any = (): Client => context.pick(launchers);
  const snapshot = async (): Promise<Buffer> => (await any().must('GET', '/_admin/snapshot')).body;
  const empty = await snapshot();
  const workloads = Array.from({ length: context.size }, (_, n) => new Workload(context, `workload${n}`));

  for (const [n, workload] of workloads.entries()) {
    await any().must('POST', '/_admin/reset');
    const { token } = await any().authorised();
    await workload.prepare(any().withToken(token));
    const body = await snapshot();
    const underWay = new Set<Promise<void>>();

    async function replaceStore(): Promise<void> {
      if (n % 2 === 1) {
        await any().must('POST', '/_admin/reset');
        await Promise.all(underWay);
        assert.ok(empty.equals(await snapshot()), 'A write that began before a reset has landed after it');
      }
      await any().must('PUT', '/_admin/snapshot', { body });
    }

    const resetAt = 30 + context.below(50);
    await inParallel(WRITES_PER_WORKLOAD, CLIENTS, async (step) => {
      if (step === resetAt) return workload.rewind(replaceStore);
      const write = workload.write(any().withToken(token));
      underWay.add(write);
      await write;
    });
    await inParallel(WRITES_PER_WORKLOAD / 4, CLIENTS, () => workload.write(any().withToken(token)));
    assert.deepEqual(await workload.check(any().withToken(token)), []);
    await assertNoLeaks(any());
  }
  const { acknowledged, unknown } = tally(workloads);
  return { resets: context.size, acknowledgedAfter: acknowledged, acknowledgedDuring: unknown };
}

/** In both scenarios, the size is the number of workloads. */
export const resetsOnOneFolder: Scenario = (context) => resetDuringWrites(context, ['--data', context.folder()]);

export const resetsOnPostgres: Scenario = async (context) =>
  resetDuringWrites(context, ['--database-url', await newDatabase(context)]);
