import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SqliteBackend } from '../../src/store/backends/sqlite/backend';
import { RESERVE_FILE } from '../../src/store/backends/sqlite/names';
import { spyOnFs, systemError } from '../support/node-fs';
import { scratchFolder } from '../support/scratch';
import { MiB } from '../support/slow-exchange';

// The soak's scenario `full-disk` tries the reserve on a disk that really fills.

function open() {
  const folder = scratchFolder();
  const warn = vi.fn();
  const backend = new SqliteBackend(folder, warn);
  onTestFinished(() => backend.close());
  const write = (sizes: Record<string, number | undefined>) => {
    const writes = Object.entries(sizes).map(([key, size]) => [key, size ? Buffer.alloc(size) : undefined] as const);
    return backend.commit({ checks: new Map(), writes: new Map(writes) });
  };
  return { folder, backend, warn, write, reserve: join(folder, RESERVE_FILE) };
}

test('the reserve appears with the first write, grows to 16 MiB at rest, and shrinks with the store', async () => {
  const { folder, backend, write, reserve } = open();
  await backend.shrink();
  expect(readdirSync(folder)).not.toContain(RESERVE_FILE);
  await write({ small: 1 });
  expect(statSync(reserve).size).toBeLessThan(MiB / 2);
  await write({ large: 20 * MiB, spare: MiB });
  await write({ spare: undefined });
  await backend.shrink();
  expect(statSync(reserve).size).toBe(16 * MiB);
  await write({ large: undefined });
  await backend.shrink();
  expect(statSync(reserve).size).toBeLessThan(MiB / 2);
});

test('with no room for the reserve, the deletes of a group land and the commits that add are refused', async () => {
  const { backend, write, reserve } = open();
  await write({ file: 5000, record: 100, same: 100 });
  rmSync(reserve);
  spyOnFs('appendFileSync').mockImplementation(() => {
    throw systemError('ENOSPC');
  });
  const outcomes = await Promise.allSettled([
    write({ large: 50_000 }),
    write({ file: undefined }),
    write({ small: 100 }),
    write({ record: 50, tombstone: 130 }),
    write({ same: 100 }),
  ]);
  expect(outcomes.map((outcome) => (outcome.status === 'fulfilled' ? outcome.value : outcome.reason.kind))).toEqual([
    'NetworkFull',
    true,
    'NetworkFull',
    true,
    true,
  ]);
  expect((await backend.sizes('')).map(({ key }) => key)).toEqual(['record', 'same', 'tombstone']);
});

test('a reserve that cannot be written is a warning, and stops neither a write nor a reset', async () => {
  const { backend, warn, write } = open();
  spyOnFs('appendFileSync').mockImplementation(() => {
    throw systemError('EACCES');
  });
  expect(await write({ key: 1 })).toBe(true);
  await backend.shrink();
  await backend.replace([{ key: 'generation', value: Buffer.alloc(16) }]);
  const warning = [expect.stringMatching(/^The maintenance of .*store\.sqlite failed.*EACCES/)];
  expect(warn.mock.calls).toEqual([warning, warning]);
  // The logger prints each distinct message once, so a repeated failure must give the same message.
  expect(warn.mock.calls[0]).toEqual(warn.mock.calls[1]);
});
