import type { Clock } from '../core/clock';
import { type Crypto, KEY_BYTES } from '../core/crypto/nacl';
import type { App } from '../core/identity';
import type { Limits } from '../core/limits';
import type { OnFailure, Warn, WithProgress } from '../core/logger';
import type { Scope } from '../core/scope';
import { HandleTable } from '../handles/handle-table';
import { Sessions } from '../handles/sessions';
import type { YieldIfBusy } from '../platform/time-slicer';
import { Blobs } from '../store/content/blobs';
import { ChunkEncrypter } from '../store/content/chunk-encrypter';
import { Chunks } from '../store/content/chunks';
import { GARBAGE_COLLECTION, GarbageCollector } from '../store/content/garbage';
import { Histories } from '../store/content/history';
import { Holds } from '../store/content/holds';
import { Leases } from '../store/content/leases';
import type { Backend } from '../store/kv/backend';
import { Store } from '../store/kv/store';
import { ChangeFeed } from '../store/records/change-feed';
import { type HoldsAny, MetadataWriter } from '../store/records/metadata';
import { RecordCache } from '../store/records/record-cache';
import { Vault } from '../store/records/vault';
import { AppendableData } from './data/appendable';
import { BulkRead } from './data/bulk-read';
import { ContentStore } from './data/content-store';
import { Cosigning } from './data/cosigning';
import { ImmutableData } from './data/immutable';
import { MutableData } from './data/mutable';
import { OwnedRecords } from './data/owned-records';
import { RecordLists } from './data/record-lists';
import { StructuredData } from './data/structured';
import { StructuredDrafts } from './data/structured-drafts';
import { Watches } from './data/watches';
import type { Dependencies } from './dependencies';
import { Faults } from './faults';
import { FileContents } from './files/file-contents';
import { Files } from './files/files';
import { Moves } from './files/moves';
import { TreeEditor } from './files/tree';
import { Idempotency } from './idempotency';
import { Accounts } from './identity/accounts';
import { Approval, type ApprovalSettings } from './identity/approval';
import { Apps } from './identity/apps';
import { Grants } from './identity/grants';
import { Keyring } from './identity/keyring';
import { SameIdApps } from './identity/same-id-apps';
import { Journal } from './journal';
import { Maintenance } from './maintenance';
import { type FolderSettings, FolderSites } from './sites/folder-sites';
import { PublicNames } from './sites/public-names';
import { SiteRevisions } from './sites/site-revisions';
import { TestClock } from './test-clock';

export type { Writer } from '../store/records/writer';

/** The services that a launcher keeps through a reset or a load. */
export interface LastingServices {
  readonly approval: Approval;
  readonly journal: Journal;
  readonly faults: Faults;
  readonly clock: TestClock;
  readonly siteRevisions: SiteRevisions;
  readonly changeFeed: ChangeFeed;
  readonly watches: Watches;
  readonly encrypter: ChunkEncrypter;
}

/** All the services of one launcher, for one generation of its store. */
export interface Services extends LastingServices {
  readonly accounts: Accounts;
  readonly apps: Apps;
  readonly grants: Grants;
  readonly keyring: Keyring;
  readonly records: OwnedRecords;
  readonly cosigning: Cosigning;
  readonly structured: StructuredData;
  readonly drafts: StructuredDrafts;
  readonly appendable: AppendableData;
  readonly immutable: ImmutableData;
  readonly mutable: MutableData;
  readonly lists: RecordLists;
  readonly newBulkRead: (app: App | undefined, scope: Scope) => BulkRead;
  readonly idempotency: Idempotency;
  readonly files: Files;
  readonly moves: Moves;
  readonly names: PublicNames;
  readonly folderSites: FolderSites;
  readonly sessions: Sessions;
  /** For the admin API, which looks at what is stored without acting as an app. */
  readonly storage: Pick<Dependencies, 'store' | 'vault'>;
  readonly maintenance: Maintenance;
  readonly yieldIfBusy: YieldIfBusy;
  readonly limits: Limits;
}

export interface ServiceSettings extends ApprovalSettings, FolderSettings {
  readonly allowFixedTokens: boolean;
  readonly sessionTtl: number;
  readonly now: Clock;
  readonly warnOnce: Warn;
  readonly onFailure: OnFailure;
  readonly withProgress: WithProgress;
  readonly limits: Limits;
}

