import type { TestContext } from 'vitest';
import type { LauncherOptions } from '../../src';
import { openPage } from './chromium';
import { folderOf } from './files';
import { startLauncher } from './launcher';

export const WAYS = ['through the proxy script', 'under .localhost'] as const;

/** A browser at the home page of `demo.safenet`, which has these files. */
export async function openSite(
  context: TestContext,
  way: (typeof WAYS)[number],
  files: Parameters<typeof folderOf>[0],
  options: LauncherOptions = {},
) {
  const folder = folderOf(files);
  const network = await startLauncher({ site: { demo: folder, twin: folder }, ...options });
  const isProxied = way === 'through the proxy script';
  const originOf = (name: string) =>
    `http://${name}.safenet${isProxied ? '' : `.localhost:${new URL(network.url).port}`}`;
  const { page, problems } = await openPage(context, isProxied ? { proxy: network.url } : {});
  await page.goto(originOf('demo'));
  return { ...network, page, problems, originOf };
}
