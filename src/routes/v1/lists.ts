import { Type } from '@sinclair/typebox';
import { type Family, type RecordId, typeTagOf } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { derived, type Parameter, queryParam } from '../../http/route/parameters';
import { json, named, nullable } from '../../http/route/replies';
import { textHeader } from '../../http/route/reply-headers';
import { type Route, route } from '../../http/route/route';
import { U64Schema, integer, mapped, optional, text } from '../../schema/fields';
import type { ListPosition } from '../../services/data/record-lists';
import { givenTag, namespaceParam, privateParam, WrittenSchema } from './naming';

/** A cursor holds more than the name, since records with one name may differ in type tag or in being private. */
const cursorOf = ({ name, variant }: Required<ListPosition>): string =>
  `~${Buffer.from(`${variant}/${name}`).toString('base64url')}`;

function positionOf(after: string): ListPosition {
  const [, variant, name] = /^(\d{20}|\w+-appendable)\/(.+)$/s.exec(Buffer.from(after, 'base64url').toString()) ?? [];
  return variant && name && cursorOf({ name, variant }) === after ? { name, variant } : { name: after };
}

/** Builds a predicate that keeps the records which match a parameter, or all records if it is absent. */
const filterBy = <T>(
  given: Parameter<T | undefined>,
  valueOf: (id: RecordId) => T,
): Parameter<(id: RecordId) => boolean> =>
  derived([given], (exchange, context) => {
    const wanted = given.read(exchange, context);
    return (id) => wanted === undefined || wanted === valueOf(id);
  });

const isPrivate = ({ kind }: RecordId): boolean => kind === 'private-appendable';

const PageSchema = named('RecordPage', {
  records: Type.Array(
    named('ListedRecord', {
      ...WrittenSchema.properties,
      typeTag: nullable(U64Schema),
      isPrivate: Type.Optional(Type.Boolean({ description: 'Only on private appendable data' })),
    }),
  ),
  next: nullable(Type.String()),
});

export const listRoute = (family: Family): Route =>
  route({
    method: 'GET',
    url: `/v1/${family}-data`,
    access: 'app',
    summary: 'List, by name, the live records that this app has created in the namespace',
    description: `Without \`${family === 'appendable' ? 'private' : 'typeTag'}\`, it lists those of every sort.`,
    input: {
      namespace: namespaceParam,
      prefix: queryParam('prefix', optional(text, ''), 'Only the names that start with this'),
      limit: queryParam('limit', optional(integer, 100), 'From 1 to 1,000'),
      after: queryParam('after', optional(mapped(text, positionOf)), 'The `next` of the page before, or a name'),
      isWanted: family === 'appendable' ? filterBy(privateParam, isPrivate) : filterBy(givenTag, typeTagOf),
    },
    reply: json(PageSchema, { headers: ['Namespace', 'Namespace-Encoding'] }),
    async handler(args, { lists }) {
      const { app, namespace, reply } = args;
      const { rows, last } = await lists.page(app, family, args);
      reply.headers(textHeader('Namespace', namespace));
      return {
        records: rows.map(({ name, id, version }) => ({
          name,
          namespace,
          typeTag: 'typeTag' in id ? jsonInteger(id.typeTag) : null,
          address: id.name.toString('base64url'),
          version: jsonInteger(version),
          isPrivate: isPrivate(id) || undefined,
        })),
        next: last ? cursorOf(last) : null,
      };
    },
  });
