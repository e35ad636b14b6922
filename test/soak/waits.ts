import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { show } from '../rig/client';
import { HEAVY_REQUESTS, type Measure } from './rig/heavy-requests';
import { newDatabase, spawnLauncher } from './rig/launchers';
import type { Figures, Scenario, Trial } from './rig/scenario';

const BOUND_MS = 250;
const FULL_SIZE = 100_000;

/** A listing of the full size, or a memory store of it, is more than the usual cap on the heap allows. */
const HEAP_MIB = 1024;

/**
 * The worst legal request of each family, and the longest that `/health` waited meanwhile, in milliseconds. The size
 * is the nodes in a tree, and the rest is in proportion. Only a run at the full size is held to the bound.
 */
async function longestWaits(trial: Trial, store: string[]): Promise<Figures> {
  const wide = trial.folder();
  for (let n = 0; n < trial.size; n++) writeFileSync(join(wide, `file ${n}`), '');
  const launcher = await spawnLauncher(trial, [...store, '--site', `wide=${wide}`, '--no-watch'], [], HEAP_MIB);
  const { anonymous } = launcher;
  const client = (await anonymous.authorised()).patient();
  const waits: Record<string, number> = {};

  const measure: Measure = async (family, status, method, path, sending) => {
    const answered = new AbortController();
    const sent = client.send(method, path, sending).finally(() => answered.abort());
    let longest = 0;
    while (!answered.signal.aborted) {
      const started = performance.now();
      await anonymous.must('GET', '/health');
      longest = Math.max(longest, Math.round(performance.now() - started));
      await sleep(2);
    }
    waits[family] = Math.max(waits[family] ?? 0, longest);
    const reply = await sent;
    assert.equal(reply.status, status, `${method} ${path} gave ${show(reply)}`);
  };

  for (const family of HEAVY_REQUESTS) await family(client, measure, trial.size / FULL_SIZE);
  const longest = Math.max(...Object.values(waits));
  if (trial.size >= FULL_SIZE) assert.ok(longest <= BOUND_MS, `Others waited too long: ${JSON.stringify(waits)}`);
  return { ...waits, longest };
}

export const waitsInMemory: Scenario = (trial) => longestWaits(trial, ['--memory']);

export const waitsOnSqlite: Scenario = (trial) => longestWaits(trial, ['--data', trial.folder()]);

export const waitsOnPostgres: Scenario = async (trial) =>
  longestWaits(trial, ['--database-url', await newDatabase(trial)]);
