import { Type } from '@sinclair/typebox';
import { invalidField, type LauncherError } from '../../core/errors';
import { checkLimit } from '../../core/limits';
import { hasRepeats } from '../../core/records/ownership';
import type { Handles } from '../../handles/handles';
import { header } from '../../http/route/parameters';
import type { Context } from '../../http/route/route';
import {
  bytes32,
  bytesOfLength,
  type Field,
  integer,
  listOf,
  mapped,
  object,
  optional,
  text,
  titled,
} from '../../schema/fields';

/** A public key in a request: either a handle or the key's bytes. */
export type KeyRef = number | Buffer;

const looksLikeHandle = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /^-?\d{1,20}$/.test(value));

export const keyRef: Field<KeyRef> = {
  schema: Type.Union([integer.schema, bytes32.schema], {
    title: 'KeyRef',
    description: 'A key handle, or a public key in base64',
  }),
  read: (value, name) => (looksLikeHandle(value) ? integer : bytes32).read(value, name),
};

export const keyRefs = listOf(keyRef);

export const signature = titled('GivenSignature', object({ publicKey: bytes32, signature: bytesOfLength(64) }));

export const signKeyHeader = header('Sign-Key', optional(keyRef), "The held key that signs; by default the account's");

export const ownersHeader = header(
  'Owners',
  optional(mapped(text, (keys, name) => keyRefs.read(keys.split(/\s*,\s*/), name))),
  "The keys that own a new record, in base64 and parted by commas; by default the account's",
);

export const ownersOnUpdate = (field: string): LauncherError =>
  invalidField(field, 'be sent only to create a record: to transfer one, PUT {owners} to its /owners');

export const resolveKey = (handles: Handles, kind: 'signKey' | 'encryptKey', key: KeyRef): Buffer =>
  typeof key === 'number' ? handles.get(kind, key) : key;

export const resolveOptionalKey = (
  handles: Handles,
  kind: 'signKey' | 'encryptKey',
  key: KeyRef | undefined,
): Buffer | undefined => (key === undefined ? undefined : resolveKey(handles, kind, key));

export const resolveSignKeys = (handles: Handles, keys: readonly KeyRef[]): Buffer[] =>
  [...new Set(keys)].map((key) => resolveKey(handles, 'signKey', key));

export function resolveOwners(handles: Handles, keys: readonly KeyRef[], { settings }: Context): Buffer[] {
  checkLimit(settings.limits, 'maxOwners', keys.length);
  const owners = resolveSignKeys(handles, keys);
  if (owners.length === 0 || owners.length < keys.length || hasRepeats(owners))
    throw invalidField('owners', 'list at least one key, and each only once');
  return owners;
}
