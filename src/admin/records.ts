import { RECORD_STATES } from '../core/records/structured';
import { described, exported } from '../schema/annotations';
import { integer, object, oneOf, optional, text } from '../schema/fields';
import { sourceOfBytes } from '../services/data/byte-source';
import { streamOf } from '../services/data/uploads';
import { createDecryptor } from './actors';
import { asJson, asStream, operation } from './operation';
import { PAGE } from './paging';
import { detailOf } from './record-details';
import {
  idOf,
  indexOf,
  keyOf,
  kind,
  PART_OPTIONS,
  RECORD_ORDERS,
  RECORD_URL,
  recordAddress,
  VIEW_OPTIONS,
} from './record-options';
import { RecordDetailSchema, RecordPageSchema } from './record-schemas';
import { search } from './record-search';
import { makerOf, summarise } from './record-summary';
import { recordRow } from './rows';

const recordQuery = exported(
  'RecordQuery',
  'Which page of records to list.',
  object({
    q: described(
      optional(text),
      'Searches for part of a name, the first 8 or more characters of an address, or a text whose SHA-256 is the address.',
    ),
    account: described(optional(text), 'Lists only the records that this account created or owns.'),
    app: described(optional(text), 'Lists only the records created by the app with this id or `identity`.'),
    kind: described(optional(kind), 'Lists only the records of this kind.'),
    state: described(optional(oneOf(RECORD_STATES)), 'Lists only the records in this state.'),
    order: described(
      optional(oneOf(RECORD_ORDERS)),
      'The order of the rows. `modified` puts the latest first. `name` and `modified` have to read every record. Defaults to `address`.',
    ),
    ...PAGE,
  }),
);

const recordLocator = exported(
  'RecordLocator',
  'Chooses a record, and how to show it. You can pass a `RecordSummary` as it is.',
  object({
    ...recordAddress.fields,
    ...VIEW_OPTIONS,
    before: described(
      optional(integer),
      'Lists the items of appendable data that precede this index. Defaults to the latest items.',
    ),
  }),
);

const contentLocator = exported(
  'ContentLocator',
  'Chooses the content of a structured record, an item by its `index`, or an entry by its `key`.',
  object({ ...recordAddress.fields, ...PART_OPTIONS, ...VIEW_OPTIONS }),
);

export const recordOperations = {
  records: operation({
    route: ['GET', '/_admin/records'],
    summary: 'List or search the stored records, a page at a time',
    example: "const { records, next } = await launcher.records({ q: 'todo', account: 'alice' });",
    options: recordQuery,
    returns: asJson(RecordPageSchema),
    async run(query, context) {
      const { store, vault } = context.storage;
      const accounts = await context.accounts.list();
      const { ids, ...page } = await search(store, query, accounts.find(({ name }) => name === query.account)?.signKey);
      const records = [];
      for (const id of ids) {
        const record = await vault.find(id);
        if (record) records.push(await summarise(context, record, accounts));
      }
      return { records, ...page };
    },
  }),

  record: operation({
    route: ['GET', RECORD_URL],
    summary: 'Get a stored record, with the start of its content',
    example: "const { version, owners } = await launcher.record({ address: addressOf('notes', 'todo') });",
    options: recordLocator,
    rowCheck: recordRow,
    returns: asJson(RecordDetailSchema),
    errors: [404],
    async run(locator, context) {
      const id = idOf(locator);
      if (id.kind !== 'structured') return detailOf(context, await context.storage.vault.get(id), locator);
      return context.structured.withStored(id, (record) => detailOf(context, record, locator));
    },
  }),

  removeRecord: operation({
    route: ['DELETE', RECORD_URL],
    summary: 'Take a record out of the store, whoever owns it, as if it had never been made',
    example: "await launcher.removeRecord({ address: addressOf('notes', 'todo') });",
    options: recordAddress,
    rowCheck: recordRow,
    errors: [404],
    run: (locator, { storage }) => storage.vault.remove(idOf(locator)),
  }),

  readRecord: operation({
    route: ['GET', `${RECORD_URL}/content`],
    summary: 'Read the whole content of structured data, of an item or of an entry',
    example: "const todo = await text(await launcher.readRecord({ address: addressOf('notes', 'todo') }));",
    options: contentLocator,
    rowCheck: recordRow,
    returns: asStream('The content'),
    errors: [404, 410],
    async run(locator, context) {
      const { storage, structured, appendable, mutable } = context;
      const record = await storage.vault.get(idOf(locator));
      const open = createDecryptor(context, await makerOf(context, record), locator.decrypt);
      return streamOf(async (scope) => {
        const [source] = await open(async (app) => {
          if (record.kind === 'mutable')
            return sourceOfBytes((await mutable.fetchEntry(record, keyOf(locator))).content);
          if (record.kind !== 'structured') return appendable.follow(app, record, indexOf(locator), scope);
          return (await structured.readStored(app, record, scope, locator.dataVersion)).source;
        });
        return source;
      });
    },
  }),
};
