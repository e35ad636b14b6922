import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLogger } from '../../src/config/logger';
import { resolveSettings } from '../../src/config/settings';
import { launchOn } from '../../src/launcher';
import { MemoryBackend } from '../../src/store/backends/memory';
import { filesOf } from '../support/files';
import { clientOf } from '../support/launcher';

const LONG_TIMEOUT = { timeout: 30_000 };

/** A launcher whose entries a test can damage, and whose warnings it can read. */
async function start() {
  const backend = new MemoryBackend(Infinity);
  const logger = createLogger('warn');
  const warn = vi.spyOn(logger, 'warn').mockImplementation(() => undefined);
  const launcher = await launchOn(backend, resolveSettings({}), logger);
  onTestFinished(() => launcher.close());
  return {
    launcher,
    files: filesOf(clientOf(await launcher.listen(), await launcher.authorise())),
    put: (key: string, text: string) =>
      backend.commit({ checks: new Map(), writes: new Map([[key, Buffer.from(text)]]) }),
    keys: async (prefix: string) => (await backend.list(prefix)).map(({ key }) => key),
    warnings: () => warn.mock.calls.flat(),
  };
}

test.each(['not JSON', 'null', '{}'])('a garbage entry that holds %s is skipped, with one warning', async (text) => {
  const { files, put, keys, warnings } = await start();
  await put('garbage/blob/!damaged', text);
  for (let round = 0; round < 3; round++) {
    await files.write('file', randomBytes(100)).expect(200);
    await files.remove('file', 'file').expect(200);
    await expect.poll(() => keys('chunk/'), LONG_TIMEOUT).toEqual([]);
  }
  expect(await keys('garbage/')).toEqual(['garbage/blob/!damaged']);
  expect(warnings()).toEqual([expect.stringMatching(/^Freeing.*damaged at garbage\/blob\/!damaged/)]);
});

test('more damaged entries than one step reads do not hide the garbage behind them', async () => {
  const { files, put, keys } = await start();
  for (let n = 0; n < 450; n++) await put(`garbage/blob/!${n}`, '');
  await files.fill({ file: 'content' });
  await files.remove('file', 'file').expect(200);
  await expect.poll(() => keys('chunk/'), LONG_TIMEOUT).toEqual([]);
});

test('a damaged file does not keep the rest of its deleted directory from being freed', async () => {
  const { files, put, keys, warnings } = await start();
  await files.fill({ folder: null });
  const before = await keys('node/');
  await files.fill({ 'folder/file': 'content' });
  const [file] = (await keys('node/')).filter((key) => !before.includes(key));
  const damaged = file!.replace(/[^/]+$/, '!damaged');
  await put(damaged, 'not JSON');
  await files.remove('directory', 'folder').expect(200);
  await expect.poll(async () => [...(await keys('chunk/')), ...(await keys('garbage/'))], LONG_TIMEOUT).toEqual([]);
  expect(warnings()).toEqual([expect.stringContaining(damaged)]);
});

test('a damaged grant does not keep the others from expiring', async () => {
  const { launcher, put, keys, warnings } = await start();
  await put('grant/!damaged', 'not JSON');
  await launcher.advanceClock(7200);
  expect(await keys('grant/')).toEqual(['grant/!damaged']);
  expect(warnings()).toEqual([expect.stringContaining('grant/!damaged')]);
});
