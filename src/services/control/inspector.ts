import { DATA_ID, expectKind, type RecordId, typeTagOf } from '../../core/data-id';
import { base64, decode, encode, jsonInteger, measure } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import { entrySigningBytes, MAX_MUTABLE_BYTES, MUTABLE_FORM, type MutableRecord } from '../../core/records/mutable';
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
      if (record) records.push(this.summarise(record));
    }
    const last = ids.length > limit ? ids[limit - 1] : undefined;
    return { records, next: last ? encode(DATA_ID.write, last).toString('base64url') : null };
  }

  fetch(id: RecordId): Promise<OwnedRecord | MutableRecord> {
    return this.foundation.vault.get(id);
  }

  summarise(record: OwnedRecord | MutableRecord): RecordSummary {
    const typeTag = typeTagOf(record);
    return {
      kind: record.kind,
      address: record.name.toString('base64url'),
      typeTag: typeTag === undefined ? null : jsonInteger(typeTag),
      version: jsonInteger(record.version),
      ...(record.kind === 'mutable' ? this.ofMutable(record) : this.ofOwned(record)),
    };
  }

  private ofOwned(record: OwnedRecord): Omit<RecordSummary, 'kind' | 'address' | 'typeTag' | 'version'> {
    return {
      state: isDeleted(record) ? 'deleted' : isUnclaimable(record) ? 'unclaimable' : 'live',
      owners: record.owners.map(base64),
      size: payloadSize(record),
      maxSize: MAX_RECORD_BYTES,
      signaturesValid: hasValidSignatures(this.foundation.crypto.nacl, record, signingBytes(record)),
      signatureCount: record.signatures.length,
    };
  }

  private ofMutable(record: MutableRecord): ReturnType<Inspector['ofOwned']> {
    const { nacl } = this.foundation.crypto;
    return {
      state: 'live',
      owners: [base64(record.owner)],
      size: measure(MUTABLE_FORM.write, record),
      maxSize: MAX_MUTABLE_BYTES,
      signaturesValid: record.entries.every((entry) =>
        hasValidSignatures(nacl, entry, entrySigningBytes(record, entry)),
      ),
      signatureCount: record.entries.reduce((count, { signatures }) => count + signatures.length, 0),
    };
  }
}
