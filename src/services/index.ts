import type { Clock } from '../core/clock';
import type { Crypto } from '../core/crypto/nacl';
import type { Limits } from '../core/limits';
import { Chunks } from '../store/chunks';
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
import { Files } from './files/files';
import { type FolderSite, FolderSites } from './files/folder-sites';
import { Moves } from './files/moves';
import { PublicNames } from './files/public-names';
import type { Foundation } from './foundation';
import { Accounts } from './identity/accounts';
import { Approval, type ApprovalMode } from './identity/approval';
import { Grants } from './identity/grants';
import { Keyring } from './identity/keyring';

/** All that one launcher does for its apps and its user. */
export interface Services {
  readonly accounts: Accounts;
  readonly grants: Grants;
  readonly approval: Approval;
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
  readonly journal: Journal;
  readonly faults: Faults;
  readonly clock: TestClock;
}

interface ServiceSettings {
  readonly now: Clock;
  readonly limits: Limits;
  readonly approve: ApprovalMode;
  readonly trustOrigin: readonly string[];
  readonly site: readonly FolderSite[];
}

export function createServices(store: Store, crypto: Crypto, settings: ServiceSettings): Services {
  const { limits } = settings;
  const clock = new TestClock(settings.now);
  const [vault, chunks] = [new Vault(store, crypto.nacl, limits), new Chunks(store, crypto.nacl)];
  const foundation: Foundation = { store, vault, chunks, crypto, clock: clock.now, limits };

  const accounts = new Accounts(foundation);
  const grants = new Grants(foundation, accounts);
  const keyring = new Keyring(foundation);
  const contents = new Contents(foundation, keyring);
  const records = new OwnedRecords(foundation, keyring);
  const structured = new StructuredData(foundation, contents, records);
  const immutable = new ImmutableData(foundation, contents);
  const files = new Files(foundation, immutable);
  const folderSites = new FolderSites(foundation, files, settings.site);
  return {
    accounts,
    grants,
    approval: new Approval(foundation, accounts, grants, settings.approve, settings.trustOrigin),
    keyring,
    records,
    cosigning: new Cosigning(foundation, keyring),
    structured,
    appendable: new AppendableData(foundation, keyring, immutable, structured),
    immutable,
    mutable: new MutableData(foundation, keyring, accounts),
    files,
    moves: new Moves(foundation),
    names: new PublicNames(foundation, files),
    folderSites,
    inspector: new Inspector(foundation),
    upkeep: new Upkeep(foundation, folderSites),
    journal: new Journal(),
    faults: new Faults(),
    clock,
  };
}
