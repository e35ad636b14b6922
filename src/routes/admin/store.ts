import { Type } from '@sinclair/typebox';
import { base64 } from '../../core/encoding';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { RECORD_KINDS } from '../../services/control/record-types';
import { jsonBody, uploadBody } from '../http/bodies';
import { startStream } from '../http/content';
import { bytes32, exactly, integer, object, optional, text, u64 } from '../http/fields';
import { pathParam, queryParam } from '../http/parameters';
import { bytesResponse, exact, json, nullable, OCTET_STREAM, ok } from '../http/replies';
import { type Responder, route } from '../http/route';
import { RecordDetailSchema, RecordSummarySchema } from './record-schemas';
import { SiteSchema } from './schemas';

const address = pathParam('address', text, 'In URL-safe base64 or hex');

const download: Responder<AsyncIterable<Buffer>> = {
  responses: [bytesResponse(200, 'The snapshot')],
  async send(pieces, exchange) {
    const stream = await startStream(pieces, exchange);
    void exchange.reply
      .type(OCTET_STREAM)
      .header('content-disposition', 'attachment; filename="launcher.snapshot"')
      .send(stream);
  },
};

/** The store as a whole, and the records in it. */
export const adminStoreRoutes = [
  route({
    method: 'POST',
    url: '/_admin/reset',
    access: 'admin',
    summary: 'Empty the records, accounts, sessions, faults and journal',
    reply: ok(),
    handler: (_call, { admin }) => admin.reset(),
  }),
  route({
    method: 'GET',
    url: '/_admin/snapshot',
    access: 'admin',
    summary: 'Download the whole store as one file',
    reply: download,
    handler: (_call, { admin }) => admin.snapshot(),
  }),
  route({
    method: 'PUT',
    url: '/_admin/snapshot',
    access: 'admin',
    summary: 'Replace the store by a snapshot. A damaged one changes nothing',
    input: { upload: uploadBody },
    reply: ok(),
    handler: ({ upload }, { admin }) => admin.loadSnapshot(upload.pieces),
  }),
  route({
    method: 'GET',
    url: '/_admin/records',
    access: 'admin',
    summary: 'List the stored records, a page at a time',
    input: {
      limit: queryParam('limit', optional(integer, 100), 'From 1 to 1,000'),
      after: queryParam('after', optional(text), 'The `next` of the page before'),
    },
    reply: json(exact({ records: Type.Array(RecordSummarySchema), next: nullable(Type.String()) })),
    handler: ({ limit, after }, { admin }) => admin.records({ limit, after }),
  }),
  route({
    method: 'GET',
    url: '/_admin/records/:kind/:address',
    access: 'admin',
    summary: 'Get a stored record, with the start of whatever it holds that is not encrypted',
    input: {
      kind: pathParam('kind', exactly(RECORD_KINDS), "The record's kind"),
      address,
      typeTag: queryParam('typeTag', optional(u64), 'Of structured and mutable data; 500 by default'),
      dataVersion: queryParam('dataVersion', optional(integer), 'Of a tag-501 record; the latest by default'),
    },
    reply: json(RecordDetailSchema),
    handler: ({ kind, address, typeTag, dataVersion }, { admin }) =>
      admin.record({ kind, address, typeTag: typeTag?.toString(), dataVersion }),
  }),
  route({
    method: 'GET',
    url: '/_admin/sites',
    access: 'admin',
    summary: 'List the published sites',
    reply: json(Type.Array(SiteSchema)),
    handler: (_call, { admin }) => admin.sites(),
  }),
  route({
    method: 'PUT',
    url: '/_admin/mutable-data/:address/owner',
    access: 'admin',
    summary: "Transfer a mutable record, as its account's holder",
    description: "`version` is the record's next version.",
    input: {
      address,
      body: jsonBody(object({ typeTag: optional(u64, UNVERSIONED_TAG), owner: bytes32, version: u64 })),
    },
    reply: json(RecordSummarySchema),
    handler: ({ address, body: { typeTag, owner, version } }, { admin }) =>
      admin.transferMutableData({ address, typeTag: String(typeTag), owner: base64(owner), version: String(version) }),
  }),
];
