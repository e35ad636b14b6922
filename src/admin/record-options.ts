import { type MutableId, type RecordId, recordId, typeTagOf } from '../core/data-id';
import { base64, jsonInteger } from '../core/encoding';
import { invalidField } from '../core/errors';
import type { Precondition } from '../core/precondition';
import { UNVERSIONED_TAG } from '../core/records/structured';
import { parseAddress, parseBase64, parseU64 } from '../core/spelling';
import type { MutableTransfer } from './admin-types';
import type { RecordLocator, RecordSummary } from './record-types';

export function required<T>(value: T | undefined, field: string, expectation: string): T {
  if (value === undefined) throw invalidField(field, expectation);
  return value;
}

const nameOf = (address: RecordLocator['address']): Buffer =>
  required(
    parseAddress(typeof address === 'string' ? address : base64(Buffer.from(address))),
    'address',
    'be 32 bytes, or those in hex or base64',
  );

const u64Of = (value: number | bigint | string, field: string): bigint =>
  required(parseU64(typeof value === 'bigint' ? String(value) : value), field, 'be an unsigned 64-bit integer');

export const tagOf = (typeTag: RecordLocator['typeTag']): bigint =>
  u64Of(typeTag ?? String(UNVERSIONED_TAG), 'typeTag');

export const parseLocator = ({ kind = 'structured', address, typeTag }: RecordLocator): RecordId =>
  recordId(kind, nameOf(address), tagOf(typeTag));

export function locatorOf(id: RecordId): Pick<RecordSummary, 'kind' | 'address' | 'typeTag'> {
  const typeTag = typeTagOf(id);
  const address = id.name.toString('base64url');
  return { kind: id.kind, address, typeTag: typeTag === undefined ? null : jsonInteger(typeTag) };
}

export const parsePrecondition = (version: number | string | undefined): Precondition =>
  version === '*'
    ? version
    : [required(parseU64(version), 'version', 'be the version that this replaces, or * for any')];

/** Refuses the first of these options that is given. */
export function checkAbsent(options: Record<string, unknown>, where: string): void {
  const given = Object.keys(options).find((name) => options[name] !== undefined);
  if (given !== undefined) throw invalidField(given, `be left out ${where}`);
}

export function parseTransfer(transfer: MutableTransfer): { id: MutableId; owner: Buffer; version: bigint } {
  const key = parseBase64(transfer.owner);
  return {
    id: { kind: 'mutable', name: nameOf(transfer.address), typeTag: tagOf(transfer.typeTag) },
    owner: required(key?.length === 32 ? key : undefined, 'owner', 'be 32 bytes in base64'),
    version: u64Of(transfer.version, 'version'),
  };
}
