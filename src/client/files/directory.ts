import type { Session } from '../connection/session';
import { getRequest } from '../connection/transport';
import { CODE, hasCode, ignoreAbsent } from '../error';
import type { CallOptions } from '../options';
import { segment } from '../urls';

export interface RootOptions {
  /** `app` (the default) is the app's own directory. `drive` is the account's, and needs `SAFE_DRIVE_ACCESS`. */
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

export interface DirectoryListing {
  readonly info: NodeInfo;
  readonly subDirectories: NodeInfo[];
  readonly files: (NodeInfo & { readonly size: number })[];
}

export const namesIn = (path: string): string[] => path.split('/').filter((name) => name !== '');

export const encodePath = (names: readonly string[]): string => names.map(segment).join('/');

/** A directory of files. Making this object sends no request. */
export class Directory {
  private readonly route: string;

  constructor(
    private readonly session: Session,
    private readonly root: string,
    private readonly names: readonly string[],
  ) {
    this.route = `/nfs/directory/${encodePath([root, ...names])}`;
  }

  /** Lists the files and the directories in it, or gives `undefined` if it is absent. */
  list(options?: CallOptions): Promise<DirectoryListing | undefined> {
    const request = getRequest(this.route);
    return this.session.json<DirectoryListing>(request, options).catch(ignoreAbsent);
  }

  /** Makes the directory and those above it, unless they exist, and sets its `metadata` if that is given. */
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

  /** Deletes the directory and all that is in it, if it exists. */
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
