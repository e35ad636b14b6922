import { Type } from '@sinclair/typebox';
import { RECORD_KINDS } from './record-types';
import { DateSchema, exact, named, nullable } from '../http/route/replies';
import { Base64Schema, U64Schema } from '../schema/fields';
import { FilterTypeSchema } from '../routes/common/appendable-fields';
import { ActionsSchema, KeysSchema } from '../routes/common/ownership-json';

const ActorSchema = named('Actor', { account: Type.String(), app: Type.String({ description: "The app's id" }) });

export const LocatorSchema = named('RecordLocator', {
  kind: Type.String({ title: 'RecordKind', enum: RECORD_KINDS }),
  address: Type.String({ description: 'In URL-safe base64' }),
  typeTag: nullable(U64Schema),
});

export const RecordSummarySchema = named('RecordSummary', {
  ...LocatorSchema.properties,
  name: nullable(Type.String()),
  namespace: nullable(Type.String()),
  version: U64Schema,
  state: Type.String({ enum: ['live', 'deleted', 'unclaimable'] }),
  owners: KeysSchema,
  ownerAccounts: Type.Array(Type.String()),
  createdBy: nullable(ActorSchema),
  modifiedAt: nullable(DateSchema),
  size: Type.Integer(),
  maxSize: Type.Integer(),
  signaturesValid: Type.Boolean(),
  signatureCount: Type.Integer(),
});

export const RecordPageSchema = named('RecordSummaryPage', {
  records: Type.Array(RecordSummarySchema),
  next: nullable(Type.String()),
  total: Type.Optional(Type.Integer({ description: 'How many match, unless the order is by address' })),
});

const PreviewSchema = Type.Union(
  [
    exact({
      state: Type.Literal('plain'),
      size: Type.Integer(),
      head: Base64Schema,
      openedAs: Type.Optional(ActorSchema),
    }),
    exact({ state: Type.String({ enum: ['encrypted', 'unavailable'] }) }),
  ],
  { title: 'ContentPreview' },
);

export const RecordDetailSchema = named('RecordDetail', {
  ...RecordSummarySchema.properties,
  createdByIdentity: nullable(Type.String()),
  structured: Type.Optional(exact({ content: PreviewSchema, dataVersionLength: nullable(Type.Integer()) })),
  appendable: Type.Optional(
    exact({
      filterType: FilterTypeSchema,
      filterKeys: KeysSchema,
      dataLength: Type.Integer(),
      deletedDataLength: Type.Integer(),
      items: Type.Array(exact({ index: Type.Integer(), signKey: nullable(Base64Schema), content: PreviewSchema }), {
        description: 'The latest 100',
      }),
    }),
  ),
  mutable: Type.Optional(
    exact({
      permissions: Type.Array(exact({ user: Type.String(), allow: ActionsSchema, deny: ActionsSchema })),
      entries: Type.Array(
        exact({ key: Type.String(), version: U64Schema, signKeys: KeysSchema, content: PreviewSchema }),
      ),
    }),
  ),
});
