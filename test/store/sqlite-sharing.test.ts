import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SqliteBackend } from '../../src/store/backends/sqlite/backend';
import { chooseDriver, type Driver, hasWalResetBug, loadDriver } from '../../src/store/backends/sqlite/drivers';
import { openDatabase } from '../../src/store/backends/sqlite/file';
import { Program } from '../rig/program';
import { startCommand } from '../support/command';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

function openBackend(folder: string) {
  const warn = vi.fn<(warning: string) => void>();
  const backend = new SqliteBackend(folder, warn);
  onTestFinished(async () => {
    await backend.close();
    // An older SQLite rightly warns that the store is shared.
    expect(warn.mock.calls.flat().filter((warning) => !warning.includes('has a rare bug'))).toEqual([]);
  });
  return backend;
}

function open(...args: Parameters<typeof openDatabase>) {
  const database = openDatabase(...args);
  onTestFinished(() => database.close());
  return database;
}

/** Runs a script in another process, and waits for its first output. */
async function runElsewhere(script: string) {
  const program = new Program([process.execPath, '--no-warnings', '-e', script], { cwd: PROJECT_ROOT });
  onTestFinished(() => program[Symbol.asyncDispose]());
  await program.whileRunning(once(program.child.stdout, 'data'));
  return program;
}

test('a load under way survives the start, the maintenance and the reset of other launchers', async () => {
  const folder = scratchFolder();
  const backend = openBackend(folder);
  async function* entries() {
    yield { key: 'first', value: Buffer.from('1') };
    await openBackend(folder).shrink();
    const { url } = await startCommand(['--data', folder]);
    expect((await fetch(`${url}/_admin/reset`, { method: 'POST' })).status).toBe(200);
    await backend.shrink();
    yield { key: 'second', value: Buffer.from('2') };
  }
  await backend.replace(entries());
  expect((await backend.sizes('')).map(({ key }) => key)).toEqual(['first', 'second']);
});

test.each([
  ['maintenance', (backend: SqliteBackend) => backend.shrink()],
  ['reset', (backend: SqliteBackend) => backend.replace([])],
])("another process's staging table stays while it lives, and goes at the first %s after its death", async (_, act) => {
  const folder = scratchFolder();
  const loader = await runElsewhere(`
    async function* stalled() {
      console.log('loading');
      await new Promise(() => setInterval(() => {}, 1000));
    }
    require('.').createLauncher({ data: ${JSON.stringify(folder)} }).then((launcher) => launcher.loadSnapshot(stalled()));`);
  const backend = openBackend(folder);
  const database = open(folder);
  await act(backend);
  expect(database.tables().sort()).toEqual(['entries', expect.stringMatching(/^staging_/)]);
  await loader.stop('SIGKILL');
  await Promise.all([act(backend), act(openBackend(folder))]);
  expect(database.tables()).toEqual(['entries']);
});

test('the switch to WAL waits for a process that is writing', async () => {
  const folder = scratchFolder();
  open(folder).close();
  const driver =
    loadDriver().name === 'node:sqlite' ? "require('node:sqlite').DatabaseSync" : "require('better-sqlite3')";
  await runElsewhere(`
    const database = new (${driver})(${JSON.stringify(join(folder, 'store.sqlite'))});
    database.exec('PRAGMA journal_mode = DELETE; BEGIN IMMEDIATE');
    console.log('writing');
    setTimeout(() => database.close(), 300);`);
  expect(open(folder).pragma('journal_mode')).toBe('wal');
});

test('a store opens while another connection holds the write lock', () => {
  const folder = scratchFolder();
  expect(open(folder).transaction(() => open(folder).tables())).toEqual(['entries']);
});

test('the versions of SQLite with the WAL-reset bug are known', () => {
  const affected = ['3.7.0', '3.44.5', '3.45.9', '3.47.2', '3.50.6', '3.51.0', '3.51.2'];
  const fixed = ['3.44.6', '3.50.7', '3.50.10', '3.51.3', '3.52.0', '3.53.2', '3.100.0'];
  expect([...affected, ...fixed].filter((version) => hasWalResetBug({ version }))).toEqual(affected);
});

test.each([
  ['3.51.3', '3.53.2', 'node:sqlite'],
  ['3.47.2', '3.53.2', 'better-sqlite3'],
  ['3.47.2', '3.50.2', 'node:sqlite'],
  ['3.47.2', undefined, 'node:sqlite'],
  [undefined, '3.50.2', 'better-sqlite3'],
])('with SQLite %s in Node and %s in better-sqlite3, the driver is %s', (inNode, inAddon, chosen) => {
  const driver = (name: Driver['name'], version: string) => ({ ...loadDriver(), name, version });
  function loadAddon() {
    if (!inAddon) throw new Error('It is not built');
    return driver('better-sqlite3', inAddon);
  }
  expect(chooseDriver(inNode ? driver('node:sqlite', inNode) : undefined, loadAddon).name).toBe(chosen);
});

test('a SQLite with the bug warns only while another process has the store open', async () => {
  const folder = scratchFolder();
  function warningsUnder(version: string) {
    const warn = vi.fn();
    open(folder, warn, { ...loadDriver(), version }).close();
    return warn.mock.calls.flat();
  }
  expect(warningsUnder('3.47.2')).toEqual([]);
  const { program } = await startCommand(['--data', folder]);
  expect(warningsUnder('3.47.2')).toEqual([expect.stringMatching(/SQLite 3\.47\.2 has a rare bug/)]);
  expect(warningsUnder('3.51.3')).toEqual([]);
  await program.stop('SIGKILL');
  expect(warningsUnder('3.47.2')).toEqual([]);
});
