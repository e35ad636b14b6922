import { Type } from '@sinclair/typebox';
import { FILTER_TYPES } from '../../core/records/appendable';
import { MUTABLE_ACTIONS } from '../../core/records/mutable';
import { RECORD_KINDS } from '../../services/control/record-types';
import { KeysSchema } from '../api/ownership-json';
import { Base64Schema, U64Schema } from '../http/fields';
import { exact, nullable } from '../http/replies';

export const RecordSummarySchema = exact({
  kind: Type.String({ enum: RECORD_KINDS }),
  address: Type.String({ description: 'In URL-safe base64' }),
  typeTag: nullable(U64Schema),
  version: U64Schema,
  state: Type.String({ enum: ['live', 'deleted', 'unclaimable'] }),
  owners: KeysSchema,
  size: Type.Integer(),
  maxSize: Type.Integer(),
  signaturesValid: Type.Boolean(),
  signatureCount: Type.Integer(),
});

const PreviewSchema = Type.Union([
  exact({ state: Type.Literal('plain'), size: Type.Integer(), head: Base64Schema }),
  exact({ state: Type.String({ enum: ['encrypted', 'unavailable'] }) }),
]);

const ActionsSchema = Type.Array(Type.String({ enum: MUTABLE_ACTIONS }));

export const RecordDetailSchema = exact({
  ...RecordSummarySchema.properties,
  structured: Type.Optional(exact({ content: PreviewSchema, dataVersionLength: nullable(Type.Integer()) })),
  appendable: Type.Optional(
    exact({
      filterType: Type.String({ enum: FILTER_TYPES }),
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
