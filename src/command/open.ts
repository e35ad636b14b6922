import type { Server as HttpServer } from 'node:http';
import { basename, resolve } from 'node:path';
import { inspect } from 'node:util';
import type { Settings } from '../config/settings';
import { accountName, problemWithSiteName, parseSiteName } from '../config/sites';
import { localPath } from '../config/values';
import { hostOfSite } from '../core/host-names';
import { bind } from '../http/sockets/listener';
import { createFrontServer } from '../http/sockets/socket-tags';
import { CURRENT_ACCOUNT, type FolderSite } from '../services/sites/folder-sites';
import { openWindow } from './browser-window';
import type { OpenRequest } from './command-line';
import { findBrowser } from './find-browser';

const WINDOW_WIDTH = 720;
const WINDOW_HEIGHT = 900;

/** Derives a site's name from its folder: `My Blog (2016)` becomes `my-blog-2016`. */
const defaultSiteName = (folder: string): string =>
  basename(resolve(folder))
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\.safenet$/gu, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');

/** The app that `open` runs, and the browser windows that show it. */
export class OpenApp {
  private readonly site: FolderSite;
  private readonly accounts: readonly string[];
  private readonly browser: string | undefined;
  private readonly closers: (() => unknown)[] = [];

  constructor({ site, as = [], browser }: OpenRequest, siteOwner: string | undefined) {
    const [, named, given = site] = /^([^=/\\]*)=(.*)$/s.exec(site) ?? [];
    if (given.trim() === '') throw new Error(`open needs [NAME=]DIR, not ${inspect(site)}`);
    const folder = localPath('site', given);
    const name = named ?? defaultSiteName(folder);
    const problem = problemWithSiteName(name);
    if (problem) throw new Error(`open must ${problem}, not ${inspect(name)}: choose one with open NAME=${folder}`);
    this.accounts = [as]
      .flat()
      .flatMap((list) => list.split(/\s*,\s*/))
      .map((account) => accountName('as', account));
    this.site = {
      ...parseSiteName(name),
      folder,
      path: resolve(folder),
      owner: siteOwner ?? this.accounts[0] ?? CURRENT_ACCOUNT,
    };
    if (browser === '') throw new Error('--browser must be the path of a program');
    this.browser = browser === undefined ? findBrowser() : localPath('browser', browser);
  }

  addTo(settings: Settings): Settings {
    const host = hostOfSite(this.site);
    if (settings.site.map(hostOfSite).includes(host))
      throw new Error(`open and --site both name ${host}: give only one`);
    return { ...settings, site: [this.site, ...settings.site], reloadsPages: settings.watch };
  }

  /** Opens a window for each account, or else one for the current account. */
  async show(server: HttpServer, url: string): Promise<void> {
    if (this.accounts.length === 0) this.showWindow(url, '', []);
    for (const [index, account] of this.accounts.entries()) {
      const tiling = [`--window-position=${index * WINDOW_WIDTH},0`, `--window-size=${WINDOW_WIDTH},${WINDOW_HEIGHT}`];
      const args = [`--window-name=${account}`, ...(this.accounts.length > 1 ? tiling : [])];
      this.showWindow(await this.openProxyPort(server, account), ` as ${account}`, args);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.closers.map((close) => close()));
  }

  /** Gives a window its own proxy port, so that its account applies whichever client library the page uses. */
  private async openProxyPort(server: HttpServer, account: string): Promise<string> {
    const proxy = createFrontServer(server, { account });
    this.closers.push(() => proxy.close());
    return `http://127.0.0.1:${await bind(proxy, 0, '127.0.0.1')}`;
  }

  private showWindow(proxy: string, accountSuffix: string, args: readonly string[]): void {
    const page = `http://${hostOfSite(this.site)}/`;
    const pacUrl = `${proxy}/pac-file`;
    const printManualSetup = (reason: string): void =>
      void process.stderr.write(
        `safe-launcher: ${reason}\nTo use the app${accountSuffix}, set a browser's automatic proxy configuration to ${pacUrl} ` +
          `and visit ${page}\n`,
      );
    if (this.browser === undefined)
      printManualSetup('no browser of the Chromium family was found: name one with --browser');
    else this.closers.push(openWindow(this.browser, [`--proxy-pac-url=${pacUrl}`, ...args, page], printManualSetup));
  }
}
