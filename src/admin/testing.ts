import { Type } from '@sinclair/typebox';
import { jsonBody } from '../http/body/bodies';
import { queryParam } from '../http/route/parameters';
import { DateSchema, json, named, ok } from '../http/route/replies';
import { route } from '../http/route/route';
import { flag, integer, number, object, oneOf, optional, text, titled } from '../schema/fields';
import { strict } from '../schema/strict';
import { FaultSchema, JournalEntrySchema } from '../routes/admin/schemas';

export const fault = strict(
  object({
    method: optional(text),
    path: optional(text),
    times: optional(integer),
    errorCode: optional(integer),
    delayMs: optional(integer),
    drop: optional(oneOf(['before', 'after'] as const)),
  }),
);

/** What a test needs in order to see and to steer what happens. */
export const adminTestingRoutes = [
  route({
    method: 'GET',
    url: '/_admin/requests',
    access: 'admin',
    summary: 'List those of the latest 1,000 requests that match, oldest first',
    input: {
      method: queryParam('method', optional(text), 'Only requests of this method'),
      path: queryParam('path', optional(text), 'Only paths that start with this, in which `*` stands for any part'),
      account: queryParam('account', optional(text), 'Only the requests of this account'),
      status: queryParam('status', optional(integer), 'Only requests that got this status'),
      detailed: queryParam('detailed', optional(flag, false), "Adds each request's `query` and `record`"),
    },
    reply: json(Type.Array(JournalEntrySchema)),
    handler: ({ method, path, account, status, detailed }, { admin }) =>
      admin.requests({ method, path, account, status, detailed }),
  }),
  route({
    method: 'DELETE',
    url: '/_admin/requests',
    access: 'admin',
    summary: 'Empty the journal of requests',
    reply: ok(),
    handler: (_call, { admin }) => admin.clearRequests(),
  }),
  route({
    method: 'GET',
    url: '/_admin/faults',
    access: 'admin',
    summary: 'List the faults that are still to happen',
    reply: json(Type.Array(FaultSchema)),
    handler: (_call, { admin }) => admin.faults(),
  }),
  route({
    method: 'POST',
    url: '/_admin/faults',
    access: 'admin',
    summary: 'Make matching requests fail, lag or lose their connection',
    input: { rule: jsonBody(titled('NewFault', fault)) },
    reply: json(FaultSchema),
    handler: ({ rule }, { admin }) => admin.addFault(rule),
  }),
  route({
    method: 'DELETE',
    url: '/_admin/faults',
    access: 'admin',
    summary: 'Remove every fault',
    reply: ok(),
    handler: (_call, { admin }) => admin.clearFaults(),
  }),
  route({
    method: 'POST',
    url: '/_admin/clock',
    access: 'admin',
    summary: 'Move expiry and timestamps on',
    input: { body: jsonBody(strict(titled('ClockAdvance', object({ advanceSeconds: number })))) },
    reply: json(named('Clock', { now: DateSchema })),
    handler: async ({ body }, { admin }) => ({ now: (await admin.advanceClock(body.advanceSeconds)).toISOString() }),
  }),
];
