import type { StructuredId } from '../../core/data-id';
import { isError, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkPrecondition } from '../../core/precondition';
import { isDeleted, type StructuredRecord } from '../../core/records/structured';
import { byteBody, jsonBody } from '../../http/body/bodies';
import { derived, queryParam } from '../../http/route/parameters';
import { checkWrite, isNotModified } from '../../http/route/preconditions';
import { json } from '../../http/route/replies';
import { type Context, type Exchange, route } from '../../http/route/route';
import { integer, optional } from '../../schema/fields';
import type { Writer } from '../../services';
import { checkLive, type Submitted } from '../../services/data/structured';
import { SameIdError } from '../../services/identity/same-id-apps';
import { type KeyRef, ownersHeader, ownersOnUpdate, resolveOwners } from '../common/key-fields';
import { type CipherChoice, cipherHeaders, cipherOf, creatableTag } from '../common/option-headers';
import { ifUpdating, requiredIfMatch, versionedJson } from './conditions';
import { versionedContent } from './content-replies';
import {
  describeVersion,
  describeWritten,
  etagOf,
  markCreated,
  namespaceParam,
  NAMING_HEADERS,
  resolveName,
  type Resource,
  taggedResource,
  typeTagParam,
  WrittenSchema,
} from './naming';
import { recordFromFields, recordJson, RecordSchema, submissionBody } from './record-json';
import { writeRoute } from './write-route';

const resource = taggedResource('structured');
const content = byteBody('maxContentBytes');
const headers = [...NAMING_HEADERS, 'ETag', 'Location'] as const;

/** A record that does not exist yet, under a random name. */
const newResource = derived([namespaceParam, typeTagParam], (exchange, context): Resource<StructuredId> => {
  const naming = resolveName(exchange.reply, namespaceParam.read(exchange, context), context.structured.newName());
  return { naming, id: { kind: 'structured', name: naming.address, typeTag: typeTagParam.read(exchange, context) } };
});

type CreateArguments = Exchange & {
  readonly app: App;
  readonly resource: Resource<StructuredId>;
  readonly cipherChoice: CipherChoice | undefined;
  readonly owners: readonly KeyRef[] | undefined;
  readonly body: Buffer;
};

async function create(
  writer: Writer<StructuredRecord>,
  args: CreateArguments,
  context: Context,
): Promise<StructuredRecord> {
  creatableTag(args.resource.id.typeTag, 'Tag-Type (or Type-Tag, or ?typeTag=)');
  return context.structured.claim(writer, {
    id: args.resource.id,
    bytes: args.body,
    cipher: cipherOf(args, args.cipherChoice),
    owners: args.owners && resolveOwners(args.handles, args.owners, context),
  });
}

/** An update decrypts the old content only to find which cipher to keep, so naming a cipher avoids this error. */
function explainCipher(error: unknown): never {
  if (!isError(error, 'SymmetricDecipherFailure') || error instanceof SameIdError) throw error;
  throw new LauncherError(
    error.kind,
    'The stored content is encrypted for another app, so its cipher cannot be kept: send an Encryption header.',
  );
}

export const structuredResourceRoutes = [
  writeRoute({
    method: 'POST',
    url: '/v1/structured-data',
    summary: 'Store the body under a new random name',
    creates: 'always',
    input: { resource: newResource, cipherChoice: cipherHeaders, owners: ownersHeader, body: content },
    reply: json(WrittenSchema, { statuses: [201], headers }),
    describe: ({ version }: StructuredRecord, { reply, resource }) =>
      describeWritten(markCreated(reply, resource), resource, version),
    write: create,
  }),
  writeRoute({
    method: 'PUT',
    url: '/v1/structured-data/:name',
    summary: 'Create or reclaim a record, or with `If-Match` update it',
    description: "Without `Encryption`, an update keeps the record's cipher, or is refused if this app cannot read it.",
    input: { resource, expected: ifUpdating, cipherChoice: cipherHeaders, owners: ownersHeader, body: content },
    reply: json(WrittenSchema, { statuses: [200, 201], headers }),
    errors: [404, 409, 410],
    describe: ({ version }: StructuredRecord, { reply, resource, expected }) =>
      describeWritten(expected ? reply : markCreated(reply, resource), resource, version),
    async write(writer, args, context) {
      const { resource, expected, cipherChoice, body } = args;
      if (!expected) return create(writer, args, context);
      if (args.owners) throw ownersOnUpdate('Owners');
      const cipher = cipherChoice && cipherOf(args, cipherChoice);
      return context.structured.update(writer, resource.id, expected, body, cipher).catch(explainCipher);
    },
  }),
  route({
    method: ['GET', 'HEAD'],
    url: '/v1/structured-data/:name',
    access: 'open',
    summary: "Read a record's content",
    input: {
      resource,
      dataVersion: queryParam('dataVersion', optional(integer), 'For type tag 501; by default the latest'),
    },
    reply: versionedContent,
    errors: [403, 404, 410],
    async handler({ app, resource, dataVersion, scope }, { structured }) {
      const { record, source } = await structured
        .readStored(app, resource.id, scope, dataVersion)
        .catch(resource.explainMissing);
      return { version: record.version, source };
    },
  }),
  writeRoute({
    method: 'DELETE',
    url: '/v1/structured-data/:name',
    summary: 'Delete a record',
    input: { resource, expected: requiredIfMatch },
    reply: json(WrittenSchema, { headers }),
    errors: [404, 410],
    describe: describeVersion,
    write: (writer, { resource, expected }, { records }) =>
      records.revise<StructuredRecord>(writer, resource.id, expected, 'delete'),
  }),
  route({
    method: 'GET',
    url: '/v1/structured-data/:name/record',
    access: 'open',
    summary: 'Get the whole signed record',
    input: { resource },
    reply: versionedJson(json(RecordSchema, { headers }), { changesUnderTag: false }),
    errors: [404, 410],
    async handler({ resource, request }, { drafts }) {
      function willBeSent(record: StructuredRecord): boolean {
        checkLive(record);
        return !isNotModified(request, { etag: etagOf(record.version) });
      }
      return recordJson(await drafts.fetchPinned(resource.id, willBeSent).catch(resource.explainMissing));
    },
  }),
  writeRoute({
    method: 'PUT',
    url: '/v1/structured-data/:name/record',
    summary: 'Submit a record that was signed elsewhere',
    input: {
      resource,
      expected: ifUpdating,
      body: jsonBody(submissionBody),
    },
    reply: json(WrittenSchema, { statuses: [200, 201], headers }),
    errors: [404, 409, 410],
    describe: ({ stored, created }: Submitted, { reply, resource }) =>
      describeWritten(reply.code(created ? 201 : 200), resource, stored.version),
    write(writer, { resource, expected, body, request }, { structured }) {
      async function checkStored(found: StructuredRecord | undefined): Promise<void> {
        if (expected) checkPrecondition(expected, (found ?? (await structured.fetch(resource.id))).version);
        else checkWrite(request, found && !isDeleted(found) ? { etag: etagOf(found.version) } : undefined);
      }
      return structured.submit(writer, resource.id, recordFromFields(body, resource.id), body.action, checkStored);
    },
  }),
];
