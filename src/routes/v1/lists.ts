import { type Static, Type } from '@sinclair/typebox';
import type { Family } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { queryParam, together } from '../../http/route/parameters';
import { named, nullable } from '../../http/route/replies';
import { textHeader } from '../../http/route/reply-headers';
import { type Route, route } from '../../http/route/route';
import { type Batches, slicedJson } from '../../http/route/sliced-json';
import { U64Schema, integer, mapped, optional, text } from '../../schema/fields';
import type { BulkRead } from '../../services/data/bulk-read';
import type { IndexedRecord, ListPosition } from '../../services/data/record-lists';
import { includeParam, readRecordJson, ReadRecordSchema } from './content-json';
import { givenTag, locationOf, namespaceParam, privateParam, WrittenSchema } from './naming';

/** A cursor holds more than the name, since records with one name may differ in type tag or in being private. */
const cursorOf = ({ name, variant }: Required<ListPosition>): string =>
  `~${Buffer.from(`${variant}/${name}`).toString('base64url')}`;

function positionOf(after: string): ListPosition {
  const [, variant, name] = /^(\d{20}|\w+-appendable)\/(.+)$/s.exec(Buffer.from(after, 'base64url').toString()) ?? [];
  return variant && name && cursorOf({ name, variant }) === after ? { name, variant } : { name: after };
}

const RowSchema = named('ListedRecord', {
  ...Type.Partial(ReadRecordSchema).properties,
  ...WrittenSchema.properties,
  typeTag: nullable(U64Schema),
  isPrivate: Type.Optional(Type.Boolean({ description: 'Only on private appendable data' })),
});

const PageSchema = named('RecordPage', { records: Type.Array(RowSchema), next: nullable(Type.String()) });

const rowJson = ({ name, id, version }: IndexedRecord, namespace: string): Static<typeof RowSchema> => ({
  name,
  namespace,
  typeTag: 'typeTag' in id ? jsonInteger(id.typeTag) : null,
  address: id.name.toString('base64url'),
  version: jsonInteger(version),
  isPrivate: id.kind === 'private-appendable' || undefined,
});

/** Adds its content to each row, and leaves out a record that has been deleted since its row was read. */
async function* liveRows(
  bulkRead: BulkRead,
  rows: readonly IndexedRecord[],
  namespace: string,
): Batches<Static<typeof RowSchema>> {
  const batches = bulkRead.records(rows, (row, read) => {
    const { name, id } = row;
    const { version, ...content } = readRecordJson(locationOf({ naming: { name, namespace }, id }), id, read);
    return version !== null && content.state === 'live' ? [{ ...rowJson(row, namespace), version, ...content }] : [];
  });
  for await (const batch of batches) yield batch.flat();
}

export const listRoute = (family: Family): Route =>
  route({
    method: 'GET',
    url: `/v1/${family}-data`,
    access: 'app',
    summary: 'List, by name, the live records that this app has created or taken over in the namespace',
    description: `Without \`${family === 'appendable' ? 'private' : 'typeTag'}\`, it lists those of every sort.`,
    input: {
      namespace: namespaceParam,
      prefix: queryParam('prefix', optional(text, ''), 'Only the names that start with this'),
      limit: queryParam('limit', optional(integer, 100), 'From 1 to 1,000'),
      after: queryParam('after', optional(mapped(text, positionOf)), 'The `next` of the page before, or a name'),
      only: together(family === 'appendable' ? { isPrivate: privateParam } : { typeTag: givenTag }),
      include: includeParam,
    },
    reply: slicedJson(PageSchema, ['Namespace', 'Namespace-Encoding']),
    async handler({ app, scope, namespace, prefix, limit, after, only, include, reply }, { lists, newBulkRead }) {
      const { rows, last } = await lists.page(
        { identity: app.identity, family, namespace, prefix, ...only },
        after,
        limit,
      );
      reply.headers(textHeader('Namespace', namespace));
      const next = last ? cursorOf(last) : null;
      if (!include) return { records: rows.map((row) => rowJson(row, namespace)), next };
      return { records: liveRows(newBulkRead(app, scope), rows, namespace), next };
    },
  });
