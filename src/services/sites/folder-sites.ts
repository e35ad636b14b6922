import { type ErrorKind, isError, reasonOf } from '../../core/errors';
import { hostOfSite, type Site } from '../../core/host-names';
import type { ReportProgress, Warn } from '../../core/logger';
import type { Dependencies } from '../dependencies';
import type { FileContents } from '../files/file-contents';
import { Tree } from '../files/tree';
import type { Accounts } from '../identity/accounts';
import { FolderCopy } from './folder-copy';
import { type ScannedDirectory, type ScannedEntry, scanFolder } from './folder-scan';
import {
  revisionOf,
  editName,
  findName,
  isFolder,
  type LongName,
  type DnsService,
  serviceIn,
  writeName,
} from './long-names';
import type { SiteRevisions } from './site-revisions';

/** A site owner that means the account that is current at start-up, or after a reset or a load. */
export const CURRENT_ACCOUNT = Symbol('the current account');

/** A local folder, and the site to publish it as. */
export interface FolderSite extends Site {
  /** The path as the user typed it, for messages. */
  readonly folder: string;
  /** The absolute path, because the working directory may change, or be replaced by a build. */
  readonly path: string;
  /** The account to give the name to. If undefined, the name keeps its current owner, and a new name has none. */
  readonly owner: string | typeof CURRENT_ACCOUNT | undefined;
}

export interface FolderSettings {
  readonly site: readonly FolderSite[];
  /** The files and folders that hold keys or tokens, and are never published. */
  readonly secretPaths: readonly string[];
}

const MAX_LISTED = 50;

const formatList = (items: readonly string[]): string =>
  items.slice(0, MAX_LISTED).join(', ') + (items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '');

/** Throws if publishing would take over a name or service that another account created without a folder. */
function checkMayPublish(stored: LongName | undefined, site: Site, owner: string | undefined): void {
  if (!stored || stored.account === null || stored.account === owner) return;
  const { account, services } = stored;
  const affected = owner === undefined ? services.filter(({ name }) => name === site.service) : services;
  if (services.some(isFolder) && affected.every(isFolder)) return;
  throw new Error(`the account "${account}" has registered that name: choose another, or make it the --site-owner`);
}

const cannotPublish = (site: FolderSite, cause: unknown): Error =>
  new Error(`Cannot publish ${site.folder} as ${hostOfSite(site)}: ${reasonOf(cause)}`, { cause });

const ownerChanged = (site: Site, before: string, after: string): string =>
  `${hostOfSite(site)} now belongs to the account "${after}", but the records that "${before}" made stay that account's, ` +
  `so "${after}" cannot change or delete them. Act as "${before}" to do that, or reset the store to start afresh.`;

const countFiles = (entry: ScannedEntry): number =>
  entry.kind === 'file' ? 1 : entry.children.reduce((count, child) => count + countFiles(child), 0);

const failedWith = (error: unknown, ...kinds: ErrorKind[]): boolean =>
  error instanceof Error && isError(error.cause, ...kinds);

