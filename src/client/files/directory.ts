import type { Session } from '../connection/session';
import { getRequest } from '../connection/transport';
import { CODE, hasCode, ignoreAbsent } from '../error';
import type { CallOptions } from '../options';
import { segment } from '../urls';

export interface RootOptions {
  /**
   * Where the path starts. `app` is the app's own directory. `drive` is shared by the account's apps, and needs the
   * permission `SAFE_DRIVE_ACCESS`. Defaults to `app`.
   */
  readonly root?: 'app' | 'drive' | undefined;
}

export interface MetadataOptions extends CallOptions {
  /** Any text to keep with the file or the directory. */
  readonly metadata?: string | undefined;
}

/** A file or a directory in a listing. The times are in ISO 8601. */
interface NodeInfo {
  readonly name: string;
  readonly metadata: string;
  readonly createdOn: string;
  readonly modifiedOn: string;
}

/** What a directory holds. The times are in ISO 8601. */
export interface DirectoryListing {
  /** The directory itself. */
  readonly info: NodeInfo;
  /** The directories in it, in order of name. */
  readonly subDirectories: NodeInfo[];
  /** The files in it, in order of name. `size` is in bytes. */
  readonly files: (NodeInfo & { readonly size: number })[];
}

export const namesIn = (path: string): string[] => path.split('/').filter((name) => name !== '');

export const encodePath = (names: readonly string[]): string => names.map(segment).join('/');

/** A directory holds files and other directories. */
export class Directory {
  private readonly route: string;

  constructor(
    private readonly session: Session,
    private readonly root: string,
    private readonly names: readonly string[],
  ) {
    this.route = `/nfs/directory/${encodePath([root, ...names])}`;
  }

  /** Lists the files and directories in this directory. The result is `undefined` if the directory does not exist. */
  list(options?: CallOptions): Promise<DirectoryListing | undefined> {
    const request = getRequest(this.route);
    return this.session.json<DirectoryListing>(request, options).catch(ignoreAbsent);
  }

  /** Creates the directory, and any missing directories above it. If it exists already, only `metadata` is applied. */
  async create({ metadata, ...options }: MetadataOptions = {}): Promise<void> {
    const request = { method: 'POST', path: this.route, json: { metadata }, effect: 'write' } as const;
    try {
      await withParent(this.session, this.root, this.names, options, () => this.session.send(request, options));
    } catch (error) {
      // A file of that name gives the same error as a directory does.
      if (!hasCode(error, CODE.directoryExists) || !(await this.list(options))) throw error;
      if (metadata !== undefined) await this.setMetadata(metadata, options);
    }
  }

  /** Replaces the text that is kept with the directory. */
  async setMetadata(metadata: string, options?: CallOptions): Promise<void> {
    await this.session.send({ method: 'PUT', path: this.route, json: { metadata }, effect: 'write' }, options);
  }

  /** Deletes the directory and everything in it. If the directory does not exist, this does nothing. */
  async delete(options?: CallOptions): Promise<void> {
    await this.session.send({ method: 'DELETE', path: this.route, effect: 'write' }, options).catch(ignoreAbsent);
  }
}

/** Runs `write`. If that finds the parent of `names` missing, this makes the parent and runs it again. */
export async function withParent(
  session: Session,
  root: string,
  names: readonly string[],
  options: CallOptions,
  write: () => Promise<unknown>,
): Promise<void> {
  try {
    await write();
  } catch (error) {
    if (names.length < 2 || !hasCode(error, CODE.noSuchDirectory)) throw error;
    await new Directory(session, root, names.slice(0, -1)).create(options);
    await write();
  }
}
