import { type Static, Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import type { MutableId } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import { findEntry, type MutableRecord } from '../../core/records/mutable';
import { byteBody, jsonBody, lazy } from '../../http/body/bodies';
import { type Parameter, pathParam } from '../../http/route/parameters';
import { writeConditions } from '../../http/route/preconditions';
import { json, named } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { boolean, object, optional, titled, U64Schema } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { sourceOfBytes } from '../../services/data/byte-source';
import { cipherHeaders } from '../common/option-headers';
import { ifUpdating, optionalIfMatch, requiredIfMatch, versionedJson } from './conditions';
import { versionedContent } from './content-replies';
import { batch, entryKey, mutableJson, MutableSchema, rule, user } from './mutable-json';
import {
  describeVersion,
  describeWritten,
  etagOf,
  markCreated,
  NAMING_HEADERS,
  type Resource,
  taggedResource,
  WrittenSchema,
} from './naming';
import { writeRoute } from './write-route';

const BASE = '/v1/mutable-data/:name';

const resource = taggedResource('mutable');
const key = pathParam('*key', entryKey, "The entry's key: any text");
const userParam = pathParam('*user', user, '`anyone`, or a signing key in base64');
const headers = [...NAMING_HEADERS, 'ETag'] as const;

/** Refuses encryption headers. Entries are stored as sent, so ignoring them would silently store plain text. */
const plainOnly: Parameter<void> = {
  parameters: cipherHeaders.parameters.map((each) => ({ ...each, description: 'An entry takes no encryption' })),
  read(exchange, context) {
    if ((cipherHeaders.read(exchange, context)?.kind ?? 'plain') === 'plain') return;
    throw invalidField('Encryption', 'be NONE: encrypt a mutable entry before sending it');
  },
};

const MutableRecordSchema = named('MutableRecord', { ...WrittenSchema.properties, ...MutableSchema.properties });
const EntryVersionSchema = named('EntryVersion', { key: Type.String(), version: U64Schema });

function describeRecord(
  reply: FastifyReply,
  target: Resource<MutableId>,
  record: MutableRecord,
): Static<typeof MutableRecordSchema> {
  return { ...describeWritten(reply, target, record.version), ...mutableJson(record) };
}

const versionOf = (record: MutableRecord, key: string): bigint => findEntry(record, key)?.version ?? 0n;

function describeEntry(reply: FastifyReply, record: MutableRecord, key: string): Static<typeof EntryVersionSchema> {
  reply.header('etag', etagOf(versionOf(record, key)));
  return { key, version: jsonInteger(versionOf(record, key)) };
}

export const mutableResourceRoutes = [
  writeRoute({
    method: 'PUT',
    url: BASE,
    summary: 'Create a mutable record, in which the calling app may do everything',
    description: 'With `signedEntries: false`, no entry may name `signKeys`, so the permissions alone can remove any.',
    input: {
      resource,
      conditions: writeConditions,
      body: lazy(jsonBody(strict(titled('MutableOptions', object({ signedEntries: optional(boolean, true) }))))),
    },
    reply: json(MutableRecordSchema, { statuses: [201], headers: [...headers, 'Location'] }),
    errors: [409],
    describe: (record: MutableRecord, { reply, resource }) =>
      describeRecord(markCreated(reply, resource), resource, record),
    async write(writer, { resource, conditions, body }, { mutable }) {
      // Check this before reading the body: a client that meant to update the record should learn that it exists.
      await mutable.checkVacant(resource.id);
      conditions(undefined);
      return mutable.create(writer, resource.id, (await body()).signedEntries);
    },
  }),
  route({
    method: 'GET',
    url: BASE,
    access: 'open',
    summary: 'Read the owner, version, permissions and entries',
    input: { resource },
    reply: versionedJson(json(MutableRecordSchema, { headers }), { changesUnderTag: true }),
    errors: [404],
    handler: async ({ resource, reply }, { mutable }) =>
      describeRecord(reply, resource, await mutable.fetch(resource.id).catch(resource.explainMissing)),
  }),
  route({
    method: ['GET', 'HEAD'],
    url: `${BASE}/entries/*key`,
    access: 'open',
    summary: "Read an entry's content",
    input: { resource, key },
    reply: versionedContent,
    errors: [404, 410],
    async handler({ resource, key }, { mutable }) {
      const { version, content } = await mutable.fetchEntry(resource.id, key).catch(resource.explainMissing);
      return { version, source: sourceOfBytes(content) };
    },
  }),
  writeRoute({
    method: 'PUT',
    url: `${BASE}/entries/*key`,
    summary: 'Insert an entry, or with `If-Match` update it',
    input: { resource, key, expected: ifUpdating, plainOnly, body: byteBody() },
    reply: json(EntryVersionSchema, { statuses: [200, 201], headers }),
    errors: [404, 409, 410],
    describe: (record: MutableRecord, { reply, key, expected }) =>
      describeEntry(reply.code(expected ? 200 : 201), record, key),
    write: (writer, { resource, key, expected, body }, { mutable }) =>
      mutable.writeEntry(writer, resource.id, key, body, expected),
  }),
  writeRoute({
    method: 'DELETE',
    url: `${BASE}/entries/*key`,
    summary: 'Delete an entry',
    input: { resource, key, expected: requiredIfMatch },
    reply: json(EntryVersionSchema, { headers }),
    errors: [404, 410],
    describe: (record: MutableRecord, { reply, key }) => describeEntry(reply, record, key),
    write: (writer, { resource, key, expected }, { mutable }) =>
      mutable.writeEntry(writer, resource.id, key, undefined, expected),
  }),
  writeRoute({
    method: 'PATCH',
    url: `${BASE}/entries`,
    summary: 'Apply a batch of actions, wholly or not at all',
    input: {
      resource,
      expected: optionalIfMatch,
      plainOnly,
      body: jsonBody(strict(titled('EntryBatch', batch), ['previousSignKeys'])),
    },
    reply: json(named('EntryVersions', { entries: Type.Array(EntryVersionSchema) }), { headers: NAMING_HEADERS }),
    errors: [404, 409],
    describe: (record: MutableRecord, { body }) => ({
      entries: body.map(({ key }) => ({ key, version: jsonInteger(versionOf(record, key)) })),
    }),
    write: (writer, { resource, expected, body }, { mutable }) =>
      mutable.applyBatch(writer, resource.id, body, expected),
  }),
  writeRoute({
    method: 'PUT',
    url: `${BASE}/permissions/*user`,
    summary: "Replace a user's permissions",
    input: {
      resource,
      user: userParam,
      expected: requiredIfMatch,
      body: jsonBody(strict(titled('PermissionChange', rule))),
    },
    reply: json(WrittenSchema, { headers }),
    errors: [404],
    describe: describeVersion,
    write: (writer, { resource, user, expected, body }, { mutable }) =>
      mutable.setPermissions(writer, resource.id, user, body, expected),
  }),
  writeRoute({
    method: 'DELETE',
    url: `${BASE}/permissions/*user`,
    summary: "Remove a user's permissions",
    input: { resource, user: userParam, expected: requiredIfMatch },
    reply: json(WrittenSchema, { headers }),
    errors: [404],
    describe: describeVersion,
    write: (writer, { resource, user, expected }, { mutable }) =>
      mutable.setPermissions(writer, resource.id, user, undefined, expected),
  }),
];