/** Publishes local folders as `.safenet` sites. */
export class FolderSites {
  private currentAccount: string | undefined;
  private publishing: Promise<void> | undefined;

  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: FileContents,
    private readonly accounts: Accounts,
    private readonly siteRevisions: SiteRevisions,
    private readonly settings: FolderSettings & { readonly warnOnce: Warn },
  ) {}

  /** Publishes each folder once in this generation of the store. If the store failed, the next call tries again. */
  publishAll(): Promise<void> {
    return (this.publishing ??= this.publishEach());
  }

  /** Runs `publishAll` after a reset or a load at another launcher. No request awaits it, so failures are logged. */
  publishInBackground(): void {
    if (this.publishing) return;
    this.publishAll().catch((error: unknown) => {
      if (!failedWith(error, 'StoreReplaced'))
        this.settings.warnOnce(`The store was replaced, and a site is missing. ${reasonOf(error)}`);
    });
  }

  /** Waits for a running `publishAll`, so that a visitor never finds a site missing in the meantime. */
  async waitForPublishing(): Promise<void> {
    await this.publishing?.catch(() => undefined);
  }

  /** Throws if the name of any configured site belongs to another account. */
  async checkNames(): Promise<void> {
    for (const site of this.settings.site) {
      try {
        checkMayPublish(await findName(this.dependencies.store, site.longName), site, await this.ownerOf(site));
      } catch (cause) {
        throw cannotPublish(site, cause);
      }
    }
  }

  /** Switches the site to the folder's current content in one commit. `onScan` receives the scanned tree. */
  async publish(site: FolderSite, onScan?: (found: ScannedDirectory) => void): Promise<void> {
    const { clock, garbage, limits, withProgress } = this.dependencies;
    const { secretPaths } = this.settings;
    try {
      await withProgress(`Publishing ${site.folder}`, async (report) => {
        const { found, skipped } = await scanFolder(site.path, { secretPaths, limits }, clock());
        if (skipped.length > 0)
          this.settings.warnOnce(`${hostOfSite(site)} is published without ${formatList(skipped)}.`);
        onScan?.(found);
        await this.update(site, found, report);
      });
    } catch (cause) {
      throw cannotPublish(site, cause);
    }
    await garbage.collect();
  }

  /** A site that fails does not keep the others from being published. */
  private async publishEach(): Promise<void> {
    const failures: unknown[] = [];
    for (const site of this.settings.site) await this.publish(site).catch((error: unknown) => failures.push(error));
    if (failures.some((error) => failedWith(error, 'ReadFailure', 'WriteFailure'))) this.publishing = undefined;
    if (failures.length > 0) throw failures[0];
  }

  private async update(site: FolderSite, found: ScannedDirectory, report: ReportProgress): Promise<void> {
    for (;;) {
      const before = await this.serviceOf(site);
      try {
        return await this.replace(site, before, found, report);
      } catch (error) {
        // Retry only if the site changed meanwhile, as at another launcher: the folder was compared with an old copy.
        if (revisionOf(await this.serviceOf(site)) === revisionOf(before)) throw error;
      }
    }
  }

  private async serviceOf(site: Site): Promise<DnsService | undefined> {
    return serviceIn(await findName(this.dependencies.store, site.longName), site);
  }

  private async ownerOf({ owner }: FolderSite): Promise<string | undefined> {
    return owner === CURRENT_ACCOUNT ? (this.currentAccount ??= await this.accounts.currentName()) : owner;
  }

  private async replace(
    site: FolderSite,
    before: DnsService | undefined,
    found: ScannedDirectory,
    report: ReportProgress,
  ): Promise<void> {
    const { store } = this.dependencies;
    const owner = await this.ownerOf(site);
    const home = before && isFolder(before) ? await new Tree(store).findDirectory(before.directoryId) : undefined;
    const total = countFiles(found);
    let done = 0;
    const copy = new FolderCopy(this.dependencies, this.contents, home, () => report(`${++done} of ${total} files`));
    let previousOwner: string | null | undefined;
    try {
      await copy.prepare(found);
      const edition = (before?.edition ?? 0) + Number(copy.isChanged);
      const service = { name: site.service, directoryId: copy.directoryId, edition };
      await editName(this.dependencies, site.longName, async (tree) => {
        const { transaction } = tree;
        const stored = await findName(transaction, site.longName);
        if (revisionOf(serviceIn(stored, site)) !== revisionOf(before)) throw new Error('it changed meanwhile');
        checkMayPublish(stored, site, owner);
        await copy.finish(tree, site.longName);
        previousOwner = stored?.account;
        const account = owner ?? stored?.account ?? null;
        if (!copy.isChanged && account === stored?.account) return;
        if (account !== null) await this.accounts.findOrCreate(transaction, account);
        const services = new Map([...(stored?.services ?? []), service].map((each) => [each.name, each]));
        await writeName(tree, site.longName, { account, services: [...services.values()] });
      });
      this.siteRevisions.set(
        site,
        revisionOf(service),
        copy.changesOnlyTemporaryFiles ? revisionOf(before) : undefined,
      );
      if (previousOwner && owner && owner !== previousOwner)
        this.settings.warnOnce(ownerChanged(site, previousOwner, owner));
    } finally {
      await copy.release();
    }
  }
}
