import { Type } from '@sinclair/typebox';
import { badRequest, invalidField } from '../../core/errors';
import { type AppInfo, type Caller, type Permission, PERMISSIONS } from '../../core/identity';
import { jsonBody } from '../../http/body/bodies';
import { requestStateOf } from '../../http/route/request-state';
import { whileClientWaits } from '../../http/pipeline/waiting';
import { header } from '../../http/route/parameters';
import { chosen, json, named, ok, sendJson, sendText } from '../../http/route/replies';
import { type Context, type Exchange, type Input, route } from '../../http/route/route';
import { tagsOf } from '../../http/sockets/socket-tags';
import {
  exactly,
  type Field,
  isAbsent,
  isObject,
  listOf,
  mapped,
  object,
  optional,
  text,
  titled,
  withLegacyErrors,
} from '../../schema/fields';
import { accountName, PermissionsSchema } from '../../services/identity/fields';

const MAX_APP_FIELD_LENGTH = 1024;

const ENCRYPTED_API_WARNING =
  'An app sent publicKey and nonce to /auth, so it is written for the encrypted API 0.4, which is not supported: ' +
  'it will not understand the replies. Use a version of it for API 0.5 or 0.6.';

const appFields = object({ name: text, id: text, vendor: text, version: text }, (name) =>
  badRequest('Fields are missing', `The body has no app.${name}: app needs a name, an id, a vendor and a version.`),
);

const appInfo: Field<AppInfo> = {
  schema: { ...appFields.schema, title: 'GivenApp' },
  read(value, name) {
    const app = appFields.read(isObject(value) ? value : {}, name);
    for (const [key, given] of Object.entries(app)) {
      if (given.trim() === '')
        throw badRequest('Values cannot be empty', `app.${key} is only white space: give it some text.`);
      if (given.length > MAX_APP_FIELD_LENGTH)
        throw invalidField(key, `have at most ${MAX_APP_FIELD_LENGTH} characters`);
    }
    return app;
  },
};

const permissions = withLegacyErrors(
  mapped(listOf(exactly(PERMISSIONS)), (listed): Permission[] => [...new Set(listed)]),
  { missing: 'Permission field is missing', invalid: 'Invalid permissions requested' },
);

const requestFields = object({ app: appInfo, permissions });

const authRequest: Field<ReturnType<typeof requestFields.read> & { readonly offersKey: boolean }> = {
  ...requestFields,
  read: (value, name) => ({
    ...requestFields.read(value, name),
    offersKey: isObject(value) && !isAbsent(value.publicKey) && !isAbsent(value.nonce),
  }),
};

const requestBody = jsonBody(titled('AuthRequest', authRequest));

/** Refuses `text/plain` as the original launcher did, because a page can send it to any origin with no preflight. */
const body: Input<ReturnType<typeof authRequest.read>> = {
  ...requestBody,
  read(exchange, context) {
    if (!/^\s*text\/plain\b/i.test(exchange.request.headers['content-type'] ?? ''))
      return requestBody.read(exchange, context);
    throw badRequest(
      'Fields are missing',
      'A body that is labelled text/plain is not read: send Content-Type: application/json.',
    );
  },
};

const accountHeader = header('Safe-Account', optional(accountName), 'The account to act for; made on first use');

const account: Input<string> = {
  ...accountHeader,
  read: (exchange, context) =>
    accountHeader.read(exchange, context) ??
    tagsOf(exchange.request.raw.socket).account ??
    context.accounts.currentName(),
};

const appAlone = jsonBody(object({ app: appInfo }));

async function callerOf(exchange: Exchange, context: Context): Promise<Caller | undefined> {
  try {
    const { app: info } = await appAlone.read(exchange, context);
    const site = context.approval.siteAt(exchange.request.headers.origin);
    return { account: { name: await account.read(exchange, context) }, info, site };
  } catch {
    // The route meets the same error when it reads its inputs, and reports it in the usual order.
    return undefined;
  }
}

export const authRoutes = [
  route({
    method: 'POST',
    url: '/auth',
    access: 'open',
    summary: 'Ask for a token',
    input: { body, account },
    reply: chosen(...json(named('Grant', { token: Type.String(), permissions: PermissionsSchema })).responses, {
      status: 401,
      description: 'The user denied it (text), or the origin is not trusted (JSON)',
      content: { 'text/plain': Type.Literal('Unauthorised') },
    }),
    errors: [429],
    callerOf,
    async handler(args, context) {
      const { body, account, request, reply } = args;
      const { origin } = request.headers;
      if (body.offersKey) context.logger.warnOnce(ENCRYPTED_API_WARNING);
      const decision = await whileClientWaits(args, context, (signal) =>
        context.approval.ask({ ...body, account, origin }, signal, context.grants),
      );
      if ('denial' in decision) {
        requestStateOf(reply).denial = decision.denial;
        return () => sendText(reply.code(401), 'Unauthorised');
      }
      const { token } = decision;
      await context.sessions.resume(token);
      return () => sendJson(reply, { token, permissions: body.permissions });
    },
  }),
  route({
    method: 'GET',
    url: '/auth',
    access: 'app',
    summary: 'Check that a token is live',
    reply: ok(),
    handler: () => undefined,
  }),
  route({
    method: 'DELETE',
    url: '/auth',
    access: 'app',
    summary: 'End the session, and free its handles',
    reply: ok(),
    handler: ({ session }, { sessions }) => sessions.revoke(session.id),
  }),
];
