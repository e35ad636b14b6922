import type { Clock } from '../core/clock';
import type { Crypto } from '../core/crypto/nacl';
import type { Limits } from '../core/limits';
import { Blobs } from '../store/blobs';
import { Chunks } from '../store/chunks';
import { Garbage } from '../store/garbage';
import { Leases } from '../store/leases';
import type { Pace } from '../store/pacer';
import type { Store } from '../store/store';
import { Vault } from '../store/vault';
import { Faults } from './control/faults';
import { Inspector } from './control/inspector';
import { Journal } from './control/journal';
import { TestClock } from './control/test-clock';
import { Upkeep } from './control/upkeep';
import { AppendableData } from './data/appendable';
import { Contents } from './data/contents';
import { Cosigning } from './data/cosigning';
import { ImmutableData } from './data/immutable';
import { MutableData } from './data/mutable';
import { OwnedRecords } from './data/owned-records';
import { StructuredData } from './data/structured';
import { Editions } from './files/editions';
import { FileContents } from './files/file-contents';
import { Files } from './files/files';
import { type FolderSettings, FolderSites } from './files/folder-sites';
import { Moves } from './files/moves';
import { PublicNames } from './files/public-names';
import { TreeEditor } from './files/tree';
import type { Foundation } from './foundation';
import { Accounts } from './identity/accounts';
import { Approval, type ApprovalSettings } from './identity/approval';
import { Grants } from './identity/grants';
import { Keyring } from './identity/keyring';

/** What a launcher keeps through a reset or a load. */
export interface Controls {
  readonly approval: Approval;
  readonly journal: Journal;
  readonly faults: Faults;
  readonly clock: TestClock;
  readonly editions: Editions;
}

/** All that one launcher does for its apps and its user, in one era of its store. */
export interface Services extends Controls {
  readonly accounts: Accounts;
  readonly grants: Grants;
  readonly keyring: Keyring;
  readonly records: OwnedRecords;
  readonly cosigning: Cosigning;
  readonly structured: StructuredData;
  readonly appendable: AppendableData;
  readonly immutable: ImmutableData;
  readonly mutable: MutableData;
  readonly files: Files;
  readonly moves: Moves;
  readonly names: PublicNames;
  readonly folderSites: FolderSites;
  readonly inspector: Inspector;
  readonly upkeep: Upkeep;
  readonly pace: Pace;
}

interface ServiceSettings extends ApprovalSettings, FolderSettings {
  readonly now: Clock;
  readonly limits: Limits;
}

export function createControls(crypto: Crypto, settings: ServiceSettings): Controls {
  const clock = new TestClock(settings.now);
  const approval = new Approval({ limits: settings.limits, crypto, clock: clock.now }, settings);
  return { approval, journal: new Journal(), faults: new Faults(), clock, editions: new Editions() };
}

function layFoundation(store: Store, crypto: Crypto, clock: Clock, limits: Limits): Foundation {
  const chunks = new Chunks(store, crypto);
  const garbage = new Garbage(store, (transaction, id, limit) => new TreeEditor(transaction, clock()).empty(id, limit));
  const leases = new Leases(store, garbage, crypto.random(12).toString('base64url'));
  const blobs = new Blobs(chunks, leases, crypto.random);
  return { store, vault: new Vault(store, crypto.nacl, limits), chunks, blobs, leases, garbage, crypto, clock, limits };
}

export function createServices(store: Store, crypto: Crypto, controls: Controls, settings: ServiceSettings): Services {
  const foundation = layFoundation(store, crypto, controls.clock.now, settings.limits);
  const accounts = new Accounts(foundation);
  const keyring = new Keyring(foundation);
  const contents = new Contents(foundation, keyring);
  const records = new OwnedRecords(foundation, keyring, contents);
  const structured = new StructuredData(foundation, contents, records);
  const immutable = new ImmutableData(foundation, contents);
  const fileContents = new FileContents(foundation, contents, immutable);
  return {
    ...controls,
    accounts,
    grants: new Grants(foundation, accounts),
    keyring,
    records,
    cosigning: new Cosigning(foundation, keyring, records),
    structured,
    appendable: new AppendableData(foundation, keyring, immutable, structured),
    immutable,
    mutable: new MutableData(foundation, keyring, accounts),
    files: new Files(foundation, fileContents),
    moves: new Moves(foundation),
    names: new PublicNames(foundation, fileContents),
    folderSites: new FolderSites(foundation, fileContents, accounts, controls.editions, settings),
    inspector: new Inspector(foundation),
    upkeep: new Upkeep(foundation),
    pace: store.pace,
  };
}
