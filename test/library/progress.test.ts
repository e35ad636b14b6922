import { expect, onTestFinished, test } from 'vitest';
import { createLogger } from '../../src/config/logger';
import { resolveSettings } from '../../src/config/settings';
import type { WithProgress } from '../../src/core/logger';
import { launchOn } from '../../src/launcher';
import { openBackend } from '../../src/store/backends/open-backend';
import { folderOf } from '../support/files';

test('each step of a seed, a folder, a reset and a snapshot reports its progress', async () => {
  const lastReports = new Map<string, string>();
  const withProgress: WithProgress = (task, work) => {
    lastReports.set(task, '');
    return work((detail) => lastReports.set(task, detail));
  };
  const folder = folderOf({ 'index.html': '', 'a/b.js': '' });
  const seed = { accounts: { alice: { apps: [{ structured: { a: '1', b: '2' }, files: { c: '3' } }] } } };
  const settings = resolveSettings({ seed, site: { blog: folder } });
  const backend = await openBackend(settings.store, () => undefined);
  const launcher = await launchOn(backend, settings, Object.assign(createLogger('silent'), { withProgress }));
  onTestFinished(() => launcher.close());
  await launcher.reset();
  const snapshot = await launcher.fetch('/_admin/snapshot');
  await launcher.loadSnapshot(new Uint8Array(await snapshot.arrayBuffer()));
  expect(Object.fromEntries(lastReports)).toEqual({
    'Applying the seed': '3 records and files',
    'Storing the seed': '',
    [`Publishing ${folder}`]: '2 of 2 files',
    'Resetting the store': '',
    'Loading the snapshot': '0.0 MiB',
  });
});
