import assert from 'node:assert/strict';
import type { Client } from '../rig/client';
import { assertNoWaste } from './rig/audit';
import { newDatabase, spawnLaunchers } from './rig/launchers';
import { Round, tally } from './rig/workload';
import { type Figures, inParallel, type Scenario, type Trial } from './rig/scenario';

const CLIENTS = 24;
const WRITES_PER_ROUND = 200;

/** In the middle of each round, one launcher is reset or loads a snapshot while clients write at both. */
async function upheave(trial: Trial, args: string[]): Promise<Figures> {
  const launchers = await spawnLaunchers(trial, 2, args);
  const any = (): Client => trial.pick(launchers);
  const snapshot = async (): Promise<Buffer> => (await any().must('GET', '/_admin/snapshot')).body;
  const empty = await snapshot();
  const rounds = Array.from({ length: trial.size }, (_, n) => new Round(trial, `round${n}`));

  for (const [n, round] of rounds.entries()) {
    await any().must('POST', '/_admin/reset');
    const { token } = await any().authorised();
    await round.prepare(any().withToken(token));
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

    const moment = 30 + trial.below(50);
    await inParallel(WRITES_PER_ROUND, CLIENTS, async (step) => {
      if (step === moment) return round.rewind(replaceStore);
      const write = round.write(any().withToken(token));
      underWay.add(write);
      await write;
    });
    await inParallel(WRITES_PER_ROUND / 4, CLIENTS, () => round.write(any().withToken(token)));
    assert.deepEqual(await round.check(any().withToken(token)), []);
    await assertNoWaste(any());
  }
  const { acknowledged, unknown } = tally(rounds);
  return { upheavals: trial.size, acknowledgedAfter: acknowledged, acknowledgedDuring: unknown };
}

/** In both, the size is the number of rounds. */
export const upheavalsOnOneFolder: Scenario = (trial) => upheave(trial, ['--data', trial.folder()]);

export const upheavalsOnPostgres: Scenario = async (trial) =>
  upheave(trial, ['--database-url', await newDatabase(trial)]);
