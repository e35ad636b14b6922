import { Type } from '@sinclair/typebox';
import type { Actor } from '../../types/admin';
import { RECORD_STATES } from '../core/records/structured';
import { DateSchema, enumOf, exact, named, nullable } from '../http/route/replies';
import { described, exported, typed } from '../schema/annotations';
import { Base64Schema, U64Schema } from '../schema/fields';
import { ActionsSchema, FilterTypeSchema, KeysSchema } from '../schema/record-schemas';
import { actor, kind } from './record-options';

const ActorSchema = Type.Unsafe<Actor>({ ...actor.schema, title: 'Actor' });

export const LocatorSchema = named('RecordLocator', {
  kind: Type.Unsafe<string>({ ...kind.schema, title: 'RecordKind' }),
  address: described(Type.String(), 'In URL-safe base64.'),
  typeTag: nullable(U64Schema),
});

export const RecordSummarySchema = exported(
  'RecordSummary',
  'A stored record as the admin API lists it. `size` is the bytes that the signed record takes, and `maxSize` is its limit. Keys are in base64, and an integer past 2^53 - 1 is a decimal string.',
  named('RecordSummary', {
    ...LocatorSchema.properties,
    name: described(nullable(Type.String()), 'The name that `/v1` wrote it under, if any.'),
    namespace: nullable(Type.String()),
    version: U64Schema,
    state: enumOf(RECORD_STATES),
    owners: KeysSchema,
    ownerAccounts: described(Type.Array(Type.String()), 'The accounts whose keys are among the owners.'),
    createdBy: described(nullable(ActorSchema), 'The app that created it, if the store knows.'),
    createdOnSite: described(Type.Optional(Type.String()), 'The site of that app, if it has one.'),
    modifiedAt: described(nullable(DateSchema), 'The time of its last write, if the store knows.'),
    size: Type.Integer(),
    maxSize: Type.Integer(),
    signaturesValid: described(Type.Boolean(), 'Whether every signature of the record, or of its entries, is valid.'),
    signatureCount: described(
      Type.Integer(),
      'It can be 0: a first save needs no signature, and a deleted record keeps none.',
    ),
  }),
);

export const RecordPageSchema = exported(
  'RecordPage',
  'One page of records. Pass `next` as `after` to get the next page. It is `null` on the last one.',
  named('RecordSummaryPage', {
    records: Type.Array(RecordSummarySchema),
    next: nullable(Type.String()),
    total: described(
      Type.Optional(Type.Integer()),
      'How many records match. It is absent when the order is `address`.',
    ),
  }),
);

const PreviewSchema = exported(
  'ContentPreview',
  'The start of some content. `head` holds up to 64 KiB in base64, or 4 KiB of an item or an entry, and `size` is the whole length. If the content was decrypted, `openedAs` is the app that could read it.',
  Type.Union(
    [
      exact({
        state: Type.Literal('plain'),
        size: Type.Integer(),
        head: Base64Schema,
        openedAs: Type.Optional(ActorSchema),
        openedOnSite: Type.Optional(described(Type.String(), 'The site of that app, if it has one.')),
      }),
      exact({ state: enumOf(['encrypted', 'unavailable']) }),
    ],
    { title: 'ContentPreview' },
  ),
);

const StructuredSchema = exported(
  'StructuredDetail',
  'What a structured record holds.',
  exact({
    content: PreviewSchema,
    dataVersionLength: described(nullable(Type.Integer()), 'How many contents a live tag-501 record has had.'),
  }),
);

const AppendableSchema = exported(
  'AppendableDetail',
  'What an appendable record holds. `dataLength` counts its items, and `deletedDataLength` its deleted items.',
  exact({
    filterType: FilterTypeSchema,
    filterKeys: KeysSchema,
    dataLength: Type.Integer(),
    deletedDataLength: Type.Integer(),
    items: described(
      Type.Array(exact({ index: Type.Integer(), signKey: nullable(Base64Schema), content: PreviewSchema })),
      'The latest 100 items, or the 100 that precede `before`. Those of a private record show their `signKey` only when they are decrypted.',
    ),
  }),
);

const actions = typed(ActionsSchema, 'readonly string[]');

const MutableSchema = exported(
  'MutableDetail',
  'What a mutable record holds.',
  exact({
    permissions: Type.Array(
      exact({ user: described(Type.String(), '`anyone`, or a key.'), allow: actions, deny: actions }),
    ),
    entries: Type.Array(
      exact({ key: Type.String(), version: U64Schema, signKeys: KeysSchema, content: PreviewSchema }),
    ),
  }),
);

export const RecordDetailSchema = exported(
  'RecordDetail',
  'A stored record, with what it holds under `structured`, `appendable` or `mutable`.',
  named('RecordDetail', {
    ...RecordSummarySchema.properties,
    createdByIdentity: described(nullable(Type.String()), 'The `identity` of the app that created it, if known.'),
    structured: Type.Optional(StructuredSchema),
    appendable: Type.Optional(AppendableSchema),
    mutable: Type.Optional(MutableSchema),
  }),
);
