import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { FORMAT_VERSION } from '../../src/store/kv/backend';
import { assertRefused } from '../rig/client';
import { StartFailure } from '../rig/program';
import { assertHoldsFiles, contentOf, deleteOnFullDisk, fill } from './full-disk';
import { spawnLauncher } from './rig/launchers';
import { KiB, MiB, type Scenario, type ScenarioContext } from './rig/scenario';
import { SmallDisk } from './rig/small-disk';

const fileIn = (folder: string): string => join(folder, 'store.sqlite');

function withDatabase<T>(folder: string, work: (database: Database.Database) => T): T {
  const database = new Database(fileIn(folder));
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** A folder with a store in it that no launcher has open. */
async function usedFolder(context: ScenarioContext): Promise<string> {
  const folder = context.folder();
  const launcher = await spawnLauncher(context, ['--data', folder]);
  await launcher.anonymous.authorised();
  await launcher.kill();
  withDatabase(folder, (database) => database.pragma('wal_checkpoint(TRUNCATE)'));
  return folder;
}

/** Asserts that the launcher exits with one line that names the folder and the cause, and that it changes no file. */
async function assertWillNotStart(
  context: ScenarioContext,
  folder: string,
  cause: RegExp,
  wrapper?: string[],
): Promise<void> {
  const files = (): [string, Buffer][] => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
  const before = files();
  await assert.rejects(spawnLauncher(context, ['--data', folder], wrapper), (failure) => {
    assert.ok(failure instanceof StartFailure && failure.status === 1, String(failure));
    assert.match(failure.stderr, /^[^\n]+\n$/);
    assert.match(failure.stderr, cause);
    return failure.stderr.includes(folder);
  });
  assert.deepEqual(files(), before);
}

/** The launcher must refuse these stores when it starts. The size is the number of random files that are tried. */
export const unusableStores: Scenario = async (context) => {
  for (let n = 0; n < context.size; n++) {
    const folder = context.folder();
    // SQLite itself would take a file of one byte for an empty one.
    const length = n === 0 ? 1 : 2 + context.below(8 * KiB);
    writeFileSync(fileIn(folder), Buffer.from(Array.from({ length }, () => context.below(256))));
    await assertWillNotStart(context, folder, /not a database/);
  }

  const foreign = context.folder();
  withDatabase(foreign, (database) => database.exec('CREATE TABLE notes (text)'));
  await assertWillNotStart(context, foreign, /another program/);

  const newer = await usedFolder(context);
  withDatabase(newer, (database) => database.pragma(`user_version = ${FORMAT_VERSION + 1}`));
  await assertWillNotStart(context, newer, new RegExp(`format version ${FORMAT_VERSION + 1}`));

  // Root ignores file modes, so the launcher is run without that capability.
  const withoutRootOverride = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const empty = context.folder();
  const used = await usedFolder(context);
  const readOnlyFile = await usedFolder(context);
  for (const path of [empty, used, fileIn(readOnlyFile)]) {
    chmodSync(path, 0o500);
    context.defer(() => chmodSync(path, 0o700));
  }
  for (const folder of [empty, used, readOnlyFile]) {
    await assertWillNotStart(context, folder, /permission denied|read-?only/, withoutRootOverride);
  }
  return { refused: context.size + 5 };
};

/**
 * Writes until a file size limit is reached and, where one can be mounted, until a real disk is full. The size is in
 * MiB.
 */
export const fullDisk: Scenario = async (context) => {
  const folder = context.folder();
  const args = ['--data', folder];
  const limited = await spawnLauncher(context, args, [
    'sh',
    '-c',
    `ulimit -f ${context.size * 2048} && exec "$@"`,
    'sh',
  ]);
  const client = await limited.anonymous.authorised();
  const { count, refusal } = await fill(client);
  assertRefused(refusal, 503, -27, /disk/);
  await assertHoldsFiles(client, count);
  await limited.kill();
  const freed = (await spawnLauncher(context, args)).anonymous.withToken(client.token);
  await freed.must('POST', `/nfs/file/app/${count}`, { body: contentOf(count) });
  await assertHoldsFiles(freed, count + 1);

  const disk = await SmallDisk.mount(context, context.size * MiB);
  const filesUntilDiskFull = disk ? await deleteOnFullDisk(context, disk) : 'not run: no disk can be mounted here';
  return { filesUntilSizeLimit: count, filesUntilDiskFull };
};

/** Flips one bit at a time in the stored chunks of a file, and in its data map. The size is the number of flips. */
export const damagedChunks: Scenario = async (context) => {
  const folder = context.folder();
  const client = await (await spawnLauncher(context, ['--data', folder])).anonymous.authorised();
  const path = '/nfs/file/app/large';
  const body = Buffer.alloc(2.5 * MiB, 'seven b');
  await client.must('POST', path, { body });
  const database = new Database(fileIn(folder));
  context.defer(() => database.close());
  const update = database.prepare('UPDATE entries SET value = ? WHERE key = ?');
  const entries = database
    .prepare<[], { key: string; value: Buffer }>(
      "SELECT * FROM entries WHERE key LIKE 'chunk/%' OR key LIKE 'immutable/%'",
    )
    .all();
  const counts = { refused: 0, cutShort: 0 };
  for (let flip = 0; flip < context.size; flip++) {
    const { key, value } = context.pick(entries);
    const damaged = Buffer.from(value);
    const offset = context.below(value.length);
    damaged.writeUInt8(value.readUInt8(offset) ^ (1 << context.below(8)), offset);
    update.run(damaged, key);
    const reply = await client.send('GET', path);
    // Once a reply has begun, breaking it off is the only way to refuse.
    if (reply.status !== 0) assertRefused(reply, 503, -19, /damaged/);
    counts[reply.status === 0 ? 'cutShort' : 'refused'] += 1;
    update.run(value, key);
  }
  assert.ok((await client.must('GET', path)).body.equals(body));
  return counts;
};
