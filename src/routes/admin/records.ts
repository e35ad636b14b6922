import { ENCRYPTIONS, RECORD_KINDS, RECORD_ORDERS } from '../../admin/record-types';
import { base64 } from '../../core/encoding';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { jsonBody, uploadBody } from '../../http/body/bodies';
import { download } from '../../http/route/content';
import { failingWith, PAGING, pathParam, queryParam, together } from '../../http/route/parameters';
import { json, ok } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { bytes32, flag, integer, mapped, object, oneOf, optional, text, titled, u64 } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { RecordDetailSchema, RecordPageSchema, RecordSummarySchema } from '../../admin/record-schemas';

const RECORD = '/_admin/records/:kind/:address';

const address = failingWith([404], pathParam('address', text, 'In URL-safe base64 or hex'));
const typeTag = queryParam('typeTag', optional(mapped(u64, String)), 'Of structured and mutable data; 500 by default');
const locator = { kind: pathParam('kind', oneOf(RECORD_KINDS), "The record's kind"), address, typeTag };

const view = {
  dataVersion: queryParam('dataVersion', optional(integer), 'Of a tag-501 record; the latest by default'),
  decrypt: queryParam('decrypt', optional(flag), 'Opens encrypted content as whichever app can read it'),
};

const part = {
  index: queryParam('index', optional(integer), 'Which item of appendable data'),
  key: queryParam('key', optional(text), 'Which entry of mutable data'),
};

const actor = {
  account: failingWith([404], queryParam('account', text, 'The account to act as')),
  app: queryParam('app', text, 'The id, or the identity, of its app to act as'),
};

const change = together({
  ...locator,
  ...part,
  ...actor,
  version: queryParam(
    'version',
    optional(text),
    'The version that this replaces, or `*`; none for a new item or entry',
  ),
});

const query = together({
  q: queryParam('q', optional(text), 'Part of a name, an address or its start, or a text whose SHA-256 is the address'),
  account: queryParam('account', optional(text), 'The account that created it, or one that owns it'),
  app: queryParam('app', optional(text), 'The id, or the identity, of the app that created it'),
  kind: queryParam('kind', optional(oneOf(RECORD_KINDS)), 'Only records of this kind'),
  order: queryParam('order', optional(oneOf(RECORD_ORDERS)), '`address` by default; `modified` has the latest first'),
  ...PAGING,
});

const fresh = together({
  ...actor,
  kind: queryParam('kind', optional(oneOf(RECORD_KINDS), 'structured'), "The record's kind"),
  name: queryParam('name', text, 'As in `/v1`'),
  namespace: queryParam('namespace', optional(text), "By default the app's id"),
  typeTag,
  encryption: queryParam('encryption', optional(oneOf(ENCRYPTIONS)), 'Of structured data, for the app itself'),
});

export const adminRecordRoutes = [
  route({
    method: 'GET',
    url: '/_admin/records',
    access: 'admin',
    summary: 'List or search the stored records, a page at a time',
    input: { query },
    reply: json(RecordPageSchema),
    handler: (call, { admin }) => admin.records(call.query),
  }),
  route({
    method: 'POST',
    url: '/_admin/records',
    access: 'admin',
    summary: 'Create a record as an app. The body is the content of structured data',
    creates: 'always',
    input: { fresh, upload: uploadBody },
    reply: json(RecordSummarySchema),
    errors: [409],
    handler: (call, { admin }) => admin.createRecord(call.fresh, call.upload.pieces),
  }),
  route({
    method: 'GET',
    url: RECORD,
    access: 'admin',
    summary: 'Get a stored record, with the start of whatever it holds',
    input: { at: together({ ...locator, ...view }) },
    reply: json(RecordDetailSchema),
    handler: ({ at }, { admin }) => admin.record(at),
  }),
  route({
    method: 'DELETE',
    url: RECORD,
    access: 'admin',
    summary: 'Remove a record outright, whoever owns it',
    input: { at: together(locator) },
    reply: ok(),
    handler: ({ at }, { admin }) => admin.removeRecord(at),
  }),
  route({
    method: 'GET',
    url: `${RECORD}/content`,
    access: 'admin',
    summary: 'Read the content of structured data, of an item or of an entry',
    input: { at: together({ ...locator, ...part, ...view }) },
    reply: download('The content'),
    errors: [410],
    handler: ({ at }, { admin }) => admin.readRecord(at),
  }),
  route({
    method: 'PUT',
    url: `${RECORD}/content`,
    access: 'admin',
    summary: 'As an app: update structured data, append an item, or write an entry',
    creates: 'sometimes',
    input: { change, upload: uploadBody },
    reply: json(RecordSummarySchema),
    errors: [409, 410, 412],
    handler: (call, { admin }) => admin.writeRecord(call.change, call.upload.pieces),
  }),
  route({
    method: 'DELETE',
    url: `${RECORD}/content`,
    access: 'admin',
    summary: 'As an app: delete structured data, an item or an entry',
    input: { change },
    reply: json(RecordSummarySchema),
    errors: [410, 412],
    handler: (call, { admin }) => admin.deleteRecord(call.change),
  }),
  route({
    method: 'PUT',
    url: '/_admin/mutable-data/:address/owner',
    access: 'admin',
    summary: "Transfer a mutable record, as its account's holder",
    description: "`version` is the record's next version.",
    input: {
      address,
      body: jsonBody(
        strict(titled('Transfer', object({ typeTag: optional(u64, UNVERSIONED_TAG), owner: bytes32, version: u64 }))),
      ),
    },
    reply: json(RecordSummarySchema),
    errors: [409],
    handler: ({ address, body: { typeTag, owner, version } }, { admin }) =>
      admin.transferMutableData({ address, typeTag: String(typeTag), owner: base64(owner), version: String(version) }),
  }),
];