export function createLastingServices(backend: Backend, crypto: Crypto, settings: ServiceSettings): LastingServices {
  const clock = new TestClock(settings.now);
  const approval = new Approval({ limits: settings.limits, crypto, clock: clock.now }, settings);
  const changeFeed = new ChangeFeed(new Store(backend), backend.notifications, settings.onFailure);
  const watches = new Watches(changeFeed, settings.limits);
  return {
    approval,
    journal: new Journal(),
    faults: new Faults(),
    clock,
    siteRevisions: new SiteRevisions(),
    changeFeed,
    watches,
    encrypter: new ChunkEncrypter(crypto.nacl, settings.warnOnce),
  };
}

function createDependencies(
  store: Store,
  crypto: Crypto,
  lasting: LastingServices,
  { limits, onFailure, withProgress }: ServiceSettings,
  secretFor: Dependencies['secretFor'],
  holdsAny: HoldsAny,
): Dependencies {
  const clock = lasting.clock.now;
  const chunks = new Chunks(store, crypto, lasting.encrypter);
  const garbage = new GarbageCollector(
    store,
    (transaction, id, limit) =>
      new TreeEditor(transaction, clock()).discardChildren(id, limit, (error) => onFailure(GARBAGE_COLLECTION, error)),
    onFailure,
  );
  const leases = new Leases(store, garbage, crypto.random(12).toString('base64url'), onFailure);
  const blobs = new Blobs(chunks, leases, crypto.random);
  const holds = new Holds(leases);
  const histories = new Histories(chunks, blobs);
  const metadata = new MetadataWriter(clock, crypto.random, holdsAny);
  const vault = new Vault(store, crypto.nacl, limits, metadata, garbage, lasting.changeFeed.onWrite);
  const parts = { store, vault, chunks, blobs, holds, histories, leases, garbage };
  return { ...parts, crypto, secretFor, clock, limits, onFailure, withProgress };
}

/** The name of this background work in a warning. */
export const SESSION_SWEEP = 'Keeping the sessions up to date';

function createSessions({ limits, clock, crypto, onFailure }: Dependencies, grants: Grants, idleMs: number): Sessions {
  const handleTable = new HandleTable(limits, idleMs, clock, crypto.random);
  const onError = (error: unknown): void => onFailure(SESSION_SWEEP, error);
  return new Sessions({ grants, handleTable, clock, idleMs, maxSessions: limits.maxSessions, onError });
}

export function createServices(
  store: Store,
  crypto: Crypto,
  lasting: LastingServices,
  settings: ServiceSettings,
  secretFor: Dependencies['secretFor'] = () => crypto.random(KEY_BYTES),
): Services {
  const holdsAny: HoldsAny = async (app, keys) =>
    keyring.holdsAny(
      await apps.keysOf(app),
      keys.map((key) => Buffer.from(key, 'base64')),
    );
  const dependencies = createDependencies(store, crypto, lasting, settings, secretFor, holdsAny);
  const accounts = new Accounts(dependencies);
  const apps = new Apps(dependencies, accounts);
  const grants = new Grants(dependencies, apps, settings.allowFixedTokens, lasting.clock);
  const keyring = new Keyring(dependencies);
  const sameIdApps = new SameIdApps(apps, grants);
  const contentStore = new ContentStore(dependencies, keyring, sameIdApps);
  const records = new OwnedRecords(dependencies, keyring, contentStore);
  const structured = new StructuredData(dependencies, contentStore, records);
  const immutable = new ImmutableData(dependencies, contentStore);
  const appendable = new AppendableData(dependencies, keyring, immutable, structured, records, sameIdApps);
  const readServices = { dependencies, records: new RecordCache(store), contents: contentStore, immutable, appendable };
  const fileContents = new FileContents(dependencies, contentStore, immutable);
  const folderSites = new FolderSites(dependencies, fileContents, accounts, lasting.siteRevisions, settings);
  return {
    ...lasting,
    accounts,
    apps,
    grants,
    keyring,
    records,
    cosigning: new Cosigning(dependencies, keyring, records),
    structured,
    drafts: new StructuredDrafts(dependencies, contentStore, structured),
    appendable,
    immutable,
    mutable: new MutableData(dependencies, keyring, accounts),
    lists: new RecordLists(dependencies),
    newBulkRead: (app, scope) => new BulkRead(readServices, app, scope),
    idempotency: new Idempotency(dependencies),
    files: new Files(dependencies, fileContents),
    moves: new Moves(dependencies),
    names: new PublicNames(dependencies, fileContents, folderSites),
    folderSites,
    sessions: createSessions(dependencies, grants, settings.sessionTtl * 1000),
    storage: dependencies,
    maintenance: new Maintenance(dependencies),
    yieldIfBusy: store.yieldIfBusy,
    limits: settings.limits,
  };
}
