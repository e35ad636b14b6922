import { types } from 'node:util';
import { Type } from '@sinclair/typebox';
import type { Admin } from '../admin/admin';
import type { FileEntry, FileLocator } from '../admin/file-types';
import { ENCRYPTIONS, RECORD_KINDS, RECORD_ORDERS, type RecordLocator } from '../admin/record-types';
import { checkFileRow, checkRecordRow } from '../admin/rows';
import { refusingSurplus } from '../admin/methods';
import { invalidField } from '../core/errors';
import { RecordDetailSchema } from '../admin/record-schemas';
import { tokenRequest } from '../admin/sessions';
import { fault } from '../admin/testing';
import { accountName } from '../services/identity/fields';
import {
  boolean,
  field,
  type Field,
  integer,
  isAbsent,
  number,
  object,
  oneOf,
  optional,
  text,
  u64,
  type ValuesOf,
} from '../schema/fields';
import { strict } from '../schema/strict';
import { APPROVAL_MODES } from '../services/identity/approval';

/* A caller with no type checker is held to the same rules as a request: each argument is understood, or refused. */

/** What the library's other functions give: an address or a key as bytes, and a version or a tag as a bigint. */
const spelt = field(Type.String(), 'be a string or a Uint8Array', (value) =>
  types.isUint8Array(value) ? Buffer.from(value).toString('base64') : typeof value === 'string' ? value : undefined,
);
const u64Text: Field<string> = {
  ...u64,
  read: (value, name) => String(u64.read(typeof value === 'bigint' ? String(value) : value, name)),
};
const versionOrAny: Field<string> = {
  ...u64,
  read: (value, name) => (value === '*' ? value : u64Text.read(value, name)),
};

/** A row of a list may stand for its record. Its `version` counts only where a change takes one. */
const ROW_KEYS = Object.keys(RecordDetailSchema.properties);

function optionsOf<Shape extends Record<string, Field<unknown>>>(
  shape: Shape,
  spare?: readonly string[],
): (value: unknown) => ValuesOf<Shape> {
  const fields = strict(object(shape), spare);
  return (value) => fields.read(value ?? {}, 'options');
}

const ACTOR = { account: text, app: text };
const PAGE = { limit: optional(integer), after: optional(text) };
const RECORD = { kind: optional(oneOf(RECORD_KINDS), 'structured'), address: spelt, typeTag: optional(u64Text) };
const VIEW = { dataVersion: optional(integer), decrypt: optional(boolean) };
const PART = { index: optional(integer), key: optional(text) };
const FILE = { account: text, app: optional(text), path: optional(text) };

const recordQuery = optionsOf({
  ...PAGE,
  q: optional(text),
  account: optional(text),
  app: optional(text),
  kind: optional(oneOf(RECORD_KINDS)),
  order: optional(oneOf(RECORD_ORDERS)),
});
const newRecord = optionsOf({
  ...ACTOR,
  kind: RECORD.kind,
  name: text,
  namespace: optional(text),
  typeTag: RECORD.typeTag,
  encryption: optional(oneOf(ENCRYPTIONS)),
});
const record = optionsOf(RECORD, ROW_KEYS);
const view = optionsOf({ ...RECORD, ...VIEW }, ROW_KEYS);
const content = optionsOf({ ...RECORD, ...VIEW, ...PART }, ROW_KEYS);
const change = optionsOf({ ...RECORD, ...PART, ...ACTOR, version: optional(versionOrAny) }, ROW_KEYS);
const transfer = optionsOf(
  {
    kind: optional(oneOf(['mutable'] as const), 'mutable'),
    address: spelt,
    typeTag: optional(u64Text, '500'),
    owner: spelt,
    version: u64Text,
  },
  ROW_KEYS,
);
const FILE_ROW_KEYS = ['kind', 'name', 'size', 'metadata', 'modifiedAt'];
const file = optionsOf(FILE, FILE_ROW_KEYS);
const newFile = optionsOf({ ...FILE, metadata: optional(text) }, FILE_ROW_KEYS);
const fileQuery = optionsOf({ ...FILE, ...PAGE, prefix: optional(text) });
const journalQuery = optionsOf({
  method: optional(text),
  path: optional(text),
  account: optional(text),
  status: optional(integer),
  detailed: optional(boolean),
});

