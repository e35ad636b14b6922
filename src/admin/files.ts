import type { Readable } from 'node:stream';
import { invalidField, isError, LauncherError, missingField } from '../core/errors';
import { hostOfSite } from '../core/host-names';
import { PERMISSIONS } from '../core/identity';
import { type Location, parsePath, showPath } from '../core/path';
import type { FileUser } from '../services/files/drives';
import { identityOfRoot, type TreeNode } from '../services/files/tree';
import type { Services } from '../services/index';
import { checkPageSize, firstPage } from '../services/paging';
import { isFolder, type LongName } from '../services/sites/long-names';
import { appOf } from './actors';
import type { FileEntry, FileLocator, FilePage, FileQuery, NewFile, PublicName } from './file-types';
import { type ContentInput, streamOf, uploadOf } from '../services/data/uploads';

/** The operations of the admin API on files and public names. */
export interface FileAdmin {
  /** One page of a directory. */
  files(query: FileQuery): Promise<FilePage>;
  /** A file's content. */
  readFile(locator: FileLocator): Promise<Readable>;
  /** Stores a new file, in a directory that exists. */
  createFile(file: NewFile, content: ContentInput): Promise<void>;
  /** Stores a file, and replaces any file at that path in the same commit. */
  writeFile(file: NewFile, content: ContentInput): Promise<void>;
  /** Makes a directory, in one that exists. */
  createDirectory(directory: NewFile): Promise<void>;
  /** Deletes a file, or a directory with all that is in it. */
  deleteFile(locator: FileLocator): Promise<void>;
  /** The long names, with their services. */
  publicNames(): Promise<PublicName[]>;
}

async function resolve(services: Services, { account, app, path = '' }: FileLocator): Promise<[FileUser, Location]> {
  if (!account) throw missingField('account');
  const below = parsePath(path, 'path', services.limits);
  if (app !== undefined) return [await appOf(services, { account, app }), { root: 'app', path: below }];
  if (!(await services.accounts.list()).some(({ name }) => name === account)) {
    throw new LauncherError('NotFound', `There is no account "${account}": make it a token first.`);
  }
  const holder = { identity: '', account: { name: account }, permissions: PERMISSIONS };
  return [holder, { root: 'drive', path: below }];
}

const entryOf = (node: TreeNode): FileEntry => ({
  kind: node.kind,
  name: node.name,
  size: node.kind === 'file' ? node.size : null,
  metadata: node.metadata,
  modifiedAt: new Date(node.modifiedOn).toISOString(),
});

async function describeName({ names }: Services, { name, account, services }: LongName): Promise<PublicName> {
  const described: PublicName['services'][number][] = [];
  for (const service of services) {
    const isCopy = account === null || isFolder(service);
    const at = isCopy ? undefined : await names.locate(service);
    const home = at && account !== null ? { account, app: identityOfRoot(at.rootId), path: showPath(at.path) } : null;
    const host = hostOfSite({ service: service.name, longName: name });
    described.push({ name: service.name, host, isFolder: isCopy, home });
  }
  return { name, account, services: described };
}

export function createFileAdmin(latest: () => Promise<Services>): FileAdmin {
  async function at<T>(
    locator: FileLocator,
    work: (files: Services['files'], user: FileUser, location: Location) => Promise<T>,
  ): Promise<T> {
    const services = await latest();
    const [user, location] = await resolve(services, locator);
    if (location.path.length === 0) throw invalidField('path', 'name something below the top directory');
    return work(services.files, user, location);
  }

  return {
    async files({ limit = 100, after = '', prefix = '', ...locator }) {
      checkPageSize(limit);
      const services = await latest();
      const { children } = await services.files.list(...(await resolve(services, locator)));
      const { rows, last } = await firstPage(
        children.filter(({ name }) => name > after && name.startsWith(prefix)),
        limit,
      );
      return { entries: rows.map(entryOf), next: last?.name ?? null };
    },
    readFile: (locator) =>
      at(locator, (files, user, location) =>
        streamOf(async (scope) => (await files.openAt(user, location, scope)).content),
      ),
    createFile: (file, content) =>
      at(file, (files, user, location) => files.createFile(user, location, file.metadata ?? '', uploadOf(content))),
    writeFile: (file, content) =>
      at(file, (files, user, location) => files.writeFile(user, location, file.metadata, uploadOf(content))),
    createDirectory: (directory) =>
      at(directory, (files, user, location) => files.createDirectory(user, location, directory.metadata ?? '', false)),
    deleteFile: (locator) =>
      at(locator, (files, user, location) =>
        files.remove(user, 'directory', location).catch((error: unknown) => {
          if (!isError(error, 'DirectoryNotFound')) throw error;
          return files.remove(user, 'file', location);
        }),
      ),
    async publicNames() {
      const services = await latest();
      const described: PublicName[] = [];
      for (const name of await services.names.all()) described.push(await describeName(services, name));
      return described.sort((a, b) => (a.name < b.name ? -1 : 1));
    },
  };
}
