import { Type } from '@sinclair/typebox';
import type { SessionInfo } from '../../types/admin';
import { LauncherError } from '../core/errors';
import { parseSiteHost } from '../core/host-names';
import { PERMISSIONS } from '../core/identity';
import { described, exported } from '../schema/annotations';
import { boolean, exactly, field, listOf, object, oneOf, optional, text } from '../schema/fields';
import { allowingExtraKeys } from '../schema/strict';
import { APPROVAL_MODES } from '../services/identity/approval';
import { TEST_APP } from '../services/identity/apps';
import { accountName } from '../services/identity/fields';
import { knownApps } from './actors';
import { asJson, operation, wrappedIn } from './operation';
import { AccountSchema, AppSummarySchema, AuthRequestSchema, SessionSchema, StatusSchema } from './session-schemas';

const siteHost = field(Type.String(), 'be a host name such as hello.safenet', (value) =>
  typeof value === 'string' ? parseSiteHost(value) : undefined,
);

const appInfo = object({
  name: optional(text, TEST_APP.name),
  id: optional(text, TEST_APP.id),
  vendor: optional(text, TEST_APP.vendor),
  version: optional(text, TEST_APP.version),
});

const authoriseOptions = exported(
  'AuthoriseOptions',
  'The account and the app that a token is for.',
  object({
    account: described(
      optional(accountName),
      'The account to act for. It is created on first use. Defaults to the current account.',
    ),
    app: described(
      optional(allowingExtraKeys(appInfo), TEST_APP),
      'The app to act as. Its `id` and `vendor` decide which app it is. Defaults to the id `test-app` and the vendor `safe-launcher-emulator`.',
    ),
    permissions: described(
      optional(listOf(exactly(PERMISSIONS)), [...PERMISSIONS]),
      "The token's permissions. Defaults to both.",
    ),
    site: described(
      optional(siteHost),
      "A host such as `hello.safenet`. The app then has the same keys and files as that site's pages.",
    ),
  }),
);

export const sessionOperations = {
  status: operation({
    route: ['GET', '/_admin/status'],
    summary: "Get the approval mode, the current account, the launcher's time and its backend",
    example: 'const { currentAccount, now } = await launcher.status();',
    returns: asJson(StatusSchema),
    run: async (_options, { approval, accounts, clock, maintenance }) => ({
      approval: approval.mode,
      currentAccount: await accounts.currentName(),
      now: new Date(clock.now()).toISOString(),
      store: maintenance.storeName,
    }),
  }),

  accounts: operation({
    route: ['GET', '/_admin/accounts'],
    summary: 'List the accounts, by name',
    example: "const alice = (await launcher.accounts()).find(({ name }) => name === 'alice');",
    returns: asJson(Type.Array(AccountSchema)),
    run: (_options, { accounts }) => accounts.list(),
  }),

  setCurrentAccount: operation({
    route: ['PUT', '/_admin/current-account'],
    summary: 'Choose the account that apps act for if they name none, and create it if needed',
    example: "await launcher.setCurrentAccount('bob');",
    options: object({ name: accountName }),
    jsonBodyName: 'AccountChoice',
    positional: ['account'],
    returns: asJson(AccountSchema),
    run: ({ name }, { accounts }) => accounts.select(name),
  }),

  apps: operation({
    route: ['GET', '/_admin/apps'],
    summary: 'List the apps that have been authorised, by account',
    example: 'const ids = (await launcher.apps()).map(({ app }) => app.id);',
    returns: asJson(Type.Array(AppSummarySchema)),
    run: (_options, context) => knownApps(context),
  }),

  authorise: operation({
    route: ['POST', '/_admin/tokens'],
    summary: 'Make a bearer token, whatever the approval mode',
    description: 'To give only the account, you can pass its name to the method in place of the options.',
    example: "const token = await launcher.authorise({ account: 'alice', app: { id: 'notes' } });",
    options: authoriseOptions,
    jsonBodyName: 'TokenRequest',
    shorthand: 'account',
    returns: wrappedIn<string>('Token', 'token', Type.String()),
    async run({ account, ...request }, { accounts, grants, sessions }) {
      const token = await grants.issue({ ...request, account: account ?? (await accounts.currentName()) });
      await sessions.resume(token);
      return token;
    },
  }),

  setApproval: operation({
    route: ['PUT', '/_admin/approval'],
    summary: 'Set how `POST /auth` is decided from now on',
    example: "launcher.setApproval('manual');",
    options: object({ mode: oneOf(APPROVAL_MODES) }),
    jsonBodyName: 'Approval',
    positional: ['mode'],
    timing: 'sync',
    run({ mode }, { approval }) {
      approval.mode = mode;
    },
  }),

  authRequests: operation({
    route: ['GET', '/_admin/auth-requests'],
    summary: 'List the authorisations that wait for a decision',
    example: 'const waiting = launcher.authRequests().map(({ app }) => app.name);',
    returns: asJson(Type.Array(AuthRequestSchema)),
    timing: 'sync',
    worksWhenClosed: true,
    run: (_options, { approval }) => approval.list(),
  }),

  decideAuthRequest: operation({
    route: ['POST', '/_admin/auth-requests/:id'],
    summary: 'Approve or deny a waiting authorisation',
    example: 'for (const { id } of launcher.authRequests()) launcher.decideAuthRequest(id, true);',
    options: object({ id: described(text, "The request's id."), approve: boolean }),
    jsonBodyName: 'Decision',
    positional: ['id', 'approve'],
    errors: [404],
    timing: 'sync',
    run: ({ id, approve }, { approval }) => approval.decide(id, approve),
  }),

  sessions: operation({
    route: ['GET', '/_admin/sessions'],
    summary: 'List the live sessions, with their open handles',
    example: 'const openHandles = (await launcher.sessions()).map(({ handles }) => handles);',
    returns: asJson(Type.Array(SessionSchema)),
    async run(_options, { sessions, apps }) {
      const rows: SessionInfo[] = [];
      // Many sessions may be of one app, whose site is read only once.
      const sites = new Map<string, string | undefined>();
      for (const { id, identity, account, app, permissions, handles, expiresAt } of await sessions.list()) {
        if (!sites.has(identity)) sites.set(identity, await apps.siteOf(identity));
        const site = sites.get(identity);
        rows.push({
          id,
          account,
          app,
          permissions,
          handles,
          expiresAt: new Date(expiresAt).toISOString(),
          ...(site && { site }),
        });
      }
      return rows;
    },
  }),

  revokeSession: operation({
    route: ['DELETE', '/_admin/sessions/:id'],
    summary: 'End a session, and free its handles',
    example: 'for (const { id } of await launcher.sessions()) await launcher.revokeSession(id);',
    options: object({ id: described(text, "The session's id.") }),
    positional: ['id'],
    errors: [404],
    async run({ id }, { sessions }) {
      if (!(await sessions.revoke(id))) throw new LauncherError('NotFound', 'There is no such session: it has ended.');
    },
  }),
};
