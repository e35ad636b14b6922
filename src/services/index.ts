import type { Clock } from '../core/clock';
import { type Crypto, KEY_BYTES } from '../core/crypto/nacl';
import type { Limits } from '../core/limits';
import type { OnFailure, Warn } from '../core/logger';
import type { Backend } from '../store/kv/backend';
import { Blobs } from '../store/content/blobs';
import { ChunkEncrypter } from '../store/content/chunk-encrypter';
import { Chunks } from '../store/content/chunks';
import { FREEING, Garbage } from '../store/content/garbage';
import { Histories } from '../store/content/history';
import { Holds } from '../store/content/holds';
import { Leases } from '../store/content/leases';
import { Lookout } from '../store/records/change-feed';
import { Notes } from '../store/records/metadata';
import type { Pace } from '../platform/pacer';
import { Store } from '../store/kv/store';
import { Vault } from '../store/records/vault';
import { Faults } from './faults';
import { Inspector } from '../admin/inspector';
import { Journal } from './journal';
import { TestClock } from './test-clock';
import { Upkeep } from './maintenance';
import { AppendableData } from './data/appendable';
import { Contents } from './data/content-store';
import { Cosigning } from './data/cosigning';
import { ImmutableData } from './data/immutable';
import { MutableData } from './data/mutable';
import { OwnedRecords } from './data/owned-records';
import { RecordLists } from './data/record-lists';
import { StructuredData } from './data/structured';
import { StructuredDrafts } from './data/structured-drafts';
import { Watches } from './data/watches';
import { Editions } from './sites/site-revisions';
import { FileContents } from './files/file-contents';
import { Files } from './files/files';
import { type FolderSettings, FolderSites } from './sites/folder-sites';
import { Moves } from './files/moves';
import { PublicNames } from './sites/public-names';
import { TreeEditor } from './files/tree';
import type { Foundation } from './foundation';
import { Accounts } from './identity/accounts';
import { Approval, type ApprovalSettings } from './identity/approval';
import { Apps } from './identity/apps';
import { Grants } from './identity/grants';
import { Keyring } from './identity/keyring';

/** What a launcher keeps through a reset or a load. */
export interface Controls {
  readonly approval: Approval;
  readonly journal: Journal;
  readonly faults: Faults;
  readonly clock: TestClock;
  readonly editions: Editions;
  readonly lookout: Lookout;
  readonly watches: Watches;
  readonly encrypter: ChunkEncrypter;
}

/** All that one launcher does for its apps and its user, in one era of its store. */
export interface Services extends Controls {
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
  readonly files: Files;
  readonly moves: Moves;
  readonly names: PublicNames;
  readonly folderSites: FolderSites;
  readonly inspector: Inspector;
  readonly upkeep: Upkeep;
  readonly pace: Pace;
  readonly limits: Limits;
}

export interface ServiceSettings extends ApprovalSettings, FolderSettings {
  readonly allowFixedTokens: boolean;
  readonly now: Clock;
  readonly warnOnce: Warn;
  readonly onFailure: OnFailure;
  readonly limits: Limits;
}

export function createControls(backend: Backend, crypto: Crypto, settings: ServiceSettings): Controls {
  const clock = new TestClock(settings.now);
  const approval = new Approval({ limits: settings.limits, crypto, clock: clock.now }, settings);
  const lookout = new Lookout(new Store(backend), backend.peers, settings.onFailure);
  const watches = new Watches(lookout, settings.limits);
  return {
    approval,
    journal: new Journal(),
    faults: new Faults(),
    clock,
    editions: new Editions(),
    lookout,
    watches,
    encrypter: new ChunkEncrypter(crypto.nacl, settings.warnOnce),
  };
}

function layFoundation(
  store: Store,
  crypto: Crypto,
  controls: Controls,
  { limits, onFailure }: ServiceSettings,
  secretFor: Foundation['secretFor'],
): Foundation {
  const clock = controls.clock.now;
  const chunks = new Chunks(store, crypto, controls.encrypter);
  const garbage = new Garbage(
    store,
    (transaction, id, limit) =>
      new TreeEditor(transaction, clock()).empty(id, limit, (error) => onFailure(FREEING, error)),
    onFailure,
  );
  const leases = new Leases(store, garbage, crypto.random(12).toString('base64url'), onFailure);
  const blobs = new Blobs(chunks, leases, crypto.random);
  const holds = new Holds(leases);
  const histories = new Histories(chunks, blobs);
  const notes = new Notes(clock, crypto.random);
  const vault = new Vault(store, crypto.nacl, limits, notes, garbage, controls.lookout.onWrite);
  return {
    store,
    vault,
    chunks,
    blobs,
    holds,
    histories,
    leases,
    garbage,
    crypto,
    secretFor,
    clock,
    limits,
    onFailure,
  };
}

export function createServices(
  store: Store,
  crypto: Crypto,
  controls: Controls,
  settings: ServiceSettings,
  secretFor: Foundation['secretFor'] = () => crypto.random(KEY_BYTES),
): Services {
  const foundation = layFoundation(store, crypto, controls, settings, secretFor);
  const accounts = new Accounts(foundation);
  const apps = new Apps(foundation, accounts);
  const keyring = new Keyring(foundation);
  const contents = new Contents(foundation, keyring);
  const records = new OwnedRecords(foundation, keyring, contents);
  const structured = new StructuredData(foundation, contents, records);
  const immutable = new ImmutableData(foundation, contents);
  const fileContents = new FileContents(foundation, contents, immutable);
  const folderSites = new FolderSites(
    foundation,
    fileContents,
    accounts,
    controls.editions,
    settings,
    settings.warnOnce,
  );
  return {
    ...controls,
    accounts,
    apps,
    grants: new Grants(foundation, apps, settings.allowFixedTokens, controls.clock),
    keyring,
    records,
    cosigning: new Cosigning(foundation, keyring, records),
    structured,
    drafts: new StructuredDrafts(foundation, contents, structured),
    appendable: new AppendableData(foundation, keyring, immutable, structured),
    immutable,
    mutable: new MutableData(foundation, keyring, accounts),
    lists: new RecordLists(foundation),
    files: new Files(foundation, fileContents),
    moves: new Moves(foundation),
    names: new PublicNames(foundation, fileContents, folderSites),
    folderSites,
    inspector: new Inspector(foundation, accounts),
    upkeep: new Upkeep(foundation),
    pace: store.pace,
    limits: settings.limits,
  };
}
