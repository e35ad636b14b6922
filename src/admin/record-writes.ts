import type { RecordSummary } from '../../types/admin';
import { cipherFor } from '../core/crypto/cipher';
import { ENCRYPTIONS } from '../core/crypto/encryptions';
import { type RecordId, recordId } from '../core/data-id';
import { invalidField } from '../core/errors';
import type { Precondition } from '../core/precondition';
import type { AppendableRecord } from '../core/records/appendable';
import { removeItems } from '../core/records/appendable-edits';
import { isCreatableTag, type StructuredRecord, UNVERSIONED_TAG } from '../core/records/structured';
import { addressOfName, parseU64 } from '../core/spelling';
import { described, exported, typed } from '../schema/annotations';
import { bytes32, field, object, oneOf, optional, text, u64, type ValuesOf } from '../schema/fields';
import type { Services } from '../services';
import type { Upload } from '../services/data/byte-source';
import { wholeOf } from '../services/data/uploads';
import { appOf } from './actors';
import { content, optionalContent } from './content';
import { asJson, operation } from './operation';
import {
  actor,
  address,
  checkAbsent,
  idOf,
  indexOf,
  keyOf,
  PART_OPTIONS,
  RECORD_URL,
  recordAddress,
  required,
  typeTag,
} from './record-options';
import { RecordSummarySchema } from './record-schemas';
import { summarise } from './record-summary';
import { recordRow } from './rows';

const VERSION_RULE = 'be the version that this replaces, or * for any';

const precondition = field(text.schema, VERSION_RULE, (value): Precondition | undefined => {
  if (value === '*') return value;
  const version = parseU64(value);
  return version === undefined ? undefined : [version];
});

const newRecord = exported(
  'NewRecord',
  'A record to create. Only structured data starts with content.',
  object({
    ...actor.fields,
    kind: recordAddress.fields.kind,
    name: described(text, "The record's name, as in `/v1`."),
    namespace: described(optional(text), "The namespace of the name. Defaults to the app's id."),
    typeTag,
    encryption: described(
      optional(exported('Encryption', 'How new content is encrypted for the app that writes it.', oneOf(ENCRYPTIONS))),
      'How to encrypt the content of structured data. Defaults to `NONE`.',
    ),
  }),
);

const contentChange = exported(
  'ContentChange',
  'A change to one content of a record.',
  object({
    ...recordAddress.fields,
    ...PART_OPTIONS,
    ...actor.fields,
    version: described(
      optional(typed(precondition, 'number | string')),
      "The current version, or `*` for any. In mutable data, give the entry's version. It is required, except that you must leave it out for a new item or entry.",
    ),
  }),
);

const transfer = exported(
  'MutableTransfer',
  'Hands a mutable record to another key.',
  object({
    address: described(address, "The record's address, in hex or base64."),
    typeTag,
    owner: described(typed(bytes32, 'string'), "The new owner's public key, in base64."),
    version: described(u64, "The record's next version, which is its current version plus one."),
  }),
);

type Change = ValuesOf<typeof contentChange.fields>;

const versionOf = ({ version }: Change): Precondition => required(version, 'version', VERSION_RULE);

async function create(services: Services, given: ValuesOf<typeof newRecord.fields>, upload: Upload): Promise<RecordId> {
  const { structured, appendable, mutable, records, limits } = services;
  const app = await appOf(services, given);
  const { kind, namespace = app.info.id, typeTag, encryption } = given;
  const name = required(given.name || undefined, 'name', 'be some text');
  const id = recordId(kind, addressOfName(namespace, name), typeTag ?? UNVERSIONED_TAG);
  const writer = { ...app, naming: { name, namespace } };
  const bytes = await wholeOf(upload, limits);
  if (id.kind === 'structured') {
    if (!isCreatableTag(id.typeTag)) throw invalidField('typeTag', 'be 500, 501, or 15000 and above');
    return structured.claim(writer, { id, bytes, cipher: cipherFor(encryption, app.boxKey.publicKey) });
  }
  checkAbsent({ encryption, content: bytes[0] }, `for ${kind} data, which starts empty`);
  if (id.kind === 'mutable') return mutable.create(writer, id, true);
  checkAbsent({ typeTag }, `for ${kind} data`);
  const isPrivate = kind === 'private-appendable';
  const draft = appendable.newDraft(app, { name: id.name, isPrivate, filter: { type: 'BlackList', keys: [] } });
  return (await records.saveFirst(writer, draft)).record;
}

