import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import type { Admin } from '../../types/admin';
import type { Settings } from '../config/settings';
import { accountName, parseSiteName, problemWithSiteName } from '../config/sites';
import { localPath } from '../config/values';
import { hostOfSite } from '../core/host-names';
import type { Warn } from '../core/logger';
import { bind } from '../http/sockets/listener';
import { createFrontServer } from '../http/sockets/socket-tags';
import { CURRENT_ACCOUNT, type FolderSite } from '../services/sites/folder-sites';
import { checkProjectRoot, defaultSiteName, hasIndexPage, openCommand } from './app-folder';
import { portMappingFlag, secureOriginsFlag, tilingFlags } from './browser-flags';
import { openWindow } from './browser-window';
import type { OpenRequest } from './command-line';
import { findBrowser } from './find-browser';

/** What the windows need of a launcher that is listening. */
interface ListeningLauncher extends Pick<Admin, 'sites'> {
  readonly server: Server;
}

/** Returns the URL that `open` was given, if it was given one. `localhost:5173` counts, unless a folder has that name. */
function urlIn(given: string): string | undefined {
  const isHostAndPort = /^([\w.-]+|\[[\da-f:]+\]):\d+(\/|$)/i.test(given) && !existsSync(given);
  const url = isHostAndPort ? `http://${given}` : given;
  const scheme = /^(\w{2,}):\/\//.exec(url)?.[1]?.toLowerCase();
  if (scheme === undefined || scheme === 'file') return undefined;
  // The error leaves out the rest of the URL, which may contain a password.
  if (scheme !== 'http' && scheme !== 'https')
    throw new Error(`open needs a folder or a URL such as http://localhost:5173, not a ${scheme}:// URL`);
  if (!URL.canParse(url)) throw new Error(`open needs a URL such as http://localhost:5173, not ${inspect(given)}`);
  return new URL(url).href;
}

function folderSiteOf(argument: string, owner: FolderSite['owner'], warn: Warn): FolderSite {
  const [, named, given = argument] = /^([^=/\\]*)=(.*)$/s.exec(argument) ?? [];
  if (given.trim() === '') throw new Error(`open needs [NAME=]DIR or a URL, not ${inspect(argument)}`);
  if (urlIn(given)) throw new Error(`a URL is not published, so it takes no name: run ${openCommand(given)}`);
  const folder = localPath('site', given);
  const name = named ?? defaultSiteName(folder);
  const problem = problemWithSiteName(name);
  if (problem)
    throw new Error(`open must ${problem}, not ${inspect(name)}: choose one with ${openCommand(`NAME=${folder}`)}`);
  const advice = checkProjectRoot(folder, name);
  if (advice) warn(advice);
  return { ...parseSiteName(name), folder, path: resolve(folder), owner };
}

/** The app that `open` runs, and the browser windows that show it. */
export class OpenApp {
  /** The launcher's settings, with what the app adds to them. */
  readonly settings: Settings;
  private readonly url: string;
  private readonly accounts: readonly string[];
  private readonly browser: string | undefined;
  private readonly closers: (() => unknown)[] = [];

  constructor(
    { site: argument, as = [], browser }: OpenRequest,
    base: Settings,
    siteOwner: string | undefined,
    warn: Warn,
  ) {
    this.accounts = [as]
      .flat()
      .flatMap((list) => list.split(/\s*,\s*/))
      .map((account) => accountName('as', account));
    if (browser === '') throw new Error('--browser must be the path of a program');
    this.browser = browser === undefined ? findBrowser() : localPath('browser', browser);
    const url = urlIn(argument);
    if (url) {
      this.url = url;
      this.settings = { ...base, trustOrigin: [...base.trustOrigin, new URL(url).origin] };
      return;
    }
    const site = folderSiteOf(argument, siteOwner ?? this.accounts[0] ?? CURRENT_ACCOUNT, warn);
    const host = hostOfSite(site);
    if (base.site.map(hostOfSite).includes(host)) throw new Error(`open and --site both name ${host}: give only one`);
    const siteWithoutIndex = hasIndexPage(site.path) ? undefined : host;
    this.url = `http://${host}/`;
    this.settings = { ...base, site: [site, ...base.site], reloadsPages: base.watch, siteWithoutIndex };
  }

  /** Opens a window for each account, or else one for the current account. */
  async show(launcher: ListeningLauncher, launcherUrl: string): Promise<void> {
    const secureOrigins = secureOriginsFlag(this.url, await launcher.sites());
    if (this.accounts.length === 0) this.showWindow(launcherUrl, '', [secureOrigins]);
    for (const [index, account] of this.accounts.entries()) {
      // Each window has a port of its own, so that its account applies whichever client library the page uses.
      const front = createFrontServer(launcher.server, { account });
      this.closers.push(() => front.close());
      const port = await bind(front, 0, '127.0.0.1');
      this.showWindow(`http://127.0.0.1:${port}`, ` as ${account}`, [
        secureOrigins,
        portMappingFlag(this.settings.host, Number(new URL(launcherUrl).port || 80), port),
        `--window-name=${account}`,
        ...(this.accounts.length > 1 ? tilingFlags(index) : []),
      ]);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.closers.map((close) => close()));
  }

  private showWindow(proxy: string, accountSuffix: string, flags: readonly string[]): void {
    const pacUrl = `${proxy}/pac-file`;
    const printManualSetup = (reason: string): void =>
      void process.stderr.write(
        `safe-launcher: ${reason}\nTo use the app${accountSuffix}, set a browser's automatic proxy configuration to ${pacUrl} ` +
          `and visit ${this.url}\n`,
      );
    if (this.browser === undefined)
      printManualSetup('no browser of the Chromium family was found: name one with --browser');
    else
      this.closers.push(openWindow(this.browser, [`--proxy-pac-url=${pacUrl}`, ...flags, this.url], printManualSetup));
  }
}
