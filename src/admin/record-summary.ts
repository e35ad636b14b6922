import type { Nacl } from '../core/crypto/nacl';
import type { RecordId } from '../core/data-id';
import { jsonInteger } from '../core/encoding';
import {
  entrySigningBytes,
  liveEntries,
  MAX_MUTABLE_BYTES,
  type MutableRecord,
  mutableSize,
} from '../core/records/mutable';
import { type OwnedRecord, payloadSize, signingBytes } from '../core/records/owned';
import { hasValidSignatures } from '../core/records/ownership';
import { MAX_RECORD_BYTES } from '../core/records/size';
import type { Dependencies } from '../services/dependencies';
import type { Accounts } from '../services/identity/accounts';
import { pathOf } from '../store/records/layout';
import { type Maker, METADATA, summaryOfRecord } from '../store/records/metadata';
import type { AccountSummary } from './admin-types';
import { locatorOf } from './record-options';
import { search } from './record-search';
import type { RecordPage, RecordQuery, RecordSummary } from './record-types';

type Measures = Pick<RecordSummary, 'size' | 'maxSize' | 'signaturesValid' | 'signatureCount'>;

const ofOwned = (nacl: Nacl, record: OwnedRecord): Measures => ({
  size: payloadSize(record),
  maxSize: MAX_RECORD_BYTES,
  signaturesValid: hasValidSignatures(nacl, record, signingBytes(record)),
  signatureCount: record.signatures.length,
});

const ofMutable = (nacl: Nacl, record: MutableRecord): Measures => ({
  size: mutableSize(record),
  maxSize: MAX_MUTABLE_BYTES,
  signaturesValid: liveEntries(record).every((entry) =>
    hasValidSignatures(nacl, entry, entrySigningBytes(record, entry)),
  ),
  signatureCount: record.entries.reduce((count, { signatures }) => count + signatures.length, 0),
});

/** Looks at what is stored, and checks its signatures afresh. */
export class Inspector {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly accounts: Accounts,
  ) {}

  async page(query: RecordQuery): Promise<RecordPage> {
    const { store, vault } = this.dependencies;
    const accounts = await this.accounts.list();
    const { ids, ...rest } = await search(store, query, accounts.find(({ name }) => name === query.account)?.signKey);
    const records: RecordSummary[] = [];
    for (const id of ids) {
      const record = await vault.find(id);
      if (record) records.push(await this.summarise(record, accounts));
    }
    return { records, ...rest };
  }

  fetch(id: RecordId): Promise<OwnedRecord | MutableRecord> {
    return this.dependencies.vault.get(id);
  }

  async makerOf(id: RecordId): Promise<Maker | undefined> {
    return (await METADATA.get(this.dependencies.store, pathOf(id)))?.maker;
  }

  async summarise(record: OwnedRecord | MutableRecord, known?: readonly AccountSummary[]): Promise<RecordSummary> {
    const { store, vault } = this.dependencies;
    const accounts = known ?? (await this.accounts.list());
    const { naming, maker, modifiedAt } = (await METADATA.get(store, pathOf(record))) ?? {};
    const { state, owners } = summaryOfRecord(record);
    return {
      ...locatorOf(record),
      name: naming?.name ?? null,
      namespace: naming?.namespace ?? null,
      version: jsonInteger(record.version),
      state,
      owners,
      ownerAccounts: owners.flatMap((key) => accounts.find(({ signKey }) => signKey === key)?.name ?? []),
      createdBy: maker ? { account: maker.account, app: maker.app } : null,
      modifiedAt: modifiedAt === undefined ? null : new Date(modifiedAt).toISOString(),
      ...(await vault.judge((nacl) => (record.kind === 'mutable' ? ofMutable(nacl, record) : ofOwned(nacl, record)))),
    };
  }

  remove(id: RecordId): Promise<void> {
    return this.dependencies.vault.remove(id);
  }
}
