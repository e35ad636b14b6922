import type { BigIntStats, Dirent } from 'node:fs';
import { access, constants, readdir, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { passes } from '../../core/errors';
import type { Limits } from '../../core/limits';
import { checkName } from '../../core/path';

interface Scanned {
  readonly name: string;
  /** The real path, with symbolic links resolved. */
  readonly path: string;
}

export interface ScannedFile extends Scanned {
  readonly kind: 'file';
  readonly size: number;
  readonly modifiedOn: number;
  /** Changes whenever the file does. It is `undefined` for a file written within the last `TIME_STEP_MS`. */
  readonly stamp: string | undefined;
}

export interface ScannedDirectory extends Scanned {
  readonly kind: 'directory';
  readonly identity: string;
  readonly children: readonly ScannedEntry[];
}

export type ScannedEntry = ScannedFile | ScannedDirectory;

/** File times have limited resolution, so two writes this close together could leave the same stamp. */
const TIME_STEP_MS = 50;

/** Enough parallel calls to keep the thread pool busy, but few enough not to delay requests. */
export const ENTRIES_AT_ONCE = 64;

/** Identifies a file or folder, whichever link or path leads to it. */
const inodeOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** Distinguishes a folder from one that replaced it, even if the new folder reuses the inode. */
export const identityOf = (stats: BigIntStats): string => `${inodeOf(stats)}:${stats.birthtimeNs}`;

export const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => `${ino}:${size}:${mtimeNs}:${ctimeNs}`;

export const statIfExists = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

/** Dotfiles are not published, because a project's folder often holds `.git` and `.env`. */
const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.well-known';

interface ScanSettings {
  /** These are matched by inode, so they are left out under any name or link. */
  readonly secretPaths: readonly string[];
  readonly limits: Limits;
}

export interface Scan {
  readonly found: ScannedDirectory;
  /** Each path that cannot be published, with the reason. Hidden and secret paths are not reported. */
  readonly skipped: readonly string[];
}

const isReadable = (path: string, stats: BigIntStats): Promise<boolean> =>
  access(path, constants.R_OK | (stats.isDirectory() ? constants.X_OK : 0)).then(
    () => true,
    () => false,
  );

/** Returns the tree of the files and directories in a folder that may be published. */
export async function scanFolder(folder: string, { secretPaths, limits }: ScanSettings, now: number): Promise<Scan> {
  const top = await realpath(folder);
  const topPrefix = join(top, sep);
  const secrets = new Set((await Promise.all(secretPaths.map(statIfExists))).map((stats) => stats && inodeOf(stats)));
  const skipped: string[] = [];

  async function scanDirectory(
    found: Scanned,
    stats: BigIntStats,
    ancestors: readonly string[],
  ): Promise<ScannedDirectory> {
    const entries = (await readdir(found.path, { withFileTypes: true })).filter(({ name }) => !isHidden(name));
    const lineage = [...ancestors, found.path];
    const children: ScannedEntry[] = [];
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

  /** Returns a string with the reason if the entry cannot be published, or `undefined` to skip it silently. */
  async function scanEntry(
    entry: Dirent,
    parent: string,
    ancestors: readonly string[],
  ): Promise<ScannedEntry | string | undefined> {
    const { name } = entry;
    const entryPath = join(parent, name);
    // Node replaces bytes that it cannot decode with U+FFFD, and the resulting name then matches no file.
    if (name.includes('\ufffd') && !(await statIfExists(entryPath))) return 'its name is not UTF-8';
    if (!passes(() => checkName(name, 'name', limits))) return 'its name has a control character, or is too long';
    if (ancestors.length > limits.maxPathDepth) return 'deeper than --max-path-depth';
    const path = entry.isSymbolicLink() ? await realpath(entryPath).catch(() => undefined) : entryPath;
    if (path === undefined) return 'a link to nothing';
    if (ancestors.includes(path)) return 'a link back to where it is';
    if (!path.startsWith(topPrefix)) return 'a link that leads outside the folder';
    const stats = await statIfExists(path);
    if (!stats || secrets.has(inodeOf(stats))) return undefined;
    if (!stats.isDirectory() && !stats.isFile()) return 'neither a file nor a directory';
    // `access` would double the system calls, so it is skipped for entries that everyone may read.
    const everyone = stats.isDirectory() ? 0o555n : 0o444n;
    if ((stats.mode & everyone) !== everyone && !(await isReadable(path, stats))) return 'no permission to read it';
    if (stats.isDirectory()) return scanDirectory({ name, path }, stats, ancestors);
    const isSettled = stats.ctimeMs < now - TIME_STEP_MS;
    const stamp = isSettled ? stampOf(stats) : undefined;
    return { kind: 'file', name, path, size: Number(stats.size), modifiedOn: Number(stats.mtimeMs), stamp };
  }

  const stats = await stat(top, { bigint: true });
  if (!stats.isDirectory()) throw new Error('it is not a directory; give the folder that holds it');
  return { found: await scanDirectory({ name: '', path: top }, stats, []), skipped: skipped.sort() };
}
