import { resolve } from 'node:path';
import { loadNacl } from '../config/crypto';
import type { Settings } from '../config/settings';
import { hostOfSite } from '../core/host-names';
import type { Logger } from '../core/logger';
import type { StoreLocation } from '../store/backends/open-backend';

/** Shows only the host and database name of a PostgreSQL URL, because the rest may contain a password. */
export function describeStore(store: StoreLocation): string {
  if (store.kind === 'memory') return 'memory: nothing is kept';
  if (store.kind === 'sqlite') return `SQLite in ${resolve(store.directory)}`;
  return `PostgreSQL at ${store.url.replace(/\?.*/s, '').replace(/^.*?\/\/(.*@)?/s, '')}`;
}

/** Prints the console's URL, the store and the sites: as a table on a terminal, or as one log line in a pipe. */
export function printBanner(url: string, settings: Settings, logger: Logger): void {
  if (!logger.isLevelEnabled('info')) return;
  const { port } = new URL(url);
  const consoleUrl = `${url}/_admin/`;
  const location = describeStore(settings.store);
  const sites = settings.site.map((site) => ({
    url: `http://${hostOfSite(site)}.localhost${port && `:${port}`}/`,
    proxiedUrl: `http://${hostOfSite(site)}/`,
    folder: site.folder,
  }));
  if (!process.stderr.isTTY) {
    const { store, crypto, approve } = settings;
    const fields = { url, console: consoleUrl, store: store.kind, location, sites, approve };
    return logger.info({ ...fields, crypto: loadNacl(crypto).name }, 'listening');
  }
  const lines = [
    `Console  ${consoleUrl}`,
    `Store    ${location}`,
    ...sites.flatMap((site) => [
      `Site     ${site.folder}${settings.watch ? ', watched' : ''}`,
      `         ${site.url}, or ${site.proxiedUrl} through the proxy`,
    ]),
  ];
  process.stderr.write(`\n${lines.map((line) => `  ${line}\n`).join('')}\n`);
}
