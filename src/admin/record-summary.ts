import type { AccountSummary, RecordSummary } from '../../types/admin';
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
import type { Rule } from '../core/records/rule';
import { MAX_RECORD_BYTES } from '../core/records/size';
import type { Services } from '../services';
import { locatorOf } from '../services/data/locator';
import { pathOf } from '../store/records/layout';
import { METADATA, versionSummaryOf } from '../store/records/metadata';

type Measures = Pick<RecordSummary, 'size' | 'maxSize' | 'signaturesValid' | 'signatureCount'>;

function* measureOwned(record: OwnedRecord): Rule<Measures> {
  return {
    size: payloadSize(record),
    maxSize: MAX_RECORD_BYTES,
    signaturesValid: yield* hasValidSignatures(record, signingBytes(record)),
    signatureCount: record.signatures.length,
  };
}

function* measureMutable(record: MutableRecord): Rule<Measures> {
  let signaturesValid = true;
  for (const entry of liveEntries(record)) {
    signaturesValid &&= yield* hasValidSignatures(entry, entrySigningBytes(record, entry));
  }
  return {
    size: mutableSize(record),
    maxSize: MAX_MUTABLE_BYTES,
    signaturesValid,
    signatureCount: record.entries.reduce((count, { signatures }) => count + signatures.length, 0),
  };
}

/** The identity of the app that created a record, if the store knows it. */
export const makerOf = async ({ storage }: Services, id: RecordId): Promise<string | undefined> =>
  (await METADATA.get(storage.store, pathOf(id)))?.maker?.identity;

/** Describes a stored record, and verifies its signatures again. A caller that has the accounts already passes them. */
export async function summarise(
  services: Services,
  record: OwnedRecord | MutableRecord,
  knownAccounts?: readonly AccountSummary[],
): Promise<RecordSummary> {
  const { store, vault } = services.storage;
  const accounts = knownAccounts ?? (await services.accounts.list());
  const { naming, maker, modifiedAt } = (await METADATA.get(store, pathOf(record))) ?? {};
  const createdOnSite = maker && (await services.apps.siteOf(maker.identity));
  const { state, owners } = versionSummaryOf(record);
  return {
    ...locatorOf(record),
    name: naming?.name ?? null,
    namespace: naming?.namespace ?? null,
    version: jsonInteger(record.version),
    state,
    owners,
    ownerAccounts: owners.flatMap((key) => accounts.find(({ signKey }) => signKey === key)?.name ?? []),
    createdBy: maker ? { account: maker.account, app: maker.app } : null,
    ...(createdOnSite && { createdOnSite }),
    modifiedAt: modifiedAt === undefined ? null : new Date(modifiedAt).toISOString(),
    ...(await vault.runRule(record.kind === 'mutable' ? measureMutable(record) : measureOwned(record))),
  };
}
