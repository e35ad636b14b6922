import { Type } from '@sinclair/typebox';
import { DateSchema, enumOf, exact, named, nullable } from '../http/route/replies';
import { described, exported } from '../schema/annotations';
import { Base64Schema } from '../schema/fields';
import { APPROVAL_MODES } from '../services/identity/approval';
import { PermissionsSchema } from '../services/identity/fields';

const AppSchema = named('App', {
  name: Type.String(),
  id: Type.String(),
  vendor: Type.String(),
  version: Type.String(),
});

export const StatusSchema = exported(
  'LauncherStatus',
  "A launcher's current settings and time.",
  named('Status', {
    approval: exported('ApprovalMode', 'How `POST /auth` is decided.', enumOf(APPROVAL_MODES)),
    currentAccount: described(Type.String(), 'The account that an app acts for if it names none.'),
    now: described(DateSchema, "The launcher's time, which `advanceClock` moves forwards."),
    store: described(Type.String(), 'The kind of store: `memory`, `sqlite` or `postgresql`.'),
  }),
);

export const AccountSchema = exported(
  'AccountSummary',
  'An account as the admin API shows it.',
  named('Account', {
    name: Type.String(),
    signKey: described(Base64Schema, "The public half of the account's main key, in base64."),
    isCurrent: Type.Boolean(),
  }),
);

export const AppSummarySchema = exported(
  'AppSummary',
  'An app that an account has authorised at some time.',
  named('AppSummary', {
    identity: described(Type.String(), 'Tells apart apps that have the same id, but another vendor or site.'),
    account: Type.String(),
    app: AppSchema,
    site: described(nullable(Type.String()), 'The `.safenet` site that the app was authorised from, if any.'),
    signKey: described(Base64Schema, "The app's own public key in base64, which the permissions of mutable data name."),
  }),
);

export const AppAccessSchema = exported(
  'AppAccess',
  'The access that an app has been given, or asks for.',
  exact({
    id: Type.String(),
    account: Type.String(),
    app: AppSchema,
    site: described(Type.Optional(Type.String()), 'The `.safenet` site of the app, if it has one.'),
    permissions: PermissionsSchema,
    expiresAt: described(
      DateSchema,
      "When it expires. A seed's fixed token never does, and shows the last day of the year 9999.",
    ),
  }),
);

export const AuthRequestSchema = exported(
  'AuthRequest',
  "An app's request for a token, while it waits for a decision.",
  named('WaitingAuthRequest', {
    ...AppAccessSchema.properties,
    origin: described(nullable(Type.String()), 'The page that asks, or `null` if the caller is not a browser.'),
  }),
);

export const SessionSchema = exported(
  'SessionInfo',
  'A live session.',
  named('Session', {
    ...AppAccessSchema.properties,
    handles: described(
      Type.Record(Type.String(), Type.Integer()),
      'How many handles of each kind are open at this launcher. An app that has dropped them all shows `{}`.',
    ),
  }),
);
