import { Type } from '@sinclair/typebox';
import { DateSchema, enumOf, exact, named, nullable } from '../http/route/replies';
import { described, exported } from '../schema/annotations';
import { boolean, integer, object, optional, text } from '../schema/fields';
import { requestPattern } from './faults';
import { asJson, operation } from './operation';
import { LocatorSchema } from './record-schemas';

const journalQuery = exported(
  'JournalQuery',
  'Which requests to list.',
  object({
    ...requestPattern.fields,
    account: described(optional(text), 'Matches only the requests of this account.'),
    status: described(optional(integer), 'Matches only the requests that got this HTTP status.'),
    detailed: described(optional(boolean), 'Returns each request as a `DetailedJournalEntry`. Defaults to `false`.'),
  }),
);

const MessageSchema = exported(
  'JournalMessage',
  'A request or a reply. Tokens and secret keys are replaced by asterisks.',
  named('JournalMessage', {
    headers: described(Type.Record(Type.String(), Type.String()), 'The names are in lower case.'),
    body: described(Type.String(), 'The first 4 KiB, as text if they are UTF-8, and otherwise in base64.'),
    encoding: enumOf(['utf8', 'base64']),
    size: described(Type.Integer(), 'How many bytes of the body have passed in all.'),
  }),
);

const CallerSchema = exported(
  'JournalCaller',
  'The app that made a request.',
  named('JournalCaller', {
    account: Type.String(),
    app: described(Type.String(), "The app's id."),
    site: nullable(Type.String()),
  }),
);

const details = exact({
  host: described(Type.String(), 'The `Host` header.'),
  query: described(Type.String(), 'The query string, without the `?`.'),
  record: described(nullable(LocatorSchema), 'The record that the URL or the handle referred to, if any.'),
  caller: described(nullable(CallerSchema), 'The app of a live token or, on `POST /auth`, the app that asked for one.'),
  hasToken: described(Type.Boolean(), 'Whether it had an `Authorization` header, even one with a dead token.'),
  warnings: described(
    Type.Optional(Type.Array(Type.String())),
    'What a v0.6 route ignored, and what was probably meant. It is absent if there is nothing to warn of.',
  ),
  request: described(Type.Optional(MessageSchema), 'Present with the `journalBodies` option.'),
  reply: described(Type.Optional(MessageSchema), 'Present with the `journalBodies` option.'),
});

const JournalEntrySchema = exported(
  'JournalEntry',
  'One answered request. `errorCode` and `detail` are `null` unless it was refused. The entry never holds a token.',
  named('JournalEntry', {
    time: DateSchema,
    app: described(nullable(Type.String()), "The app's name, or `null` for a caller without a token."),
    account: nullable(Type.String()),
    method: Type.String(),
    path: Type.String(),
    status: described(Type.Integer(), 'The HTTP status, or 0 if a fault dropped the connection.'),
    errorCode: nullable(Type.Integer()),
    detail: nullable(Type.String()),
    durationMs: Type.Number(),
    ...Type.Partial(details).properties,
  }),
);

const DetailedEntrySchema = exported(
  'DetailedJournalEntry',
  'One answered request, with its host, its query, its caller and the record that it was about.',
  exact({ ...JournalEntrySchema.properties, ...details.properties }),
);

export const journalOperations = {
  requests: operation({
    route: ['GET', '/_admin/requests'],
    summary: 'List the matching requests among the latest 1,000, oldest first',
    example: "const statuses = launcher.requests({ method: 'PUT', path: '/v1' }).map(({ status }) => status);",
    options: journalQuery,
    returns: asJson(Type.Array(JournalEntrySchema)),
    overload: { when: '{ readonly detailed: true }', returns: Type.Array(DetailedEntrySchema) },
    timing: 'sync',
    worksWhenClosed: true,
    run: (query, { journal }) => journal.list(query),
  }),

  clearRequests: operation({
    route: ['DELETE', '/_admin/requests'],
    summary: 'Empty the whole journal of requests',
    example: 'launcher.clearRequests();',
    timing: 'sync',
    worksWhenClosed: true,
    run: (_options, { journal }) => journal.clear(),
  }),
};
