import { isError, LauncherError } from '../../core/errors';
import type { Site } from '../../core/host-names';
import type { App } from '../../core/identity';
import { type Location, type Path, showPath } from '../../core/path';
import type { Scope } from '../../core/scope';
import type { Dependencies } from '../dependencies';
import { rootIdOf } from '../files/drives';
import type { FileContents, OpenFile } from '../files/file-contents';
import { type DirectoryNode, type Listing, PublicTree, Tree, type TreeEditor, type TreeNode } from '../files/tree';
import type { FolderSites } from './folder-sites';
import {
  allNames,
  revisionOf,
  editName,
  findName,
  type LongName,
  namesOfAccount,
  type DnsService,
  serviceIn,
  writeName,
} from './long-names';

export interface NewDnsService {
  readonly name: string;
  readonly home: Location;
}

interface Home {
  readonly account: LongName['account'];
  readonly service: DnsService;
}

const serviceNotFound = ({ service, longName }: Site): LauncherError =>
  new LauncherError(
    'ServiceNotFound',
    `The name "${longName}" has no service "${service}": its owner adds one with PUT /dns.`,
  );

/** Long names, and the services under them that make directories public. */
export class PublicNames {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: FileContents,
    private readonly folderSites: Pick<FolderSites, 'waitForPublishing'>,
  ) {}

  register(app: App, name: string, first?: NewDnsService): Promise<void> {
    return this.edit(name, async (tree) => {
      const services = first ? [await this.serviceOf(tree, app, first)] : [];
      if (await findName(tree.transaction, name)) {
        throw new LauncherError(
          'DnsNameAlreadyRegistered',
          `The name "${name}" is taken: choose another or, if it is this account's, add a service with PUT /dns.`,
        );
      }
      return { account: app.account.name, services };
    });
  }

  addService(app: App, longName: string, service: NewDnsService): Promise<void> {
    return this.edit(longName, async (tree) => {
      const added = await this.serviceOf(tree, app, service);
      const owned = await this.ownedName(tree, app, longName);
      if (owned.services.some(({ name }) => name === service.name)) {
        throw new LauncherError(
          'ServiceAlreadyExists',
          `The name "${longName}" already has "${service.name}": delete that service first.`,
        );
      }
      return { ...owned, services: [...owned.services, added] };
    });
  }

  removeService(app: App, site: Site): Promise<void> {
    return this.edit(site.longName, async (tree) => {
      const owned = await this.ownedName(tree, app, site.longName);
      const services = owned.services.filter(({ name }) => name !== site.service);
      if (services.length === owned.services.length) throw serviceNotFound(site);
      return { ...owned, services };
    });
  }

  release(app: App, name: string): Promise<void> {
    return this.edit(name, (tree) => this.ownedName(tree, app, name).then(() => undefined));
  }

  namesOf(app: App): Promise<string[]> {
    return namesOfAccount(this.dependencies.store, app.account.name);
  }

  async all(): Promise<LongName[]> {
    await this.folderSites.waitForPublishing();
    return allNames(this.dependencies.store);
  }

  /** Returns the current root and path of a service's directory, or `undefined` if it was deleted. */
  async locate({ directoryId }: DnsService): ReturnType<Tree['locate']> {
    const tree = new Tree(this.dependencies.store);
    const home = await tree.findDirectory(directoryId);
    return home && tree.locate(home);
  }

  async get(name: string): Promise<LongName> {
    await this.folderSites.waitForPublishing();
    const found = await findName(this.dependencies.store, name);
    if (found) return found;
    throw new LauncherError(
      'NoSuchData',
      `No one has registered the name "${name}": POST /dns does, and so does --site NAME=DIR.`,
    );
  }

  /** Returns the file or directory at `path` below a service's home. A file is readable until the scope closes. */
  async resolve(app: App | undefined, site: Site, path: Path, scope: Scope): Promise<OpenFile | DirectoryNode> {
    for (let home = await this.homeOf(site); ;) {
      try {
        return await this.contents.findAndOpen(() => this.findIn(home, app, site, path), scope);
      } catch (error) {
        if (!isError(error, 'PathNotFound', 'InvalidPath')) throw error;
        // Republishing a folder can replace a directory on the path between two reads. If so, try again.
        const tried = home;
        home = await this.homeOf(site);
        if (revisionOf(home.service) === revisionOf(tried.service)) throw error;
      }
    }
  }

  /** Like `resolve`, but returns a directory together with its children. */
  async browse(app: App | undefined, site: Site, path: Path, scope: Scope): Promise<OpenFile | Listing> {
    const found = await this.resolve(app, site, path, scope);
    return 'file' in found ? found : new Tree(this.dependencies.store).list(found);
  }

  async findFile(site: Site, path: Path, scope: Scope): Promise<OpenFile | undefined> {
    const found = await this.resolve(undefined, site, path, scope).catch((error: unknown) => {
      if (!isError(error, 'InvalidPath', 'PathNotFound')) throw error;
    });
    return found && 'file' in found ? found : undefined;
  }

  /** Opens a directory's index page: `index.html`, or else `index.htm`, in any letter case. */
  async findIndexPage(site: Site, path: Path, scope: Scope): Promise<OpenFile | undefined> {
    const exact = await this.findFile(site, [...path, 'index.html'], scope);
    if (exact) return exact;
    const listing = await this.browse(undefined, site, path, scope);
    const names = 'file' in listing ? [] : listing.children.flatMap(({ kind, name }) => (kind === 'file' ? name : []));
    const name = names.find((each) => /^index\.html$/i.test(each)) ?? names.find((each) => /^index\.htm$/i.test(each));
    return name === undefined ? undefined : this.findFile(site, [...path, name], scope);
  }

  private async homeOf(site: Site): Promise<Home> {
    const name = await this.get(site.longName);
    const service = serviceIn(name, site);
    if (!service) throw serviceNotFound(site);
    return { account: name.account, service };
  }

  private async findIn({ account, service }: Home, app: App | undefined, site: Site, path: Path): Promise<TreeNode> {
    const checkVisible = ({ isPrivate }: DirectoryNode): void => {
      if (!isPrivate || app?.account.name === account) return;
      throw new LauncherError(
        'PermissionDenied',
        'That directory is private to the account that published it: publish one without isPrivate.',
      );
    };
    const tree = new PublicTree(this.dependencies.store);
    const home = await tree.findDirectory(service.directoryId);
    if (!home || !(await tree.locate(home)))
      throw new LauncherError(
        'PathNotFound',
        `The directory of the service "${site.service}" was deleted: delete the service, and add it again.`,
      );
    const parent = await tree.descend(home, path.slice(0, -1), checkVisible);
    const name = path.at(-1);
    const node = name === undefined ? parent : await tree.child(parent, name);
    if (!node)
      throw new LauncherError(
        'InvalidPath',
        `There is no file or directory ${showPath(path)}: check its spelling and letter case.`,
      );
    if (node.kind === 'directory') checkVisible(node);
    return node;
  }

  /** `work` returns the name's new record, or `undefined` to delete the name. */
  private edit(name: string, work: (tree: TreeEditor) => Promise<Omit<LongName, 'name'> | undefined>): Promise<void> {
    return editName(this.dependencies, name, async (tree) => writeName(tree, name, await work(tree)));
  }

  private async serviceOf(tree: Tree, app: App, { name, home }: NewDnsService): Promise<DnsService> {
    return { name, directoryId: (await tree.walk(rootIdOf(app, home.root), home.path)).id };
  }

  private async ownedName({ transaction }: TreeEditor, app: App, name: string): Promise<LongName> {
    const found = await findName(transaction, name);
    if (found?.account === app.account.name) return found;
    throw new LauncherError(
      'DnsRecordNotFound',
      `This account has no name "${name}": GET /dns lists its names, and POST /dns registers one.`,
    );
  }
}
