import { types } from 'node:util';
import { KEY_BYTES, type KeyPair, SIGNATURE_BYTES } from '../core/crypto/nacl';
import { DATA_KINDS, type DataId, NAME_BYTES } from '../core/data-id';
import { MAX_U64 } from '../core/encoding';
import { invalidField } from '../core/errors';
import { distinct, type Filter, FILTER_TYPES, type FilterType } from '../core/records/appendable';
import type { Signature } from '../core/records/ownership';
import { integer, isObject, object, optional } from '../schema/fields';
import { strict, unknownOption } from '../schema/strict';
import { suggestKey } from '../schema/suggestions';

/*
 * The library's callers may have no type checker. Each function here takes an argument and its name, and refuses the
 * argument if it is malformed. Bytes are copied, so that a record does not change when the caller reuses its buffers.
 */

/** Bytes, or text that is stored as UTF-8. */
export type Bytes = Uint8Array | string;

/** A key pair, such as `createSignKeyPair`, `createBoxKeyPair` or tweetnacl makes. */
export type SecretKeys = Readonly<Record<keyof KeyPair, Uint8Array>>;

/** A signature that was made elsewhere, with its public key. */
export type SignatureInit = Readonly<Record<keyof Signature, Uint8Array>>;

/** Decides who may append. A `BlackList` bars its keys, and a `WhiteList` admits only its keys. */
export interface FilterInit {
  readonly type: FilterType;
  readonly keys: readonly Uint8Array[];
}

function fieldsOf(value: unknown, name: string): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw invalidField(name, 'be an object');
}

/** A record may be spread into the options of another, so an unknown key is refused only if it looks misspelt. */
export function checkSpelling(options: unknown, names: readonly string[]): void {
  const given = fieldsOf(options, 'options');
  for (const key of Object.keys(given)) {
    const meant = names.includes(key) ? undefined : suggestKey(key, names);
    if (meant && !(meant in given)) throw unknownOption(key, `did you mean "${meant}"?`);
  }
}

export function asBinary(value: unknown, name: string, length?: number): Buffer {
  // `instanceof` would refuse the arrays of another realm, such as those of a Jest test.
  if (!types.isUint8Array(value)) throw invalidField(name, `be a Uint8Array${length ? ` of ${length} bytes` : ''}`);
  if (length && value.length !== length) throw invalidField(name, `be ${length} bytes, not ${value.length}`);
  return Buffer.from(value);
}

export function asContent(value: unknown, name: string): Buffer {
  if (typeof value === 'string') return Buffer.from(value);
  if (types.isUint8Array(value)) return Buffer.from(value);
  throw invalidField(name, 'be a Uint8Array or a string');
}

export function asText(value: unknown, name: string): string {
  if (typeof value === 'string' && value.isWellFormed()) return value;
  throw invalidField(name, 'be a string of Unicode text');
}

export function asU64(value: unknown, name: string): bigint {
  const integer = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof integer === 'bigint' && integer >= 0n && integer <= MAX_U64) return integer;
  throw invalidField(name, 'be an integer from 0 to 2^64 - 1, as a bigint past 2^53 - 1');
}

export function asChoice<T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === value);
  if (choice) return choice;
  throw invalidField(name, `be one of ${choices.join(', ')}`);
}

export function asList<T>(value: unknown, name: string, asEntry: (entry: unknown, name: string) => T): T[] {
  if (!Array.isArray(value)) throw invalidField(name, 'be an array');
  return Array.from(value, (entry, index) => asEntry(entry, `${name}[${index}]`));
}

export const asName = (value: unknown, name: string): Buffer => asBinary(value, name, NAME_BYTES);

export const asKey = (value: unknown, name: string): Buffer => asBinary(value, name, KEY_BYTES);

export function asSignKeys(value: unknown, name: string): KeyPair {
  const given = fieldsOf(value, name);
  const publicKey = asKey(given.publicKey, `${name}.publicKey`);
  const secretKey = asBinary(given.secretKey, `${name}.secretKey`, 2 * KEY_BYTES);
  // An Ed25519 secret key is a seed and then the public key.
  if (!secretKey.subarray(KEY_BYTES).equals(publicKey)) throw invalidField(name, 'be the two halves of one key pair');
  return { publicKey, secretKey };
}

export function asBoxKeys(value: unknown, name: string): KeyPair {
  const { publicKey, secretKey } = fieldsOf(value, name);
  return { publicKey: asKey(publicKey, `${name}.publicKey`), secretKey: asKey(secretKey, `${name}.secretKey`) };
}

export function asSignature(value: unknown, name: string): Signature {
  const { publicKey, signature } = fieldsOf(value, name);
  return {
    publicKey: asKey(publicKey, `${name}.publicKey`),
    signature: asBinary(signature, `${name}.signature`, SIGNATURE_BYTES),
  };
}

export function asFilter(value: unknown, name: string): Filter {
  const { type, keys } = fieldsOf(value, name);
  return { type: asChoice(type, `${name}.type`, FILTER_TYPES), keys: distinct(asList(keys, `${name}.keys`, asKey)) };
}

export function asDataId(value: unknown, name: string): DataId {
  const given = fieldsOf(value, name);
  const kind = asChoice(given.kind, `${name}.kind`, DATA_KINDS);
  const address = asName(given.name, `${name}.name`);
  return kind === 'structured' || kind === 'mutable'
    ? { kind, name: address, typeTag: asU64(given.typeTag, `${name}.typeTag`) }
    : { kind, name: address };
}

const listenOptions = strict(object({ port: optional(integer) }));

/** Reads the argument of `listen`, which is a port or an object that has one. */
export const portIn = (given: unknown): number | undefined =>
  listenOptions.read(isObject(given) ? given : { port: given }, 'options').port;
