import type { Nacl } from '../../core/crypto/nacl';
import { DATA_ID, expectKind, type RecordId, typeTagOf } from '../../core/data-id';
import { base64, decode, encode, jsonInteger } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import {
  entrySigningBytes,
  liveEntries,
  MAX_MUTABLE_BYTES,
  type MutableRecord,
  mutableSize,
} from '../../core/records/mutable';
import { type OwnedRecord, payloadSize, signingBytes } from '../../core/records/owned';
import { hasValidSignatures } from '../../core/records/ownership';
import { MAX_RECORD_BYTES } from '../../core/records/size';
import { isDeleted, isUnclaimable } from '../../core/records/structured';
import type { Foundation } from '../foundation';
import { RECORD_KINDS, type RecordPage, type RecordQuery, type RecordSummary } from './record-types';

const MAX_PAGE = 1000;

function idOfCursor(cursor: string): RecordId {
  try {
    return expectKind(decode(DATA_ID.read, Buffer.from(cursor, 'base64url')), ...RECORD_KINDS);
  } catch {
    throw invalidField('after', 'be the `next` of an earlier page');
  }
}

type Standing = Omit<RecordSummary, 'kind' | 'address' | 'typeTag' | 'version'>;

const ofOwned = (nacl: Nacl, record: OwnedRecord): Standing => ({
  state: isDeleted(record) ? 'deleted' : isUnclaimable(record) ? 'unclaimable' : 'live',
  owners: record.owners.map(base64),
  size: payloadSize(record),
  maxSize: MAX_RECORD_BYTES,
  signaturesValid: hasValidSignatures(nacl, record, signingBytes(record)),
  signatureCount: record.signatures.length,
});

const ofMutable = (nacl: Nacl, record: MutableRecord): Standing => ({
  state: 'live',
  owners: [base64(record.owner)],
  size: mutableSize(record),
  maxSize: MAX_MUTABLE_BYTES,
  signaturesValid: liveEntries(record).every((entry) =>
    hasValidSignatures(nacl, entry, entrySigningBytes(record, entry)),
  ),
  signatureCount: record.entries.reduce((count, { signatures }) => count + signatures.length, 0),
});

/** Looks at what is stored, and checks its signatures afresh. */
export class Inspector {
  constructor(private readonly foundation: Foundation) {}

  async page({ limit = 100, after }: RecordQuery): Promise<RecordPage> {
    if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE)
      throw invalidField('limit', `be from 1 to ${MAX_PAGE}`);
    const { vault } = this.foundation;
    const ids = await vault.ids(limit + 1, after === undefined ? undefined : idOfCursor(after));
    const records: RecordSummary[] = [];
    for (const id of ids.slice(0, limit)) {
      const record = await vault.find(id);
      if (record) records.push(await this.summarise(record));
    }
    const last = ids.length > limit ? ids[limit - 1] : undefined;
    return { records, next: last ? encode(DATA_ID.write, last).toString('base64url') : null };
  }

  fetch(id: RecordId): Promise<OwnedRecord | MutableRecord> {
    return this.foundation.vault.get(id);
  }

  async summarise(record: OwnedRecord | MutableRecord): Promise<RecordSummary> {
    const typeTag = typeTagOf(record);
    return {
      kind: record.kind,
      address: record.name.toString('base64url'),
      typeTag: typeTag === undefined ? null : jsonInteger(typeTag),
      version: jsonInteger(record.version),
      ...(await this.foundation.vault.judge((nacl) =>
        record.kind === 'mutable' ? ofMutable(nacl, record) : ofOwned(nacl, record),
      )),
    };
  }
}
