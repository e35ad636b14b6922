import { type Static, Type } from '@sinclair/typebox';
import { base64, EMPTY, jsonInteger } from '../../core/encoding';
import { invalidField, missingField, missingParameters } from '../../core/errors';
import {
  type Entry,
  liveEntries,
  MUTABLE_ACTIONS,
  type MutableRecord,
  type PermissionRule,
} from '../../core/records/mutable';
import { showUser } from '../../core/records/mutable-rules';
import { exact, named } from '../../http/route/replies';
import {
  Base64Schema,
  bytes,
  bytes32,
  exactly,
  type Field,
  listOf,
  mapped,
  object,
  optional,
  text,
  titled,
  u64,
  U64Schema,
} from '../../schema/fields';
import { ActionsSchema, KeysSchema } from '../../schema/record-schemas';
import type { RequestedAction } from '../../services/data/mutable';
import { signature } from '../common/key-fields';
import { signaturesJson, SignaturesSchema } from '../common/ownership-json';

export const EntrySchema = named('Entry', {
  key: Type.String(),
  content: Base64Schema,
  version: U64Schema,
  signKeys: Type.Optional(KeysSchema),
  previousSignKeys: Type.Optional(KeysSchema),
  signatures: Type.Optional(SignaturesSchema),
});

export const MutableSchema = exact({
  owner: Base64Schema,
  permissions: Type.Record(Type.String(), named('PermissionRule', { allow: ActionsSchema, deny: ActionsSchema }), {
    description: 'By `anyone`, or by a key in base64',
  }),
  signedEntries: Type.Optional(Type.Literal(false, { description: 'Present only if the record forbids them' })),
  entries: Type.Array(EntrySchema),
});

/** `content` holds the members that stand for the entry's content. */
export const entryJson = <Content extends object>(
  entry: Entry,
  content: Content,
): Content & Omit<Static<typeof EntrySchema>, 'content'> => ({
  key: entry.key,
  ...content,
  version: jsonInteger(entry.version),
  ...(entry.owners.length > 0 && {
    signKeys: entry.owners.map(base64),
    previousSignKeys: entry.previousOwners.map(base64),
    signatures: signaturesJson(entry.signatures),
  }),
});

export const permissionsJson = (
  record: MutableRecord,
): Pick<Static<typeof MutableSchema>, 'permissions' | 'signedEntries'> => ({
  permissions: Object.fromEntries(
    record.permissions.map(({ user, allow, deny }) => [showUser(user), { allow: [...allow], deny: [...deny] }]),
  ),
  ...(!record.signedEntries && { signedEntries: false }),
});

export const mutableJson = (record: MutableRecord): Static<typeof MutableSchema> => ({
  owner: base64(record.owner),
  ...permissionsJson(record),
  entries: liveEntries(record).map((entry) => entryJson(entry, { content: base64(entry.content) })),
});

export const entryKey = mapped(text, (key, name) => {
  if (key === '') throw missingField(name);
  return key;
});

export const ENTRY_FIELDS = {
  key: entryKey,
  content: optional(bytes),
  version: optional(u64),
  signKeys: optional(listOf(bytes32)),
  signatures: optional(listOf(signature), []),
};

const action = mapped(
  object({ action: exactly(['insert', 'update', 'delete'] as const), ...ENTRY_FIELDS }),
  (given): RequestedAction => {
    if (given.action !== 'delete' && !given.content) throw missingField('content');
    if (given.action !== 'insert' && given.version === undefined) throw missingField('version');
    return { ...given, content: given.content ?? EMPTY };
  },
);

export const batch = mapped(object({ actions: listOf(titled('EntryAction', action)) }), ({ actions }) => {
  if (actions.length === 0) throw missingField('actions');
  return actions;
});

const actions = optional(mapped(listOf(exactly(MUTABLE_ACTIONS)), (listed) => [...new Set(listed)]));

/** A rule replaces the user's old rule, so an empty or misspelled body is refused, not read as an empty rule. */
export const rule = mapped(object({ allow: actions, deny: actions }), (given) => {
  if (!given.allow && !given.deny) throw missingParameters('Send allow, deny or both, each an array of actions.');
  const { allow = [], deny = [] } = given;
  if (allow.some((each) => deny.includes(each))) throw invalidField('deny', 'not repeat an action of allow');
  return { allow, deny };
});

export const user: Field<PermissionRule['user']> = {
  schema: text.schema,
  read: (value, name) =>
    typeof value === 'string' && value.toLowerCase() === 'anyone' ? 'anyone' : bytes32.read(value, name),
};
