import { Type } from '@sinclair/typebox';
import { base64, jsonInteger } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import type { AppendableRecord } from '../../core/records/appendable';
import { moderate, removeItems } from '../../core/records/appendable-edits';
import { jsonBody, uploadBody } from '../../http/body/bodies';
import { indexParam, queryParam } from '../../http/route/parameters';
import { json, named, nullable } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { boolean, integer, isObject, mapped, object, optional, titled, U64Schema } from '../../schema/fields';
import { KeysSchema } from '../../schema/record-schemas';
import { strict } from '../../schema/strict';
import type { PostedItem } from '../../services/data/appendable';
import { APPENDABLE_OPTIONS, draftFromOptions, filterType } from '../common/appendable-fields';
import {
  keyRefs,
  ownersHeader,
  ownersOnUpdate,
  resolveOptionalKey,
  resolveSignKeys,
  signKeyHeader,
} from '../common/key-fields';
import { cipherHeaders, cipherOf } from '../common/option-headers';
import { optionalIfMatch, requiredIfMatch, versionedJson } from './conditions';
import { dataIdJson, DataIdSchema, includeParam, listJson, ListSchema } from './content-json';
import { itemContent } from './content-replies';
import {
  appendableResource as resource,
  describeVersion,
  describeWritten,
  markCreated,
  nameParam,
  NAMING_HEADERS,
  privateParam,
  WrittenSchema,
} from './naming';
import { writeRoute } from './write-route';

const headers = [...NAMING_HEADERS, 'ETag', 'Location'] as const;

const ItemPageSchema = named('AppendableRecord', {
  version: U64Schema,
  owners: KeysSchema,
  ...ListSchema.properties,
  next: Type.Optional(nullable(Type.Integer({ description: 'With `after` or `limit`: the `after` of the next page' }))),
});

const itemIndex = mapped(integer, (index, name) => {
  if (index < 0) throw invalidField(name, "be an item's index, which is 0 or more");
  return index;
});

const moderationFields = strict(
  titled(
    'Moderation',
    object({
      filterType: optional(filterType),
      filterKeys: optional(keyRefs),
      forgetDeleted: optional(boolean, false),
    }),
  ),
);

const moderation: typeof moderationFields = {
  ...moderationFields,
  read(value, name) {
    if (isObject(value) && value.owners) throw ownersOnUpdate('owners');
    return moderationFields.read(value, name);
  },
};

export const appendableResourceRoutes = [
  writeRoute({
    method: 'PUT',
    url: '/v1/appendable-data/:name',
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
    describe(record: AppendableRecord, { reply, naming }) {
      const created = { naming, id: record };
      return describeWritten(markCreated(reply, created), created, record.version);
    },
    async write(writer, args, context) {
      const { naming, inQuery, owners, body } = args;
      if (owners && body.owners) throw invalidField('Owners', 'be left out when the body has owners');
      const isPrivate = body.isPrivate ?? inQuery ?? false;
      if (isPrivate !== (inQuery ?? isPrivate)) throw invalidField('private', "agree with the body's isPrivate");
      const draft = draftFromOptions(
        args,
        naming.address,
        { ...body, isPrivate, owners: body.owners ?? owners },
        context,
      );
      return (await context.records.saveFirst({ ...writer, naming }, draft)).record;
    },
  }),
  writeRoute({
    method: 'POST',
    url: '/v1/appendable-data/:name',
    summary: 'Store the body as immutable data, sealed if the record is private, and append it',
    input: {
      resource,
      expected: optionalIfMatch,
      signKey: signKeyHeader,
      cipherChoice: cipherHeaders,
      body: uploadBody,
    },
    reply: json(named('AppendedItem', { index: Type.Integer(), dataId: DataIdSchema }), { statuses: [201], headers }),
    errors: [404],
    describe({ index, dataId }: PostedItem, { reply, resource }) {
      markCreated(reply, resource, `/${index}`);
      return { index, dataId: dataIdJson(dataId) };
    },
    write: (writer, args, { appendable }) =>
      appendable.post(writer, args.resource.id, args.body, {
        cipher: cipherOf(args, args.cipherChoice),
        signKey: resolveOptionalKey(args.handles, 'signKey', args.signKey),
        expected: args.expected,
      }),
  }),
  route({
    method: 'GET',
    url: '/v1/appendable-data/:name',
    access: 'open',
    summary: 'List the items. One that is sealed to another app shows only its index',
    input: {
      resource,
      include: includeParam,
      after: queryParam('after', optional(itemIndex), 'Only the items after this index'),
      limit: queryParam('limit', optional(integer), 'From 1 to 1,000; by default all the items'),
    },
    reply: versionedJson(json(ItemPageSchema, { headers }), { changesUnderTag: true }),
    errors: [404],
    async handler({ app, scope, resource, include, after, limit }, { appendable, newBulkRead }) {
      const record = await appendable.fetch(resource.id).catch(resource.explainMissing);
      const items = await appendable.items(app, record, { after, limit });
      const last = items.at(-1)?.index ?? Infinity;
      return {
        version: jsonInteger(record.version),
        owners: record.owners.map(base64),
        ...listJson(record, include ? await newBulkRead(app, scope).items(record, items) : items),
        ...((after ?? limit) !== undefined && { next: last + 1 < record.data.length ? last : null }),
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
  writeRoute({
    method: 'PATCH',
    url: '/v1/appendable-data/:name',
    summary: 'Change the filter, or forget the deleted items to make room, as an owner',
    description: '`filterKeys` replaces the keys. A change of `filterType` without it leaves the filter with no keys.',
    input: { resource, expected: requiredIfMatch, body: jsonBody(moderation) },
    reply: json(WrittenSchema, { headers }),
    errors: [404],
    describe: describeVersion,
    async write(writer, { resource, expected, handles, body }, { records }) {
      const edit = moderate({ ...body, filterKeys: body.filterKeys && resolveSignKeys(handles, body.filterKeys) });
      return records.revise<AppendableRecord>(writer, resource.id, expected, 'save', edit);
    },
  }),
  writeRoute({
    method: 'DELETE',
    url: '/v1/appendable-data/:name/:index',
    summary: 'Move an item to the deleted items, as an owner',
    input: { resource, index: indexParam, expected: requiredIfMatch },
    reply: json(WrittenSchema, { headers }),
    errors: [404],
    describe: describeVersion,
    write: (writer, { resource, index, expected }, { records }) =>
      records.revise<AppendableRecord>(writer, resource.id, expected, 'save', removeItems('data', [index])),
  }),
];
