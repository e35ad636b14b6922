import { digest } from '../../core/crypto/hash';
import { isError, LauncherError } from '../../core/errors';
import type { Site } from '../../core/host-names';
import type { App } from '../../core/identity';
import { type Location, type Path, showPath } from '../../core/path';
import { Collection } from '../../store/collection';
import type { Transaction } from '../../store/transaction';
import type { Foundation } from '../foundation';
import { rootIdOf } from './drives';
import type { FileContents, OpenFile } from './file-contents';
import { type DirectoryNode, type Listing, Tree } from './tree';

export interface LongName {
  readonly name: string;
  /** `null` for a name that the launcher itself publishes, from a folder. */
  readonly account: string | null;
  /** A service holds its directory's id, and so follows it through renames and moves. */
  readonly services: readonly { readonly name: string; readonly directoryId: string }[];
}

export interface NewService {
  readonly name: string;
  readonly home: Location;
}

interface Home {
  readonly account: LongName['account'];
  readonly directoryId: string;
}

/** By the digest of the name. */
export const LONG_NAMES = new Collection<LongName>('long-name');
const NAMES_BY_ACCOUNT = new Collection<string>('account-name');

const indexId = (app: App, longName = ''): string => `${digest(app.account.name)}/${longName}`;

const serviceNotFound = ({ service, longName }: Site): LauncherError =>
  new LauncherError('ServiceNotFound', `The name "${longName}" has no service "${service}".`);

/** Long names, and the services under them that make directories public. */
export class PublicNames {
  constructor(
    private readonly foundation: Foundation,
    private readonly contents: FileContents,
  ) {}

  register(app: App, name: string, first?: NewService): Promise<void> {
    return this.edit(name, async (transaction) => {
      const services = first ? [await this.serviceOf(transaction, app, first)] : [];
      if (await LONG_NAMES.get(transaction, digest(name))) {
        throw new LauncherError('DnsNameAlreadyRegistered', `The name "${name}" is taken.`);
      }
      LONG_NAMES.put(transaction, digest(name), { name, account: app.account.name, services });
      NAMES_BY_ACCOUNT.put(transaction, indexId(app, name), name);
    });
  }

  addService(app: App, longName: string, service: NewService): Promise<void> {
    return this.edit(longName, async (transaction) => {
      const added = await this.serviceOf(transaction, app, service);
      const owned = await this.owned(transaction, app, longName);
      if (owned.services.some(({ name }) => name === service.name)) {
        throw new LauncherError('ServiceAlreadyExists', `The name "${longName}" already has "${service.name}".`);
      }
      LONG_NAMES.put(transaction, digest(longName), { ...owned, services: [...owned.services, added] });
    });
  }

  removeService(app: App, site: Site): Promise<void> {
    return this.edit(site.longName, async (transaction) => {
      const owned = await this.owned(transaction, app, site.longName);
      const services = owned.services.filter(({ name }) => name !== site.service);
      if (services.length === owned.services.length) throw serviceNotFound(site);
      LONG_NAMES.put(transaction, digest(site.longName), { ...owned, services });
    });
  }

  release(app: App, name: string): Promise<void> {
    return this.edit(name, async (transaction) => {
      await this.owned(transaction, app, name);
      LONG_NAMES.delete(transaction, digest(name));
      NAMES_BY_ACCOUNT.delete(transaction, indexId(app, name));
    });
  }

  namesOf(app: App): Promise<string[]> {
    return NAMES_BY_ACCOUNT.list(this.foundation.store, indexId(app));
  }

  all(): Promise<LongName[]> {
    return LONG_NAMES.list(this.foundation.store);
  }

  async get(name: string): Promise<LongName> {
    const found = await LONG_NAMES.get(this.foundation.store, digest(name));
    if (found) return found;
    throw new LauncherError('NoSuchData', `No one has registered the name "${name}".`);
  }

  /** The file or the directory at `path` below a service's home. */
  async resolve(app: App | undefined, site: Site, path: Path): Promise<OpenFile | DirectoryNode> {
    for (let home = await this.homeOf(site); ;) {
      try {
        return await this.resolveIn(home, app, site, path);
      } catch (error) {
        if (!isError(error, 'PathNotFound', 'InvalidPath', 'NoSuchData')) throw error;
        // A site that is published again gets a new directory, and its old one goes at once.
        const tried = home;
        home = await this.homeOf(site);
        if (home.directoryId === tried.directoryId) throw error;
      }
    }
  }

  /** As `resolve`, but a directory comes with its children. */
  async browse(app: App | undefined, site: Site, path: Path): Promise<OpenFile | Listing> {
    const found = await this.resolve(app, site, path);
    return 'file' in found ? found : new Tree(this.foundation.store).list(found);
  }

  private async homeOf(site: Site): Promise<Home> {
    const { account, services } = await this.get(site.longName);
    const service = services.find(({ name }) => name === site.service);
    if (!service) throw serviceNotFound(site);
    return { account, directoryId: service.directoryId };
  }

  private async resolveIn(
    { account, directoryId }: Home,
    app: App | undefined,
    site: Site,
    path: Path,
  ): Promise<OpenFile | DirectoryNode> {
    const checkVisible = ({ isPrivate }: DirectoryNode): void => {
      if (!isPrivate || app?.account.name === account) return;
      throw new LauncherError('PermissionDenied', 'That directory is private to the account that published it.');
    };
    const tree = new Tree(this.foundation.store);
    const home = await tree.findDirectory(directoryId);
    if (!home || !(await tree.isAttached(home)))
      throw new LauncherError('PathNotFound', `The directory of the service "${site.service}" was deleted.`);
    const parent = await tree.descend(home, path.slice(0, -1), checkVisible);
    const name = path.at(-1);
    const node = name === undefined ? parent : await tree.child(parent, name);
    if (!node) throw new LauncherError('InvalidPath', `There is no file or directory ${showPath(path)}.`);
    if (node.kind === 'file') return this.contents.open(node);
    checkVisible(node);
    return node;
  }

  private edit(name: string, work: (transaction: Transaction) => Promise<void>): Promise<void> {
    return this.foundation.store.transact(`long name ${name}`, work);
  }

  private async serviceOf(
    transaction: Transaction,
    app: App,
    { name, home }: NewService,
  ): Promise<LongName['services'][number]> {
    return { name, directoryId: (await new Tree(transaction).walk(rootIdOf(app, home.root), home.path)).id };
  }

  private async owned(transaction: Transaction, app: App, name: string): Promise<LongName> {
    const found = await LONG_NAMES.get(transaction, digest(name));
    if (found?.account === app.account.name) return found;
    throw new LauncherError('DnsRecordNotFound', `This account has no name "${name}".`);
  }
}
