import type { MutableId, RecordId } from '../../core/data-id';
import { invalidField } from '../../core/errors';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { parseAddress, parseBase64, parseU64 } from '../../core/spelling';
import type { MutableTransfer } from './admin-types';
import { RECORD_KINDS, type RecordLocator } from './record-types';

function required<T>(value: T | undefined, field: string, expectation: string): T {
  if (value === undefined) throw invalidField(field, expectation);
  return value;
}

const nameOf = (address: string): Buffer => required(parseAddress(address), 'address', 'be 32 bytes in hex or base64');

const u64Of = (value: number | string, field: string): bigint =>
  required(parseU64(value), field, 'be an unsigned 64-bit integer');

const tagOf = (typeTag: RecordLocator['typeTag']): bigint => u64Of(typeTag ?? String(UNVERSIONED_TAG), 'typeTag');

export function parseLocator({ kind, address, typeTag }: RecordLocator): RecordId {
  if (!RECORD_KINDS.includes(kind)) throw invalidField('kind', `be one of ${RECORD_KINDS.join(', ')}`);
  const name = nameOf(address);
  return kind === 'structured' || kind === 'mutable' ? { kind, name, typeTag: tagOf(typeTag) } : { kind, name };
}

export function parseTransfer(transfer: MutableTransfer): { id: MutableId; owner: Buffer; version: bigint } {
  const key = parseBase64(transfer.owner);
  return {
    id: { kind: 'mutable', name: nameOf(transfer.address), typeTag: tagOf(transfer.typeTag) },
    owner: required(key?.length === 32 ? key : undefined, 'owner', 'be 32 bytes in base64'),
    version: u64Of(transfer.version, 'version'),
  };
}
