import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runSql } from '../rig/postgres-cluster';
import { newDatabase, spawnLauncher } from './rig/launchers';
import { type Metrics, inMiB, MiB, type Scenario, type ScenarioContext, until } from './rig/scenario';

const BOUND = 100 * MiB;
const AT_REST = 2 * MiB;

/** Uploads and deletes a file `context.size` times. Then leaves one there, and resets. */
async function churn(
  context: ScenarioContext,
  args: string[],
  measure: () => number | Promise<number>,
): Promise<Metrics> {
  const { anonymous } = await spawnLauncher(context, args);
  const client = await anonymous.authorised();
  let peak = 0;
  for (let n = 0; n < context.size; n++) {
    await client.must('POST', '/nfs/file/app/file', { body: randomBytes(2 * MiB) });
    await client.must('DELETE', '/nfs/file/app/file');
    peak = Math.max(peak, await measure());
  }
  assert.ok(peak < BOUND, `The store grew to ${inMiB(peak)} MiB`);
  await until('the store shrinks', async () => (await measure()) < AT_REST);
  await client.must('POST', '/nfs/file/app/file', { body: randomBytes(20 * MiB) });
  await anonymous.must('POST', '/_admin/reset');
  const afterReset = await measure();
  assert.ok(afterReset < AT_REST, `A reset left ${inMiB(afterReset)} MiB`);
  return { peakMiB: inMiB(peak), afterResetMiB: inMiB(afterReset) };
}

export const sizeOfFolder = (folder: string): number =>
  readdirSync(folder).reduce(
    (sum, name) => sum + (statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );

export const spaceOnSqlite: Scenario = (context) => {
  const folder = context.folder();
  return churn(context, ['--data', folder], () => sizeOfFolder(folder));
};

export const spaceOnPostgres: Scenario = async (context) => {
  const url = await newDatabase(context);
  const query = "SELECT pg_total_relation_size('safe_launcher_entries') AS size";
  return churn(context, ['--database-url', url], async () => Number((await runSql(url, query))[0]?.size));
};
