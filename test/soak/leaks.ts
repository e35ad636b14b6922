import assert from 'node:assert/strict';
import { LIMITS } from '../../src/core/limits';
import { addressOf, type Client, watchPath } from '../rig/client';
import { spawnLauncher } from './rig/launchers';
import { createSampleData, NAME } from './rig/sample-data';
import { type Metrics, inMiB, inParallel, MiB, type Scenario, type ScenarioContext } from './rig/scenario';

const CONNECTIONS = 16;
/** Compiled code and the sizes of tables vary by about this much. */
const NOISE_BYTES = 2 * MiB;

/**
 * Takes `context.size` steps. Compares the memory in use at the end with that after a fifth of them, when every table
 * is already full.
 */
async function staysFlat(
  context: ScenarioContext,
  prepare: (client: Client) => Promise<(n: number) => Promise<unknown>>,
): Promise<Metrics> {
  const warmUp = Math.floor(context.size / 5);
  const cap = String(Math.min(LIMITS.maxHandles.byDefault, Math.floor(warmUp / 4)));
  const launcher = await spawnLauncher(context, [
    '--data',
    context.folder(),
    '--max-handles',
    cap,
    '--max-open-handles',
    cap,
  ]);
  const client = await launcher.anonymous.authorised();
  await createSampleData(client);
  const step = await prepare(client);
  await inParallel(warmUp, CONNECTIONS, step);
  const warm = await launcher.usage();
  await inParallel(context.size - warmUp, CONNECTIONS, step);
  const end = await launcher.usage();
  assert.ok(end.bytes - warm.bytes < NOISE_BYTES, `Memory grew from ${inMiB(warm.bytes)} to ${inMiB(end.bytes)} MiB`);
  return {
    requests: context.size,
    warmMiB: inMiB(warm.bytes),
    endMiB: inMiB(end.bytes),
    peakResidentMiB: inMiB(end.peakResident),
  };
}

/** An app makes drafts and never drops one. The size is the number of handles. */
export const leakedHandles: Scenario = (context) =>
  staysFlat(context, (client) => {
    const data = Buffer.alloc(1000).toString('base64');
    return Promise.resolve((n) => client.must('POST', '/structured-data', { json: { name: addressOf(`${n}`), data } }));
  });

/** Callers without a token read by handle, which they never drop, by `/v1` and by name. The size is the reads. */
export const anonymousReads: Scenario = (context) =>
  staysFlat(context, async (client) => {
    const anonymous = client.withToken(undefined);
    const dataId = await anonymous.handle('POST', '/data-id/structured-data', { json: { name: addressOf(NAME) } });
    const paths = [`/structured-data/handle/${dataId}`, `/v1/structured-data/${NAME}`, `/dns/${NAME}/${NAME}/${NAME}`];
    return (n) => anonymous.must('GET', `${paths[n % paths.length] ?? ''}?n=${n}`);
  });

/** Callers follow a record that all share and one of their own, and leave at the first event. The size is the streams. */
export const abandonedWatches: Scenario = (context) =>
  staysFlat(context, (client) =>
    Promise.resolve(async (n) => {
      const stream = await client.must('GET', watchPath(`/v1/structured-data/${NAME}`, `/v1/appendable-data/${n}`));
      stream.leave?.();
    }),
  );
