import { resolve } from 'node:path';
import { hostOfSite, isPublicName, PUBLIC_NAME_RULE, safenetLabels, type Site, siteOf } from '../core/host-names';
import { ACCOUNT_NAME_RULE, isAccountName } from '../services/identity/accounts';
import type { FolderSite } from '../services/sites/folder-sites';
import type { LauncherOptions } from './options';
import { badOption, listOf, localPath } from './values';

export function accountName(option: string, value: unknown): string {
  if (typeof value === 'string' && isAccountName(value)) return value;
  throw badOption(option, ACCOUNT_NAME_RULE, value);
}

/** `demo`, `Demo.safenet` and `http://demo.safenet/` are one site. */
export function siteNamed(name: string): Site {
  const host = name
    .trim()
    .toLowerCase()
    .replace(/^(https?|safe):\/\/|(:\d+)?\/?$/g, '');
  return siteOf(safenetLabels(host) ?? host);
}

/** What a site's name must do and does not, if anything. */
export function problemWithSiteName(name: string): string | undefined {
  const { longName, service } = siteNamed(name);
  if (!isPublicName(longName) || !isPublicName(service)) return `use names that ${PUBLIC_NAME_RULE}`;
  return longName === 'api' && !/www\./i.test(name) && service === 'www'
    ? "use another name than the API's own"
    : undefined;
}

/** A folder's name may hold a comma, so one parts the list only before a name. */
const BEFORE_NAME = /\s*,\s*(?=[\w.:/-]+=|$)/;

function pairsOf(site: LauncherOptions['site']): [name: string, folder: unknown][] {
  const isObject = Object(site) === site && !Array.isArray(site);
  if (isObject) return site instanceof Map ? [...(site as Map<string, unknown>)] : Object.entries(site as object);
  return listOf('site', site, BEFORE_NAME).map((pair) => {
    const [, name = '', folder] = /^([^=]*)=(.+)$/s.exec(pair) ?? [];
    if (folder === undefined) throw badOption('site', 'be NAME=DIR', pair);
    return [name, folder];
  });
}

export function folderSites({ site, siteOwner }: LauncherOptions): FolderSite[] {
  const owner = siteOwner === undefined ? undefined : accountName('siteOwner', siteOwner);
  const sites = pairsOf(site).map(([name, given]) => {
    const flaw = problemWithSiteName(name);
    if (flaw) throw badOption('site', flaw, name);
    const folder = localPath('site', given);
    return { ...siteNamed(name), folder, path: resolve(folder), owner };
  });
  const repeated = sites.map(hostOfSite).find((host, index, hosts) => hosts.indexOf(host) < index);
  if (repeated) throw new Error(`--site names ${repeated} twice: give each name one folder`);
  return sites;
}