async function write(services: Services, change: Change, upload: Upload): Promise<RecordId> {
  const { structured, appendable, mutable, limits } = services;
  const { version, index } = change;
  const id = idOf(change);
  const app = await appOf(services, change);
  if (id.kind === 'structured') return structured.update(app, id, versionOf(change), await wholeOf(upload, limits));
  if (id.kind === 'mutable') return mutable.writeEntry(app, id, keyOf(change), await wholeOf(upload, limits), version);
  checkAbsent({ version, index }, 'when appending, since no item ever changes');
  await appendable.post(app, id, upload);
  return id;
}

async function erase(services: Services, change: Change): Promise<RecordId> {
  const { records, mutable } = services;
  const id = idOf(change);
  const app = await appOf(services, change);
  const expected = versionOf(change);
  if (id.kind === 'structured') return records.revise<StructuredRecord>(app, id, expected, 'delete');
  if (id.kind === 'mutable') return mutable.writeEntry(app, id, keyOf(change), undefined, expected);
  return records.revise<AppendableRecord>(app, id, expected, 'save', removeItems('data', [indexOf(change)]));
}

const summaryAfter = async (services: Services, writing: Promise<RecordId>): Promise<RecordSummary> =>
  summarise(services, await services.storage.vault.get(await writing));

export const recordWriteOperations = {
  createRecord: operation({
    route: ['POST', '/_admin/records'],
    summary: 'Create a record as an app would through `/v1`',
    example: "await launcher.createRecord({ account: 'alice', app: 'notes', name: 'shopping' }, 'Milk');",
    options: newRecord,
    content: optionalContent,
    returns: asJson(RecordSummarySchema),
    creates: 'always',
    errors: [404, 409],
    run: (record, context, upload) => summaryAfter(context, create(context, record, upload)),
  }),

  writeRecord: operation({
    route: ['PUT', `${RECORD_URL}/content`],
    summary: 'As an app, update structured data, append an item, or write an entry',
    example: `const address = addressOf('notes', 'todo');
await launcher.writeRecord({ account: 'alice', app: 'notes', address, version: 0 }, 'Done');`,
    options: contentChange,
    rowCheck: recordRow,
    content,
    returns: asJson(RecordSummarySchema),
    creates: 'sometimes',
    errors: [404, 409, 410, 412],
    run: (change, context, upload) => summaryAfter(context, write(context, change, upload)),
  }),

  deleteRecord: operation({
    route: ['DELETE', `${RECORD_URL}/content`],
    summary: 'As an app, delete structured data, an item or an entry',
    example: `const address = addressOf('notes', 'todo');
await launcher.deleteRecord({ account: 'alice', app: 'notes', address, version: '*' });`,
    options: contentChange,
    rowCheck: recordRow,
    returns: asJson(RecordSummarySchema),
    errors: [404, 410, 412],
    run: (change, context) => summaryAfter(context, erase(context, change)),
  }),

  transferMutableData: operation({
    route: ['PUT', '/_admin/mutable-data/:address/owner'],
    summary: 'Give a mutable record to a new owner, which no app can do',
    example: `const { address } = await launcher.createRecord({ account: 'alice', app: 'notes', kind: 'mutable', name: 'tags' });
const { signKey } = await launcher.setCurrentAccount('bob');
await launcher.transferMutableData({ address, owner: signKey, version: 1 });`,
    options: transfer,
    jsonBodyName: 'Transfer',
    rowCheck: recordRow,
    returns: asJson(RecordSummarySchema),
    errors: [404, 409],
    run: async ({ address: name, typeTag = UNVERSIONED_TAG, owner, version }, context) =>
      summarise(context, await context.mutable.transfer({ kind: 'mutable', name, typeTag }, owner, version)),
  }),
};
