import { type Static, Type } from '@sinclair/typebox';
import { DATA_ID_FORM, type DataId, type RecordId } from '../../core/data-id';
import { base64, encode, jsonInteger } from '../../core/encoding';
import type { AppendableRecord } from '../../core/records/appendable';
import { ErrorSchema } from '../../http/route/error-reply';
import { queryParam } from '../../http/route/parameters';
import { DateSchema, enumOf, exact, named, nullable } from '../../http/route/replies';
import { Base64Schema, oneOf, optional, U64Schema } from '../../schema/fields';
import { FilterTypeSchema, KeysSchema } from '../../schema/record-schemas';
import type { ListedItem } from '../../services/data/appendable';
import type { ReadContent, ReadRecord, RecordParts } from '../../services/data/bulk-read';
import { entryJson, EntrySchema, MutableSchema, permissionsJson } from './mutable-json';

/* The JSON of records, items and entries that are sent together with their content. */

export const includeParam = queryParam('include', optional(oneOf(['content'])), 'Adds what `POST /v1/read` gives');

const ContentSchema = exact({
  content: Type.Optional(Base64Schema),
  size: Type.Optional(Type.Integer({ description: 'In bytes. It is always given for content that was left out' })),
  error: Type.Optional(ErrorSchema),
});

function contentJson(content: ReadContent): Static<typeof ContentSchema> {
  if (!('error' in content)) return content.bytes ? { content: base64(content.bytes) } : { size: content.size };
  const { errorCode, description, message } = content.error;
  return { error: { errorCode, description, detail: message } };
}

export const DataIdSchema = Type.String({
  title: 'DataId',
  contentEncoding: 'base64',
  description: 'A serialised data id',
});

export const dataIdJson = (dataId: DataId): string => base64(encode(DATA_ID_FORM.write, dataId));

export const ListSchema = exact({
  filterType: FilterTypeSchema,
  filterKeys: KeysSchema,
  items: Type.Array(
    named('Item', {
      index: Type.Integer(),
      signKey: Type.Optional(Base64Schema),
      dataId: Type.Optional(DataIdSchema),
      ...ContentSchema.properties,
    }),
  ),
});

export const listJson = (
  { filter }: AppendableRecord,
  items: readonly (ListedItem & { readonly content?: ReadContent })[],
): Static<typeof ListSchema> => ({
  filterType: filter.type,
  filterKeys: filter.keys.map(base64),
  items: items.map(({ index, item, content }) => ({
    index,
    ...(item && { signKey: base64(item.publicKey), dataId: dataIdJson(item.dataId) }),
    ...(content && contentJson(content)),
  })),
});

const PartsSchema = Type.Partial(
  exact({
    ...ContentSchema.properties,
    ...ListSchema.properties,
    ...MutableSchema.properties,
    owner: nullable(Base64Schema),
    owners: KeysSchema,
    entries: Type.Array(named('ReadEntry', { ...EntrySchema.properties, ...ContentSchema.properties })),
  }),
);

function partsJson(parts: RecordParts): Static<typeof PartsSchema> {
  if ('list' in parts) return listJson(parts.list, parts.items);
  if ('error' in parts) return contentJson(parts);
  if ('size' in parts) return { size: parts.size, content: parts.bytes && base64(parts.bytes) };
  const entries = parts.entries.map(([entry, content]) => entryJson(entry, contentJson(content)));
  return { ...permissionsJson(parts.mutable), entries };
}

export const ReadRecordSchema = named('ReadRecord', {
  url: Type.String(),
  state: enumOf(['absent', 'live', 'deleted']),
  version: nullable(U64Schema),
  revision: nullable(Type.String()),
  modifiedAt: nullable(DateSchema),
  ...PartsSchema.properties,
});

export function readRecordJson(
  url: string,
  id: RecordId,
  { found, parts }: ReadRecord,
): Static<typeof ReadRecordSchema> {
  const record = found?.record;
  const owners = (record?.kind === 'mutable' ? [record.owner] : (record?.owners ?? [])).map(base64);
  const json: Static<typeof ReadRecordSchema> = {
    url,
    state: found ? (parts ? 'live' : 'deleted') : 'absent',
    version: record ? jsonInteger(record.version) : null,
    revision: found?.revision ?? null,
    modifiedAt: found?.modifiedAt === undefined ? null : new Date(found.modifiedAt).toISOString(),
    owner: id.kind === 'mutable' ? (owners[0] ?? null) : undefined,
    owners: id.kind === 'mutable' ? undefined : owners,
  };
  return Object.assign(json, parts && partsJson(parts));
}
