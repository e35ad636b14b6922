import type { BigIntStats, Dirent } from 'node:fs';
import { access, constants, readdir, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { passes } from '../../core/errors';
import type { Limits } from '../../core/limits';
import { checkName } from '../../core/path';

interface Found {
  readonly name: string;
  /** With every link resolved. */
  readonly path: string;
}

export interface FoundFile extends Found {
  readonly kind: 'file';
  readonly size: number;
  readonly modifiedOn: number;
  /** Stays the same for as long as the file does. A file that was written only just now has none. */
  readonly stamp: string | undefined;
}

export interface FoundDirectory extends Found {
  readonly kind: 'directory';
  readonly identity: string;
  readonly children: readonly FoundEntry[];
}

export type FoundEntry = FoundFile | FoundDirectory;

/** File systems tell the time in steps, so a second write within one step would leave the same stamp. */
const TIME_STEP_MS = 50;

/** Enough to keep the thread pool busy, and too few to hold up a request. */
const ENTRIES_AT_ONCE = 64;

/** The same for a file or a folder by whatever link or spelling it is reached. */
const inodeOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** Tells a folder from one that took its place, even if that was given the same inode. */
export const identityOf = (stats: BigIntStats): string => `${inodeOf(stats)}:${stats.birthtimeNs}`;

export const statIfThere = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

/** A project's folder holds the likes of `.git` and `.env`. */
const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.well-known';

interface ScanSettings {
  /** They are left out wherever they lie, whatever they are called. */
  readonly secretPaths: readonly string[];
  readonly limits: Limits;
}

export interface Scan {
  readonly found: FoundDirectory;
  /** Each path that cannot be published, with the reason. What is hidden or secret is not among them. */
  readonly skipped: readonly string[];
}

const isReadable = (path: string, stats: BigIntStats): Promise<boolean> =>
  access(path, constants.R_OK | (stats.isDirectory() ? constants.X_OK : 0)).then(
    () => true,
    () => false,
  );

/** Lists what may be published of a folder. */
export async function scanFolder(folder: string, { secretPaths, limits }: ScanSettings, now: number): Promise<Scan> {
  const top = await realpath(folder);
  const inside = join(top, sep);
  const secrets = new Set((await Promise.all(secretPaths.map(statIfThere))).map((stats) => stats && inodeOf(stats)));
  const skipped: string[] = [];

  async function scanDirectory(
    found: Found,
    stats: BigIntStats,
    ancestors: readonly string[],
  ): Promise<FoundDirectory> {
    const entries = (await readdir(found.path, { withFileTypes: true })).filter(({ name }) => !isHidden(name));
    const lineage = [...ancestors, found.path];
    const children: FoundEntry[] = [];
    for (let start = 0; start < entries.length; start += ENTRIES_AT_ONCE) {
      const scans = entries.slice(start, start + ENTRIES_AT_ONCE).map(async (entry) => {
        const child = await scanEntry(entry, found.path, lineage);
        if (typeof child !== 'string') return child;
        skipped.push(`${JSON.stringify(relative(top, join(found.path, entry.name)))} (${child})`);
        return undefined;
      });
      children.push(...(await Promise.all(scans)).filter((child) => child !== undefined));
    }
    return { ...found, kind: 'directory', identity: identityOf(stats), children };
  }

  /** Gives the reason, as text, if the entry cannot be published. */
  async function scanEntry(
    entry: Dirent,
    parent: string,
    ancestors: readonly string[],
  ): Promise<FoundEntry | string | undefined> {
    const { name } = entry;
    const place = join(parent, name);
    // Node puts this character in place of the bytes that it cannot decode, and such a name then leads nowhere.
    if (name.includes('\ufffd') && !(await statIfThere(place))) return 'its name is not UTF-8';
    if (!passes(() => checkName(name, 'name', limits))) return 'its name has a control character, or is too long';
    if (ancestors.length > limits.maxPathDepth) return 'deeper than --max-path-depth';
    const path = entry.isSymbolicLink() ? await realpath(place).catch(() => undefined) : place;
    if (path === undefined) return 'a link to nothing';
    if (ancestors.includes(path)) return 'a link back to where it is';
    if (!path.startsWith(inside)) return 'a link that leads outside the folder';
    const stats = await statIfThere(path);
    if (!stats || secrets.has(inodeOf(stats))) return undefined;
    if (!stats.isDirectory() && !stats.isFile()) return 'neither a file nor a directory';
    // Asking costs as much again, and what everyone may read needs no asking.
    const everyone = stats.isDirectory() ? 0o555n : 0o444n;
    if ((stats.mode & everyone) !== everyone && !(await isReadable(path, stats))) return 'no permission to read it';
    if (stats.isDirectory()) return scanDirectory({ name, path }, stats, ancestors);
    const isSettled = stats.ctimeMs < now - TIME_STEP_MS;
    const stamp = isSettled ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(':') : undefined;
    return { kind: 'file', name, path, size: Number(stats.size), modifiedOn: Number(stats.mtimeMs), stamp };
  }

  const stats = await stat(top, { bigint: true });
  if (!stats.isDirectory()) throw new Error('it is not a directory; give the folder that holds it');
  return { found: await scanDirectory({ name: '', path: top }, stats, []), skipped: skipped.sort() };
}
