import type { Static } from '@sinclair/typebox';
import type { StructuredId } from '../../core/data-id';
import { invalidField, isError, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkPrecondition } from '../../core/precondition';
import { ACTIONS, isDeleted, type StructuredRecord } from '../../core/records/structured';
import { byteBody, jsonBody } from '../../http/body/bodies';
import { queryParam } from '../../http/route/parameters';
import { checkWrite, isNotModified } from '../../http/route/preconditions';
import { json } from '../../http/route/replies';
import { type Context, type Exchange, route } from '../../http/route/route';
import { integer, object, oneOf, optional, titled } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { checkLive } from '../../services/data/structured';
import { type KeyRef, ownersHeader, resolveOwners } from '../common/key-fields';
import { type CipherChoice, cipherHeaders, cipherOf, creatableTag } from '../common/option-headers';
import { ifUpdating, requiredIfMatch, versionedContent, versionedJson } from './conditions';
import {
  describeWritten,
  etagOf,
  locationOf,
  namespaceParam,
  NAMING_HEADERS,
  resolveName,
  type Resource,
  taggedResource,
  typeTagParam,
  writerOf,
  WrittenSchema,
} from './naming';
import { RECORD_FIELDS, recordFromFields, recordJson, RecordSchema } from './record-json';

const resource = taggedResource('structured');
const content = byteBody('maxContentBytes');
const headers = [...NAMING_HEADERS, 'ETag', 'Location'] as const;

type CreateArguments = Exchange & {
  readonly app: App;
  readonly cipherChoice: CipherChoice | undefined;
  readonly owners: readonly KeyRef[] | undefined;
  readonly content: Buffer;
};

async function create(
  args: CreateArguments,
  target: Resource<StructuredId>,
  context: Context,
): Promise<Static<typeof WrittenSchema>> {
  creatableTag(target.id.typeTag, 'Tag-Type (or Type-Tag, or ?typeTag=)');
  const { version } = await context.structured.claim(writerOf(args.app, target), {
    id: target.id,
    bytes: args.content,
    cipher: cipherOf(args, args.cipherChoice),
    owners: args.owners && resolveOwners(args.handles, args.owners, context),
  });
  return describeWritten(args.reply.code(201).header('location', locationOf(target)), target, version);
}

/** An update decrypts the old content only to find which cipher to keep, so naming a cipher avoids this error. */
function explainCipher(error: unknown): never {
  if (!isError(error, 'SymmetricDecipherFailure')) throw error;
  throw new LauncherError(
    error.kind,
    'The stored content is encrypted for another app, so its cipher cannot be kept: send an Encryption header.',
  );
}

export const structuredResourceRoutes = [
  route({
    method: 'POST',
    url: '/v1/structured-data',
    access: 'lowLevel',
    summary: 'Store the body under a new random name',
    creates: 'always',
    input: {
      namespace: namespaceParam,
      typeTag: typeTagParam,
      cipherChoice: cipherHeaders,
      owners: ownersHeader,
      content,
    },
    reply: json(WrittenSchema, { statuses: [201], headers }),
    handler(args, context) {
      const naming = resolveName(args.reply, args.namespace, context.structured.newName());
      return create(args, { naming, id: { kind: 'structured', name: naming.address, typeTag: args.typeTag } }, context);
    },
  }),
  route({
    method: 'PUT',
    url: '/v1/structured-data/:name',
    access: 'lowLevel',
    summary: 'Create or reclaim a record, or with `If-Match` update it',
    description: "Without `Encryption`, an update keeps the record's cipher, or is refused if this app cannot read it.",
    input: { resource, expected: ifUpdating, cipherChoice: cipherHeaders, owners: ownersHeader, content },
    reply: json(WrittenSchema, { statuses: [200, 201], headers }),
    errors: [404, 409, 410],
    async handler(args, context) {
      const { app, resource, expected, cipherChoice } = args;
      if (!expected) return create(args, resource, context);
      if (args.owners) throw invalidField('Owners', 'be sent only to create a record, and so not with If-Match');
      const { version } = await context.structured
        .update(
          writerOf(app, resource),
          resource.id,
          expected,
          args.content,
          cipherChoice && cipherOf(args, cipherChoice),
        )
        .catch(explainCipher)
        .catch(resource.explainMissing);
      return describeWritten(args.reply, resource, version);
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
  route({
    method: 'DELETE',
    url: '/v1/structured-data/:name',
    access: 'lowLevel',
    summary: 'Delete a record',
    input: { resource, expected: requiredIfMatch },
    reply: json(WrittenSchema, { headers }),
    errors: [404, 410],
    async handler({ app, resource, expected, reply }, { records }) {
      const { version } = await records
        .revise<StructuredRecord>(writerOf(app, resource), resource.id, expected, 'delete')
        .catch(resource.explainMissing);
      return describeWritten(reply, resource, version);
    },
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
  route({
    method: 'PUT',
    url: '/v1/structured-data/:name/record',
    access: 'lowLevel',
    summary: 'Submit a record that was signed elsewhere',
    input: {
      resource,
      expected: ifUpdating,
      body: jsonBody(
        strict(titled('SubmittedRecord', object({ ...RECORD_FIELDS, action: optional(oneOf(ACTIONS), 'save') }))),
      ),
    },
    reply: json(WrittenSchema, { statuses: [200, 201], headers }),
    errors: [404, 409, 410],
    async handler({ app, resource, expected, body, request, reply }, { structured }) {
      async function checkStored(found: StructuredRecord | undefined): Promise<void> {
        if (expected) checkPrecondition(expected, (found ?? (await structured.fetch(resource.id))).version);
        else checkWrite(request, found && !isDeleted(found) ? { etag: etagOf(found.version) } : undefined);
      }
      const { stored, created } = await structured
        .submit(writerOf(app, resource), resource.id, recordFromFields(body, resource.id), body.action, checkStored)
        .catch(resource.explainMissing);
      return describeWritten(reply.code(created ? 201 : 200), resource, stored.version);
    },
  }),
];
