import { Type } from '@sinclair/typebox';
import type { FaultRule } from '../../types/admin';
import { DateSchema, exact, named, nullable } from '../http/route/replies';
import { described, exported, typed } from '../schema/annotations';
import { boolean, integer, number, object, oneOf, optional, text } from '../schema/fields';
import { asJson, operation, wrappedIn } from './operation';
import { LocatorSchema } from './record-schemas';

export const requestPattern = exported(
  'RequestPattern',
  'Which requests are meant. A part that is left out matches any request.',
  object({
    method: described(optional(text), 'An HTTP method.'),
    path: described(optional(text), 'The start of the path, without `/0.5` or `/0.6`. A `*` matches any text.'),
  }),
);

const journalQuery = exported(
  'JournalQuery',
  'Which requests to list.',
  object({
    ...requestPattern.fields,
    account: described(optional(text), 'Only the requests of this account.'),
    status: described(optional(integer), 'Only the requests that got this status.'),
    detailed: described(optional(boolean), "Adds each request's `query` and `record`."),
  }),
);

const details = exact({
  query: described(Type.String(), 'The query string, without the `?`.'),
  record: described(nullable(LocatorSchema), 'The record that the URL or the handle referred to, if any.'),
});

const JournalEntrySchema = exported(
  'JournalEntry',
  'One answered request. It holds no token and no body.',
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
    query: Type.Optional(details.properties.query),
    record: Type.Optional(details.properties.record),
  }),
);

const DetailedEntrySchema = exported(
  'DetailedJournalEntry',
  'An answered request, with what it asked for.',
  exact({ ...JournalEntrySchema.properties, ...details.properties }),
);

const faultRule = exported(
  'FaultRule',
  'Makes matching requests fail, lag or lose their connection.',
  object({
    ...requestPattern.fields,
    times: described(optional(integer), 'How many more requests it applies to. By default it lasts until cleared.'),
    errorCode: described(optional(integer), 'Replies with this error instead of running the operation.'),
    delayMs: described(optional(integer), 'Waits this long first, up to ten minutes.'),
    drop: described(
      optional(oneOf(['before', 'after'] as const)),
      'Closes the connection before the operation, or after it as if the reply were lost.',
    ),
  }),
);

const FaultSchema = Type.Unsafe<FaultRule>({ ...faultRule.schema, title: 'Fault' });

export const testingOperations = {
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

  faults: operation({
    route: ['GET', '/_admin/faults'],
    summary: 'List the faults that are still to happen',
    example: 'const allHappened = launcher.faults().length === 0;',
    returns: asJson(Type.Array(FaultSchema)),
    timing: 'sync',
    worksWhenClosed: true,
    run: (_options, { faults }) => faults.list(),
  }),

  addFault: operation({
    route: ['POST', '/_admin/faults'],
    summary: 'Make matching requests fail, lag or lose their connection',
    example: "launcher.addFault({ method: 'PUT', path: '/v1', drop: 'after', times: 1 });",
    options: faultRule,
    jsonBodyName: 'NewFault',
    returns: asJson(FaultSchema),
    timing: 'sync',
    run: (rule, { faults }) => faults.add(rule),
  }),

  clearFaults: operation({
    route: ['DELETE', '/_admin/faults'],
    summary: 'Remove every fault',
    example: 'launcher.clearFaults();',
    timing: 'sync',
    worksWhenClosed: true,
    run: (_options, { faults }) => faults.clear(),
  }),

  advanceClock: operation({
    route: ['POST', '/_admin/clock'],
    summary: "Move the launcher's clock forwards, and return the new time",
    description: 'Sessions and waiting authorisations expire by this clock, and timestamps come from it.',
    example: 'const inAnHour = await launcher.advanceClock(3600);',
    options: object({ advanceSeconds: number }),
    jsonBodyName: 'ClockAdvance',
    positional: ['seconds'],
    returns: wrappedIn<Date>('Clock', 'now', typed(DateSchema, 'Date')),
    timing: 'immediate',
    async run({ advanceSeconds }, { clock, approval, latest }) {
      clock.advance(advanceSeconds);
      approval.expire();
      await (await latest()).sessions.sweep();
      return new Date(clock.now());
    },
  }),
};
