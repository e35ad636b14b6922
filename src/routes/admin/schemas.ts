import { Type } from '@sinclair/typebox';
import { DateSchema, exact, named, nullable } from '../../http/route/replies';
import { Base64Schema } from '../../schema/fields';
import { APPROVAL_MODES } from '../../services/identity/approval';
import { PermissionsSchema } from '../../services/identity/fields';
import { LocatorSchema } from '../../admin/record-schemas';

const AppSchema = named('App', {
  name: Type.String(),
  id: Type.String(),
  vendor: Type.String(),
  version: Type.String(),
});

export const AccountSchema = named('Account', {
  name: Type.String(),
  signKey: Base64Schema,
  isCurrent: Type.Boolean(),
});

export const AppSummarySchema = named('AppSummary', {
  identity: Type.String(),
  account: Type.String(),
  app: AppSchema,
  site: nullable(Type.String()),
  signKey: Base64Schema,
});

const GRANTED = {
  id: Type.String(),
  account: Type.String(),
  app: AppSchema,
  permissions: PermissionsSchema,
  expiresAt: DateSchema,
};

export const AuthRequestSchema = named('WaitingAuthRequest', { ...GRANTED, origin: nullable(Type.String()) });

export const SessionSchema = named('Session', {
  ...GRANTED,
  handles: Type.Record(Type.String(), Type.Integer(), {
    description: 'Open handles by kind; a kind with none is left out',
  }),
});

export const JournalEntrySchema = named('JournalEntry', {
  time: DateSchema,
  app: nullable(Type.String()),
  account: nullable(Type.String()),
  method: Type.String(),
  path: Type.String(),
  status: Type.Integer({ description: '0 if a fault dropped the connection' }),
  errorCode: nullable(Type.Integer()),
  detail: nullable(Type.String()),
  durationMs: Type.Number(),
  query: Type.Optional(Type.String()),
  record: Type.Optional(nullable(LocatorSchema)),
});

export const FaultSchema = named('Fault', {
  method: Type.Optional(Type.String()),
  path: Type.Optional(Type.String()),
  times: Type.Optional(Type.Integer()),
  errorCode: Type.Optional(Type.Integer()),
  delayMs: Type.Optional(Type.Integer()),
  drop: Type.Optional(Type.String({ enum: ['before', 'after'] })),
});

export const StatusSchema = named('Status', {
  approval: Type.String({ enum: APPROVAL_MODES }),
  currentAccount: Type.String(),
  now: DateSchema,
  store: Type.String({ description: "The backend's name" }),
});

export const SiteSchema = named('Site', {
  host: Type.String(),
  longName: Type.String(),
  service: Type.String(),
  account: nullable(Type.String()),
});

export const PublicNameSchema = named('PublicName', {
  name: Type.String(),
  account: nullable(Type.String()),
  services: Type.Array(
    exact({
      name: Type.String(),
      host: Type.String(),
      isFolder: Type.Boolean({ description: 'Whether it is the copy of a folder given as a site' }),
      home: nullable(
        exact({ account: Type.String(), app: Type.Optional(Type.String()), path: Type.Optional(Type.String()) }),
      ),
    }),
  ),
});
