import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CHUNK_BYTES, encryptChunk } from '../../src/core/chunk';
import { Deputy, type Duty } from '../../src/platform/deputy';
import type { Commit } from '../../src/store/backend';
import { openDatabase } from '../../src/store/backends/sqlite-file';
import { ChunkEncrypter } from '../../src/store/chunk-encrypter';
import { nacl } from '../support/records';
import { scratchFolder } from '../support/scratch';

const HERE = 'done on the event loop';
const PATIENCE = { timeout: 30_000 };

/** A deputy for which each job on the event loop takes `ms`, and writes nothing. */
function deputyFor(duty: Duty, ms: number) {
  const deputy = new Deputy<Commit[], unknown>(duty, () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    return HERE;
  });
  onTestFinished(() => deputy.close());
  return deputy;
}

async function startWriter() {
  const database = openDatabase(scratchFolder());
  onTestFinished(() => database.close());
  const deputy = deputyFor({ role: 'commits', path: database.path }, 50);
  await expect.poll(() => deputy.run([]), PATIENCE).toEqual([]);
  return { database, deputy };
}

const claim = (key: string, text: string): Commit => ({
  checks: new Map([[key, undefined]]),
  writes: new Map([[key, Buffer.from(text)]]),
});

test('slow commits move to a thread, which keeps their order and finishes them before it closes', async () => {
  const { database, deputy } = await startWriter();
  const answers = Promise.all([deputy.run([claim('a', 'one'), claim('b', '')]), deputy.run([claim('a', 'two')])]);
  await deputy.close();
  expect(await answers).toEqual([[true, true], [false]]);
  expect(database.prepare('SELECT key, value FROM entries').all()).toEqual([
    { key: 'a', value: Buffer.from('one') },
    { key: 'b', value: Buffer.alloc(0) },
  ]);
});

test("a thread's failure keeps its code and writes nothing, and the next job is done", async () => {
  const { database, deputy } = await startWriter();
  database.exec(
    "CREATE TRIGGER picky BEFORE INSERT ON entries WHEN new.key = 'b' BEGIN SELECT raise(ABORT, 'Not b'); END",
  );
  await expect(deputy.run([claim('a', ''), claim('b', '')])).rejects.toMatchObject({
    message: 'Not b',
    code: expect.stringContaining('SQLITE'),
  });
  expect(await deputy.run([claim('a', '')])).toEqual([true]);
});

test('where the thread cannot start, the work stays on the event loop', async () => {
  const started = new Promise((resolve) => process.once('worker', (worker) => worker.once('exit', resolve)));
  const deputy = deputyFor({ role: 'commits', path: join(scratchFolder(), 'absent', 'file') }, 50);
  await deputy.run([]);
  expect(await started).toBe(1);
  expect(await deputy.run([])).toBe(HERE);
});

test('a chunk is the same whether a thread encrypts it or the event loop does', async () => {
  const secretbox = vi.fn(nacl.secretbox.bind(nacl));
  const encrypter = new ChunkEncrypter({ ...nacl, secretbox });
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
  await expect.poll(isInThread, { ...PATIENCE, interval: 1 }).toBe(true);
  expect(await isInThread(randomBytes(32))).toBe(true);
});
