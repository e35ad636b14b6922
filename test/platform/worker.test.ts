import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CHUNK_BYTES, encryptChunk } from '../../src/core/chunk';
import { TaskWorker, type WorkerConfig } from '../../src/platform/worker';
import { openDatabase } from '../../src/store/backends/sqlite/file';
import { ChunkEncrypter } from '../../src/store/content/chunk-encrypter';
import type { Commit } from '../../src/store/kv/backend';
import { folderOf } from '../support/files';
import { nacl } from '../support/records';
import { scratchFolder } from '../support/scratch';

const HERE = 'done on the event loop';
const LONG_TIMEOUT = { timeout: 30_000 };

/** A worker whose fallback on the event loop takes `ms` for each task, and writes nothing. */
function workerFor(config: WorkerConfig, ms: number, warn = console.warn) {
  const worker = new TaskWorker<Commit[], unknown>(
    config,
    () => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      return HERE;
    },
    warn,
  );
  onTestFinished(() => worker.close());
  return worker;
}

function storeIn(folder: string) {
  const database = openDatabase(folder);
  onTestFinished(() => database.close());
  return { database, config: { role: 'commits', path: database.path, identity: database.identity } as const };
}

async function startWriter() {
  const { database, config } = storeIn(scratchFolder());
  const worker = workerFor(config, 50);
  await expect.poll(() => worker.run([]), LONG_TIMEOUT).toEqual([]);
  return { database, worker };
}

const claim = (key: string, text: string): Commit => ({
  checks: new Map([[key, undefined]]),
  writes: new Map([[key, Buffer.from(text)]]),
});

test('slow commits move to a thread, which keeps their order and finishes them before it closes', async () => {
  const { database, worker } = await startWriter();
  const answers = Promise.all([worker.run([claim('a', 'one'), claim('b', '')]), worker.run([claim('a', 'two')])]);
  await worker.close();
  expect(await answers).toEqual([[true, true], [false]]);
  expect(database.prepare('SELECT key, value FROM entries').all()).toEqual([
    { key: 'a', value: Buffer.from('one') },
    { key: 'b', value: Buffer.alloc(0) },
  ]);
});

test("a thread's failure keeps its code and writes nothing, and the next job is done", async () => {
  const { database, worker } = await startWriter();
  database.exec(
    "CREATE TRIGGER picky BEFORE INSERT ON entries WHEN new.key = 'b' BEGIN SELECT raise(ABORT, 'Not b'); END",
  );
  await expect(worker.run([claim('a', ''), claim('b', '')])).rejects.toMatchObject({
    message: 'Not b',
    code: expect.stringContaining('SQLITE'),
  });
  expect(await worker.run([claim('a', '')])).toEqual([true]);
});

test("what others post on a thread's port is not taken for an answer", async () => {
  const chatter = `
    const { parentPort } = require('node:worker_threads');
    const chat = () => [null, 'ready', { result: [false] }].forEach((message) => parentPort.postMessage(message));
    chat();
    parentPort.on('message', chat);`;
  const preload = join(folderOf({ 'chatter.cjs': chatter }), 'chatter.cjs');
  vi.stubEnv('NODE_OPTIONS', `--require ${JSON.stringify(preload)}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const heard = new Promise((resolve) => process.once('worker', (worker) => worker.once('message', resolve)));
  const { worker } = await startWriter();
  expect(await heard).toBe(null);
  expect(await worker.run([claim('a', '')])).toEqual([true]);
});

async function expectNoThread(config: WorkerConfig) {
  const ended = new Promise((resolve) => process.once('worker', (worker) => worker.once('exit', resolve)));
  const warn = vi.fn();
  const worker = workerFor(config, 50, warn);
  await worker.run([]);
  expect(await ended).toBe(1);
  expect(await worker.run([])).toBe(HERE);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^The thread for commits cannot run.*store\.sqlite/)]]);
}

test('a thread does not make anew a store that has been deleted, and the work stays on the event loop', async () => {
  const folder = scratchFolder();
  const { config } = storeIn(folder);
  rmSync(config.path);
  await expectNoThread(config);
  expect(readdirSync(folder)).not.toContain('store.sqlite');
});

test('neither a thread nor a snapshot opens another store that has taken the place of its own', async () => {
  const folder = scratchFolder();
  const { database, config } = storeIn(folder);
  rmSync(folder, { recursive: true });
  storeIn(folder);
  await expectNoThread(config);
  expect(() => database.openReader()).toThrow('is not the store that was opened');
});

test('a thread does not open a store under another SQLite than the event loop has', async () => {
  const { config } = storeIn(scratchFolder());
  const other = config.identity.startsWith('node:sqlite') ? 'better-sqlite3' : 'node:sqlite';
  await expectNoThread({ ...config, identity: config.identity.replace(/^\S+/, other) });
});

test('a chunk is the same whether a thread encrypts it or the event loop does', async () => {
  const secretbox = vi.fn(nacl.secretbox.bind(nacl));
  const encrypter = new ChunkEncrypter({ ...nacl, secretbox }, console.warn);
  onTestFinished(() => encrypter.close());
  const plain = randomBytes(CHUNK_BYTES);
  async function isInThread(key?: Buffer) {
    secretbox.mockClear();
    const { ref, encrypted } = await encrypter.encrypt(Buffer.from(plain), key);
    const expected = encryptChunk(nacl, plain, key);
    expect([ref, encrypted.equals(expected.encrypted)]).toEqual([expected.ref, true]);
    return secretbox.mock.calls.length === 0;
  }
  expect(await isInThread()).toBe(false);
  await expect.poll(isInThread, { ...LONG_TIMEOUT, interval: 1 }).toBe(true);
  expect(await isInThread(randomBytes(32))).toBe(true);
});
