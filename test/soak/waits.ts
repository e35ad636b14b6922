import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { show } from '../rig/client';
import { HEAVY_REQUESTS, type Measure } from './rig/heavy-requests';
import { newDatabase, spawnLauncher } from './rig/launchers';
import type { Metrics, Scenario, ScenarioContext } from './rig/scenario';

const BOUND_MS = 250;
const FULL_SIZE = 100_000;

/** At the full size, a listing or a memory store needs more heap than the other scenarios allow. */
const HEAP_MIB = 1024;

/**
 * Sends the heaviest valid request of each family, and measures how many milliseconds `/health` waits meanwhile. The
 * size is the number of nodes in a tree, and the other inputs scale with it. Only a full-size run must meet the bound.
 */
async function longestWaits(context: ScenarioContext, store: string[]): Promise<Metrics> {
  const wide = context.folder();
  for (let n = 0; n < context.size; n++) writeFileSync(join(wide, `file ${n}`), '');
  const launcher = await spawnLauncher(context, [...store, '--site', `wide=${wide}`, '--no-watch'], [], HEAP_MIB);
  const { anonymous } = launcher;
  const client = (await anonymous.authorised()).withLongTimeout();
  const waits: Record<string, number> = {};

  const measure: Measure = async (family, status, method, path, requestOptions) => {
    const answered = new AbortController();
    const sent = client.send(method, path, requestOptions).finally(() => answered.abort());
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

  for (const family of HEAVY_REQUESTS) await family(client, measure, context.size / FULL_SIZE);
  const longest = Math.max(...Object.values(waits));
  if (context.size >= FULL_SIZE) assert.ok(longest <= BOUND_MS, `Others waited too long: ${JSON.stringify(waits)}`);
  return { ...waits, longest };
}

export const waitsInMemory: Scenario = (context) => longestWaits(context, ['--memory']);

export const waitsOnSqlite: Scenario = (context) => longestWaits(context, ['--data', context.folder()]);

export const waitsOnPostgres: Scenario = async (context) =>
  longestWaits(context, ['--database-url', await newDatabase(context)]);