const listening = optionsOf({ port: optional(integer) });

export const portIn = (given: unknown): number | undefined =>
  listening(typeof given === 'object' ? given : { port: given }).port;

const snapshotSource = field(Type.Unknown(), 'be the path of a file, bytes or a stream', (value) => {
  const isSource =
    typeof value === 'string' ||
    // jsdom has a `URL` class of its own.
    Object.prototype.toString.call(value) === '[object URL]' ||
    types.isUint8Array(value) ||
    Symbol.asyncIterator in Object(value);
  return isSource ? (value as Parameters<Admin['loadSnapshot']>[0]) : undefined;
});

export function withCheckedArguments(admin: Admin): Admin {
  async function recordIn<T extends RecordLocator>(read: (value: unknown) => T, options: object): Promise<T> {
    const at = read(options);
    if (at.kind?.endsWith('appendable') && !isAbsent(at.typeTag))
      throw invalidField('typeTag', 'be left out for appendable data');
    await checkRecordRow(admin, options, at, 'version' in at);
    return at;
  }

  async function fileIn<T extends FileLocator>(
    read: (value: unknown) => T,
    options: object,
    kind?: FileEntry['kind'],
  ): Promise<T> {
    const at = read(options);
    await checkFileRow(admin, options, at, kind);
    return at;
  }

  return refusingSurplus({
    ...admin,
    authorise: async (who) =>
      admin.authorise(who === undefined || typeof who === 'string' ? who : tokenRequest.read(who, 'options')),
    loadSnapshot: async (snapshot) => admin.loadSnapshot(snapshotSource.read(snapshot, 'snapshot')),
    setCurrentAccount: async (name) => admin.setCurrentAccount(accountName.read(name, 'account')),
    setApproval: (mode) => admin.setApproval(optional(oneOf(APPROVAL_MODES), mode).read(mode, 'mode')),
    decideAuthRequest: (id, approve) => admin.decideAuthRequest(text.read(id, 'id'), boolean.read(approve, 'approve')),
    revokeSession: async (id) => admin.revokeSession(text.read(id, 'id')),
    requests: ((query) => admin.requests(journalQuery(query))) as Admin['requests'],
    addFault: (rule) => admin.addFault(fault.read(rule, 'rule')),
    advanceClock: async (seconds) => admin.advanceClock(number.read(seconds, 'seconds')),
    records: async (query) => admin.records(recordQuery(query)),
    record: async (locator) => admin.record(await recordIn(view, locator)),
    readRecord: async (locator) => admin.readRecord(await recordIn(content, locator)),
    createRecord: async (fresh, bytes) => admin.createRecord(newRecord(fresh), bytes),
    writeRecord: async (where, bytes) => admin.writeRecord(await recordIn(change, where), bytes),
    deleteRecord: async (where) => admin.deleteRecord(await recordIn(change, where)),
    removeRecord: async (locator) => admin.removeRecord(await recordIn(record, locator)),
    transferMutableData: async (given) => admin.transferMutableData(await recordIn(transfer, given)),
    files: async (query) => admin.files(fileQuery(query)),
    readFile: async (locator) => admin.readFile(await fileIn(file, locator, 'file')),
    createFile: async (locator, bytes) => admin.createFile(await fileIn(newFile, locator, 'file'), bytes),
    writeFile: async (locator, bytes) => admin.writeFile(await fileIn(newFile, locator, 'file'), bytes),
    createDirectory: async (locator) => admin.createDirectory(await fileIn(newFile, locator, 'directory')),
    deleteFile: async (locator) => admin.deleteFile(await fileIn(file, locator)),
  });
}
