import { type Static, Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import {
  appendableId,
  DataNotFoundError,
  familyOf,
  GLOBAL_NAMESPACE,
  type RecordId,
  typeTagOf,
} from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { LauncherError } from '../../core/errors';
import type { RecordName } from '../../core/identity';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { addressOfName } from '../../core/spelling';
import { setJournalRecord } from '../../http/route/request-state';
import {
  derived,
  eitherOf,
  encodedTextHeader,
  type Parameter,
  pathParam,
  queryParam,
} from '../../http/route/parameters';
import { named } from '../../http/route/replies';
import { type ReplyHeader, textHeader } from '../../http/route/reply-headers';
import type { Context, Exchange } from '../../http/route/route';
import { flag, optional, text, u64, U64Schema } from '../../schema/fields';
import { typeTagHeader } from '../common/option-headers';

/** A name, its namespace, and the address that they resolve to. */
export interface Naming extends RecordName {
  readonly address: Buffer;
}

export const NAMING_HEADERS: readonly ReplyHeader[] = ['Namespace', 'Namespace-Encoding', 'Address', 'Vary'];

const NAMESPACE_DESCRIPTION = "Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token";

const givenNamespace = eitherOf(
  encodedTextHeader('Namespace', NAMESPACE_DESCRIPTION),
  queryParam('namespace', optional(text), NAMESPACE_DESCRIPTION),
);

export const namespaceParam = derived(
  [givenNamespace],
  (exchange, context) => givenNamespace.read(exchange, context) ?? exchange.app?.info.id ?? GLOBAL_NAMESPACE,
);

export const givenTag = eitherOf(typeTagHeader, queryParam('typeTag', optional(u64), 'The type tag; 500 by default'));

export const typeTagParam = derived(
  [givenTag],
  (exchange, context) => givenTag.read(exchange, context) ?? UNVERSIONED_TAG,
);

export const privateParam = queryParam('private', optional(flag), 'Whether the record is private');

/** Resolves a name to its address. It sets the reply's headers at once, so that an error reply has them too. */
export function resolveName(reply: FastifyReply, namespace: string, name: string): Naming {
  const found = addressOfName(namespace, name);
  reply
    .headers(textHeader('Namespace', namespace))
    .header('address', found.toString('base64url'))
    .header('vary', 'Namespace, Namespace-Encoding, Tag-Type, Type-Tag, Authorization, Origin');
  return { name, namespace, address: found };
}

const nameInPath = pathParam('name', text, 'Any text; in the `RAW` namespace, the address in URL-safe base64 or hex');

export const nameParam = derived([nameInPath, namespaceParam], (exchange, context) => {
  const name = nameInPath.read(exchange, context);
  return resolveName(exchange.reply, namespaceParam.read(exchange, context), name);
});

/** A record's id, with the name by which a URL refers to it. */
export interface Resource<Id extends RecordId> {
  readonly naming: Naming;
  readonly id: Id;
}

/** A requested record. `explainMissing` rethrows an error, and rewords it if it says that this record is absent. */
export interface RequestedRecord<Id extends RecordId> extends Resource<Id> {
  readonly explainMissing: (error: unknown) => Promise<never>;
}

function adviceOn(lookalike: RecordId): string {
  if ('typeTag' in lookalike)
    return `one of type tag ${lookalike.typeTag} has this name: send ?typeTag=${lookalike.typeTag}`;
  return lookalike.kind === 'private-appendable'
    ? 'a private one has this name: send ?private=true'
    : 'a public one has this name: leave out ?private=true';
}

/** A record is usually missing because it is in another namespace, so the error says where the launcher looked. */
function requestedRecord<Id extends RecordId>(
  naming: Naming,
  id: Id,
  { reply }: Exchange,
  { records }: Context,
): RequestedRecord<Id> {
  setJournalRecord(reply, id);
  async function explainMissing(error: unknown): Promise<never> {
    if (!(error instanceof DataNotFoundError && error.isAbout(id))) throw error;
    const tag = 'typeTag' in id ? `, with type tag ${id.typeTag}` : '';
    const missing = `There is no ${id.kind} data named "${naming.name}" in the namespace "${naming.namespace}"${tag}`;
    const lookalike = await records.findSimilarRecord(id);
    const advice = lookalike
      ? `, but ${adviceOn(lookalike)}`
      : ': create it with a PUT that has no If-Match, or send another ?namespace=';
    throw new LauncherError(error.kind, `${missing}${advice}.`);
  }
  return { naming, id, explainMissing };
}

export const taggedResource = <Kind extends 'structured' | 'mutable'>(
  kind: Kind,
): Parameter<RequestedRecord<RecordId & { kind: Kind }>> =>
  derived([nameParam, typeTagParam], (exchange: Exchange, context: Context) => {
    const naming = nameParam.read(exchange, context);
    const id = { kind, name: naming.address, typeTag: typeTagParam.read(exchange, context) };
    return requestedRecord(naming, id as RecordId & { kind: Kind }, exchange, context);
  });

export const appendableResource = derived([nameParam, privateParam], (exchange, context) => {
  const naming = nameParam.read(exchange, context);
  const id = appendableId(naming.address, privateParam.read(exchange, context) ?? false);
  return requestedRecord(naming, id, exchange, context);
});

/** Returns a URL that works for any caller, because its query states what the headers and the token implied. */
export function locationOf({ naming, id }: { naming: RecordName; id: RecordId }, below = ''): string {
  let query = `namespace=${encodeURIComponent(naming.namespace)}`;
  if ('typeTag' in id && id.typeTag !== UNVERSIONED_TAG) query += `&typeTag=${id.typeTag}`;
  if (id.kind === 'private-appendable') query += '&private=true';
  return `/v1/${familyOf(id)}-data/${encodeURIComponent(naming.name)}${below}?${query}`;
}

export const WrittenSchema = named('RecordVersion', {
  name: Type.String(),
  namespace: Type.String(),
  typeTag: Type.Optional(U64Schema),
  address: Type.String({ description: 'In URL-safe base64' }),
  version: U64Schema,
});

export const etagOf = (version: bigint): string => `"${version}"`;

/** Sets the `ETag`, and returns the reply body that identifies the record and its version. */
export function describeWritten(
  reply: FastifyReply,
  { naming, id }: Resource<RecordId>,
  version: bigint,
): Static<typeof WrittenSchema> {
  const typeTag = typeTagOf(id);
  setJournalRecord(reply, id);
  reply.header('etag', etagOf(version));
  return {
    name: naming.name,
    namespace: naming.namespace,
    typeTag: typeTag === undefined ? undefined : jsonInteger(typeTag),
    address: naming.address.toString('base64url'),
    version: jsonInteger(version),
  };
}

/** The `describe` step of a write that gives an existing record its next version. */
export const describeVersion = (
  { version }: { readonly version: bigint },
  { reply, resource }: { readonly reply: FastifyReply; readonly resource: Resource<RecordId> },
): Static<typeof WrittenSchema> => describeWritten(reply, resource, version);

/** Sets the status and the `Location` of a reply about a new record. */
export const markCreated = (reply: FastifyReply, resource: Resource<RecordId>, below?: string): FastifyReply =>
  reply.code(201).header('location', locationOf(resource, below));
