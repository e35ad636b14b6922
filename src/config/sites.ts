import { resolve } from 'node:path';
import { hostOfSite, isPublicName, PUBLIC_NAME_RULE, safenetLabels, type Site, siteOf } from '../core/host-names';
import { isUrl } from '../platform/file-urls';
import { ACCOUNT_NAME_RULE, isAccountName } from '../services/identity/accounts';
import type { FolderSite } from '../services/sites/folder-sites';
import type { LauncherOptions } from './options';
import { badOption, listOf, localPath } from './values';

export function accountName(option: string, value: unknown): string {
  if (typeof value === 'string' && isAccountName(value)) return value;
  throw badOption(option, ACCOUNT_NAME_RULE, value);
}

/** Parses a site's name. `demo`, `Demo.safenet` and `http://demo.safenet/` all mean the same site. */
export function parseSiteName(name: string): Site {
  const host = name
    .trim()
    .toLowerCase()
    .replace(/^(https?|safe):\/\/|(:\d+)?\/?$/g, '');
  return siteOf(safenetLabels(host) ?? host);
}

/** Returns the rule that a site's name breaks, worded to follow "must", or `undefined` if the name is valid. */
export function problemWithSiteName(name: string): string | undefined {
  const { longName, service } = parseSiteName(name);
  if (!isPublicName(longName) || !isPublicName(service)) return `use names that ${PUBLIC_NAME_RULE}`;
  return longName === 'api' && !/www\./i.test(name) && service === 'www'
    ? "use another name than the API's own"
    : undefined;
}

/** A folder's name may contain a comma, so a comma separates items only before `NAME=` or at the end. */
const SITE_SEPARATOR = /\s*,\s*(?=[\w.:/-]+=|$)/;

function pairsOf(site: LauncherOptions['site']): [name: string, folder: unknown][] {
  if (isUrl(site)) throw new Error('--site must name its folder, as in { NAME: url }');
  const isObject = Object(site) === site && !Array.isArray(site);
  if (isObject) return site instanceof Map ? [...(site as Map<string, unknown>)] : Object.entries(site as object);
  return listOf('site', site, SITE_SEPARATOR).map((pair) => {
    const [, name = '', folder] = /^([^=]*)=(.+)$/s.exec(pair) ?? [];
    if (folder === undefined) throw badOption('site', 'be NAME=DIR', pair);
    return [name, folder];
  });
}

export function folderSites({ site, siteOwner }: LauncherOptions): FolderSite[] {
  const owner = siteOwner === undefined ? undefined : accountName('siteOwner', siteOwner);
  const sites = pairsOf(site).map(([name, given]) => {
    const problem = problemWithSiteName(name);
    if (problem) throw badOption('site', problem, name);
    const folder = localPath('site', given);
    return { ...parseSiteName(name), folder, path: resolve(folder), owner };
  });
  const repeated = sites.map(hostOfSite).find((host, index, hosts) => hosts.indexOf(host) < index);
  if (repeated) throw new Error(`--site names ${repeated} twice: give each name one folder`);
  return sites;
}
