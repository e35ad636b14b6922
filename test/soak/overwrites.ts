import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { type Client, jsonOf, type Reply, type RequestOptions, show, succeeded } from '../rig/client';
import { assertNoLeaks } from './rig/audit';
import { spawnLauncher } from './rig/launchers';
import { inMiB, KiB, MiB, type Scenario, type ScenarioContext, until } from './rig/scenario';
import { sizeOfFolder } from './space';

const RECORD = '/v1/structured-data/document';
const OVERWRITES_PER_KILL = 100;
const AT_REST = 4 * MiB;

/** One chunk or two, of one random line over and over, so that a reader can tell a mix of two versions. */
const newContent = (context: ScenarioContext): Buffer =>
  Buffer.alloc(context.pick([100 * KiB, MiB, MiB + KiB]), randomBytes(KiB));

const isWhole = (body: Buffer): boolean =>
  body.length > KiB && body.equals(Buffer.alloc(body.length, body.subarray(0, KiB)));

class Killed extends Error {}

/** Asserts that the reply is a success, unless the launcher was killed. */
async function ask(client: Client, method: string, path: string, requestOptions?: RequestOptions): Promise<Reply> {
  const reply = await client.send(method, path, requestOptions);
  if (reply.status === 0) throw new Killed();
  assert.ok(succeeded(reply), `${method} ${path} gave ${show(reply)}`);
  return reply;
}

const handleIn = (reply: Reply): number => (jsonOf(reply) as { handleId: number }).handleId;

async function read(client: Client, path: string): Promise<void> {
  assert.ok(isWhole((await ask(client, 'GET', path)).body), `${path} is not one version`);
}

/** Fetches a draft, reads it, gives it content of its own, reads that, and drops it unsaved. */
async function useDraft(context: ScenarioContext, client: Client, name: string): Promise<void> {
  const dataId = handleIn(await ask(client, 'POST', '/data-id/structured-data', { json: { name } }));
  const draft = handleIn(await ask(client, 'GET', `/structured-data/handle/${dataId}`));
  await read(client, `/structured-data/${draft}`);
  await ask(client, 'PATCH', `/structured-data/${draft}`, { json: { data: newContent(context).toString('base64') } });
  await read(client, `/structured-data/${draft}`);
  await ask(client, 'DELETE', `/structured-data/handle/${draft}`);
}

/** Repeats a task until the launcher is killed, and gives how often it was done. */
async function untilKilled(task: () => Promise<unknown>): Promise<number> {
  let done = 0;
  try {
    for (; ; done++) await task();
  } catch (error) {
    if (error instanceof Killed) return done;
    throw error;
  }
}

/** Overwrites one large record `context.size` times on SQLite, beside readers and drafts, with occasional kills. */
export const overwritesOnSqlite: Scenario = async (context) => {
  const folder = context.folder();
  let launcher = await spawnLauncher(context, ['--data', folder]);
  let client = await launcher.anonymous.authorised();
  const { address } = await client.json<{ address: string }>('PUT', RECORD, { body: newContent(context) });
  const figures = { overwrites: 0, reads: 0, drafts: 0, kills: 0 };
  let peak = 0;
  while (figures.overwrites < context.size) {
    const killAt = Math.min(
      context.size,
      figures.overwrites + OVERWRITES_PER_KILL,
      figures.overwrites + context.size / 2,
    );
    async function overwrite(): Promise<void> {
      await ask(client, 'PUT', RECORD, { body: newContent(context), headers: { 'if-match': '*' } });
      peak = Math.max(peak, sizeOfFolder(folder));
      if (++figures.overwrites >= killAt) await launcher.kill();
    }
    const [drafts, reads] = await Promise.all([
      untilKilled(() => useDraft(context, client, address)),
      untilKilled(() => read(client, RECORD)),
      untilKilled(overwrite),
      untilKilled(overwrite),
    ]);
    figures.drafts += drafts;
    figures.reads += reads;
    figures.kills += 1;
    launcher = await spawnLauncher(context, ['--data', folder]);
    client = launcher.anonymous.withToken(client.token);
  }
  await read(client, RECORD);
  await assertNoLeaks(client);
  await until('the store shrinks', () => sizeOfFolder(folder) < AT_REST);
  return { ...figures, peakMiB: inMiB(peak), endMiB: inMiB(sizeOfFolder(folder)) };
};
