import { Type } from '@sinclair/typebox';
import type { FaultRule } from '../../types/admin';
import { described, exported } from '../schema/annotations';
import { integer, object, oneOf, optional, text } from '../schema/fields';
import { accountName } from '../services/identity/fields';
import { asJson, operation } from './operation';

export const requestPattern = exported(
  'RequestPattern',
  'Chooses requests by their method and path. A key that is left out matches any request.',
  object({
    method: described(optional(text), 'Matches only requests with this HTTP method.'),
    path: described(
      optional(text),
      'Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text.',
    ),
  }),
);

const faultRule = exported(
  'FaultRule',
  'A rule that makes matching requests fail, lag or lose their connection. It needs `errorCode`, `status`, `delayMs` or `drop`.',
  object({
    ...requestPattern.fields,
    account: described(optional(accountName), 'Matches only the requests of this account.'),
    app: described(optional(text), 'Matches only the requests of the app with this id or `identity`.'),
    times: described(optional(integer), 'How many more requests the rule applies to. Defaults to no limit.'),
    errorCode: described(optional(integer), 'Replies with this error instead of running the operation.'),
    status: described(
      optional(integer),
      'Replies with this status, from 400 to 599, instead of running the operation.',
    ),
    delayMs: described(optional(integer), 'Waits this many milliseconds first, up to ten minutes.'),
    drop: described(
      optional(oneOf(['before', 'after'] as const)),
      'Closes the connection before the operation runs, or after it, as if the reply were lost. It also cuts open watch streams.',
    ),
  }),
);

const FaultSchema = Type.Unsafe<FaultRule>({ ...faultRule.schema, title: 'Fault' });

export const faultOperations = {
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

  removeFault: operation({
    route: ['DELETE', '/_admin/faults/rule'],
    summary: 'Remove one fault',
    description:
      'Give the rule as you added it, or as `faults` lists it. The rule is found even if its `times` has counted down since.',
    example: `const offline = launcher.addFault({ account: 'bob', drop: 'before' });
launcher.removeFault(offline);`,
    options: faultRule,
    errors: [404],
    timing: 'sync',
    worksWhenClosed: true,
    run: (rule, { faults }) => faults.remove(rule),
  }),

  clearFaults: operation({
    route: ['DELETE', '/_admin/faults'],
    summary: 'Remove every fault',
    example: 'launcher.clearFaults();',
    timing: 'sync',
    worksWhenClosed: true,
    run: (_options, { faults }) => faults.clear(),
  }),
};
