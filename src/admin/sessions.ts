import { Type } from '@sinclair/typebox';
import { parseSiteHost } from '../core/host-names';
import { PERMISSIONS } from '../core/identity';
import { jsonBody } from '../http/body/bodies';
import { pathParam } from '../http/route/parameters';
import { json, named, ok } from '../http/route/replies';
import { route } from '../http/route/route';
import { boolean, exactly, field, listOf, object, oneOf, optional, text, titled } from '../schema/fields';
import { allowingExtraKeys, strict } from '../schema/strict';
import { APPROVAL_MODES } from '../services/identity/approval';
import { accountName } from '../services/identity/fields';
import { AccountSchema, AppSummarySchema, AuthRequestSchema, SessionSchema, StatusSchema } from '../routes/admin/schemas';

const site = field(Type.String(), 'be a host name such as hello.safenet', (value) =>
  typeof value === 'string' ? parseSiteHost(value) : undefined,
);

export const tokenRequest = strict(
  object({
    account: optional(accountName),
    app: optional(
      allowingExtraKeys(
        object({ name: optional(text), id: optional(text), vendor: optional(text), version: optional(text) }),
      ),
    ),
    permissions: optional(listOf(exactly(PERMISSIONS))),
    site: optional(site),
  }),
);

/** Who is using the launcher, and who may. */
export const adminSessionRoutes = [
  route({
    method: 'GET',
    url: '/_admin/status',
    access: 'admin',
    summary: "Get the approval mode, the current account and the launcher's time",
    reply: json(StatusSchema),
    handler: (_call, { admin }) => admin.status(),
  }),
  route({
    method: 'GET',
    url: '/_admin/accounts',
    access: 'admin',
    summary: 'List the accounts',
    reply: json(Type.Array(AccountSchema)),
    handler: (_call, { admin }) => admin.accounts(),
  }),
  route({
    method: 'PUT',
    url: '/_admin/current-account',
    access: 'admin',
    summary: 'Select, or create, the account of authorisations that name none',
    input: { body: jsonBody(strict(titled('AccountChoice', object({ name: accountName })))) },
    reply: json(AccountSchema),
    handler: ({ body }, { admin }) => admin.setCurrentAccount(body.name),
  }),
  route({
    method: 'GET',
    url: '/_admin/apps',
    access: 'admin',
    summary: 'List the apps that have been authorised',
    reply: json(Type.Array(AppSummarySchema)),
    handler: (_call, { admin }) => admin.apps(),
  }),
  route({
    method: 'POST',
    url: '/_admin/tokens',
    access: 'admin',
    summary: 'Make a token, whatever the approval mode',
    input: { body: jsonBody(titled('TokenRequest', tokenRequest)) },
    reply: json(named('Token', { token: Type.String() })),
    handler: async ({ body }, { admin }) => ({ token: await admin.authorise(body) }),
  }),
  route({
    method: 'PUT',
    url: '/_admin/approval',
    access: 'admin',
    summary: 'Set how `POST /auth` is decided',
    input: { body: jsonBody(strict(titled('Approval', object({ mode: oneOf(APPROVAL_MODES) })))) },
    reply: ok(),
    handler: ({ body }, { admin }) => admin.setApproval(body.mode),
  }),
  route({
    method: 'GET',
    url: '/_admin/auth-requests',
    access: 'admin',
    summary: 'List the authorisations that wait for a decision',
    reply: json(Type.Array(AuthRequestSchema)),
    handler: (_call, { admin }) => admin.authRequests(),
  }),
  route({
    method: 'POST',
    url: '/_admin/auth-requests/:id',
    access: 'admin',
    summary: 'Approve or deny a waiting authorisation',
    input: {
      id: pathParam('id', text, "The request's id"),
      body: jsonBody(strict(titled('Decision', object({ approve: boolean })))),
    },
    reply: ok(),
    errors: [404],
    handler: ({ id, body }, { admin }) => admin.decideAuthRequest(id, body.approve),
  }),
  route({
    method: 'GET',
    url: '/_admin/sessions',
    access: 'admin',
    summary: 'List the live sessions, with their open handles',
    reply: json(Type.Array(SessionSchema)),
    handler: (_call, { admin }) => admin.sessions(),
  }),
  route({
    method: 'DELETE',
    url: '/_admin/sessions/:id',
    access: 'admin',
    summary: 'Revoke a session',
    input: { id: pathParam('id', text, "The session's id") },
    reply: ok(),
    errors: [404],
    handler: ({ id }, { admin }) => admin.revokeSession(id),
  }),
];
