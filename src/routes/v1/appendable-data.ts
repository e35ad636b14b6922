import { Type } from '@sinclair/typebox';
import { appendableId, DATA_ID_FORM, type DataId } from '../../core/data-id';
import { base64, encode, jsonInteger } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import type { AppendableRecord } from '../../core/records/appendable';
import { removeItems } from '../../core/records/appendable-edits';
import { jsonBody, uploadBody } from '../../http/body/bodies';
import { derived, indexParam } from '../../http/route/parameters';
import { json, named } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { Base64Schema, boolean, object, optional, titled, U64Schema } from '../../schema/fields';
import { FilterTypeSchema, KeysSchema } from '../../schema/record-schemas';
import { strict } from '../../schema/strict';
import { APPENDABLE_OPTIONS, draftFromOptions } from '../common/appendable-fields';
import { ownersHeader, resolveOptionalKey, signKeyHeader } from '../common/key-fields';
import { cipherHeaders, cipherOf } from '../common/option-headers';
import { itemContent, optionalIfMatch, requiredIfMatch, versionedJson } from './conditions';
import {
  describeWritten,
  locationOf,
  nameParam,
  NAMING_HEADERS,
  privateParam,
  requestedRecord,
  writerOf,
  WrittenSchema,
} from './naming';

const resource = derived([nameParam, privateParam], (exchange, context) => {
  const naming = nameParam.read(exchange, context);
  const id = appendableId(naming.address, privateParam.read(exchange, context) ?? false);
  return requestedRecord(naming, id, exchange, context);
});

const headers = [...NAMING_HEADERS, 'ETag', 'Location'] as const;

const DataIdSchema = Type.String({ title: 'DataId', contentEncoding: 'base64', description: 'A serialised data id' });
const dataIdJson = (dataId: DataId): string => base64(encode(DATA_ID_FORM.write, dataId));

const ListSchema = named('AppendableRecord', {
  version: U64Schema,
  owners: KeysSchema,
  filterType: FilterTypeSchema,
  filterKeys: KeysSchema,
  items: Type.Array(
    named('Item', { index: Type.Integer(), signKey: Type.Optional(Base64Schema), dataId: Type.Optional(DataIdSchema) }),
  ),
});

export const appendableResourceRoutes = [
  route({
    method: 'PUT',
    url: '/v1/appendable-data/:name',
    access: 'lowLevel',
    summary: 'Create an appendable record',
    creates: 'always',
    input: {
      naming: nameParam,
      inQuery: privateParam,
      owners: ownersHeader,
      body: jsonBody(
        strict(titled('AppendableResourceOptions', object({ ...APPENDABLE_OPTIONS, isPrivate: optional(boolean) }))),
      ),
    },
    reply: json(WrittenSchema, { statuses: [201], headers }),
    errors: [409],
    async handler(args, context) {
      const { app, naming, inQuery, owners, body, reply } = args;
      if (owners && body.owners) throw invalidField('Owners', 'be left out when the body has owners');
      const isPrivate = body.isPrivate ?? inQuery ?? false;
      if (isPrivate !== (inQuery ?? isPrivate)) throw invalidField('private', "agree with the body's isPrivate");
      const { record } = await context.records.saveFirst(
        writerOf(app, { naming }),
        draftFromOptions(args, naming.address, { ...body, isPrivate, owners: body.owners ?? owners }, context),
      );
      const created = { naming, id: record };
      return describeWritten(reply.code(201).header('location', locationOf(created)), created, record.version);
    },
  }),
  route({
    method: 'POST',
    url: '/v1/appendable-data/:name',
    access: 'lowLevel',
    summary: 'Store the body as immutable data, sealed if the record is private, and append it',
    input: {
      resource,
      expected: optionalIfMatch,
      signKey: signKeyHeader,
      cipherChoice: cipherHeaders,
      upload: uploadBody,
    },
    reply: json(named('AppendedItem', { index: Type.Integer(), dataId: DataIdSchema }), { statuses: [201], headers }),
    errors: [404],
    async handler(args, { appendable }) {
      const { app, handles, resource, upload, reply } = args;
      const { index, dataId } = await appendable
        .post(writerOf(app, resource), resource.id, upload, {
          cipher: cipherOf(args, args.cipherChoice),
          signKey: resolveOptionalKey(handles, 'signKey', args.signKey),
          expected: args.expected,
        })
        .catch(resource.explainMissing);
      reply.code(201).header('location', locationOf(resource, `/${index}`));
      return { index, dataId: dataIdJson(dataId) };
    },
  }),
  route({
    method: 'GET',
    url: '/v1/appendable-data/:name',
    access: 'open',
    summary: 'List the items. One that is sealed to another app shows only its index',
    input: { resource },
    reply: versionedJson(json(ListSchema, { headers }), { changesUnderTag: true }),
    errors: [404],
    async handler({ app, resource }, { appendable }) {
      const record = await appendable.fetch(resource.id).catch(resource.explainMissing);
      return {
        version: jsonInteger(record.version),
        owners: record.owners.map(base64),
        filterType: record.filter.type,
        filterKeys: record.filter.keys.map(base64),
        items: (await appendable.items(app, record)).map((item, index) =>
          item ? { index, signKey: base64(item.publicKey), dataId: dataIdJson(item.dataId) } : { index },
        ),
      };
    },
  }),
  route({
    method: 'GET',
    url: '/v1/appendable-data/:name/:index',
    access: 'open',
    summary: 'Read the content that an item points to',
    input: { resource, index: indexParam },
    reply: itemContent,
    errors: [403, 404, 410],
    async handler({ app, resource, index, scope }, { appendable }) {
      const record = await appendable.fetch(resource.id).catch(resource.explainMissing);
      return { version: record.version, source: await appendable.follow(app, record, index, scope) };
    },
  }),
  route({
    method: 'DELETE',
    url: '/v1/appendable-data/:name/:index',
    access: 'lowLevel',
    summary: 'Move an item to the deleted items, as an owner',
    input: { resource, index: indexParam, expected: requiredIfMatch },
    reply: json(WrittenSchema, { headers }),
    errors: [404],
    async handler({ app, resource, index, expected, reply }, { records }) {
      const { version } = await records
        .revise<AppendableRecord>(writerOf(app, resource), resource.id, expected, 'save', removeItems('data', [index]))
        .catch(resource.explainMissing);
      return describeWritten(reply, resource, version);
    },
  }),
];
