import type { BigIntStats, Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';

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

/** Lists what may be published of a folder. `secretPaths` are left out wherever they lie, whatever they are called. */
export async function scanFolder(folder: string, secretPaths: readonly string[], now: number): Promise<FoundDirectory> {
  const top = await realpath(folder);
  const inside = join(top, sep);
  const secrets = new Set((await Promise.all(secretPaths.map(statIfThere))).map((stats) => stats && inodeOf(stats)));

  async function scanDirectory(
    found: Found,
    stats: BigIntStats,
    ancestors: readonly string[],
  ): Promise<FoundDirectory> {
    const entries = (await readdir(found.path, { withFileTypes: true })).filter(({ name }) => !isHidden(name));
    const lineage = [...ancestors, found.path];
    const children: FoundEntry[] = [];
    for (let start = 0; start < entries.length; start += ENTRIES_AT_ONCE) {
      const scans = entries.slice(start, start + ENTRIES_AT_ONCE).map((entry) => scanEntry(entry, found.path, lineage));
      children.push(...(await Promise.all(scans)).filter((child) => child !== undefined));
    }
    return { ...found, kind: 'directory', identity: identityOf(stats), children };
  }

  /** A link is followed only if it stays inside the published folder, and does not lead back to where it is. */
  async function scanEntry(
    entry: Dirent,
    parent: string,
    ancestors: readonly string[],
  ): Promise<FoundEntry | undefined> {
    const { name } = entry;
    const path = entry.isSymbolicLink() ? await realpath(join(parent, name)).catch(() => '') : join(parent, name);
    if (!path.startsWith(inside) || ancestors.includes(path)) return undefined;
    const stats = await statIfThere(path);
    if (!stats || secrets.has(inodeOf(stats))) return undefined;
    if (stats.isDirectory()) return scanDirectory({ name, path }, stats, ancestors);
    if (!stats.isFile()) return undefined;
    const isSettled = stats.ctimeMs < now - TIME_STEP_MS;
    const stamp = isSettled ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(':') : undefined;
    return { kind: 'file', name, path, size: Number(stats.size), modifiedOn: Number(stats.mtimeMs), stamp };
  }

  return scanDirectory({ name: '', path: top }, await stat(top, { bigint: true }), []);
}
