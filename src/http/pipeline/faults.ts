import { STATUS_CODES } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyRequest } from 'fastify';
import { type ErrorKind, kindOfCode, LauncherError } from '../../core/errors';
import { normaliseKey } from '../../schema/suggestions';
import type { FaultRule, FaultTarget } from '../../services/faults';
import { takesPreconditions } from '../route/preconditions';
import type { Context, Exchange, Route } from '../route/route';
import { tagsOf } from '../sockets/socket-tags';
import { clientPath } from './target';
import { whileClientWaits } from './waiting';

const DETAIL = 'This is a fault that was asked for: DELETE /_admin/faults clears it.';

/** The statuses that have only one cause, so that an injected one can carry the real `errorCode` and description. */
const KIND_OF_STATUS: Readonly<Partial<Record<number, ErrorKind>>> = {
  401: 'Unauthorised',
  412: 'PreconditionFailed',
  429: 'TooManyRequests',
};

export function faultTargetOf(exchange: Exchange, context: Context): FaultTarget {
  const { request, caller } = exchange;
  return {
    method: request.method,
    path: clientPath(exchange, context),
    // A window that `open --as` has opened belongs to its account even when it sends no token.
    account: caller?.account.name ?? tagsOf(request.raw.socket).account,
    appNames: [caller?.info.id, caller?.identity],
  };
}

export const faultFor = (exchange: Exchange, context: Context): FaultRule | undefined =>
  context.faults.isEmpty ? undefined : context.faults.take(faultTargetOf(exchange, context));

export const isInjectingError = (rule: FaultRule | undefined): boolean =>
  (rule?.errorCode ?? rule?.status) !== undefined;

const hasIfMatch = ({ headers, query }: FastifyRequest): boolean =>
  Object.keys({ ...headers, ...(query as object) }).some((name) => normaliseKey(name) === 'ifmatch');

function errorOf({ errorCode, status = 400 }: FaultRule, route: Route, request: FastifyRequest): LauncherError {
  const kind = errorCode === undefined ? KIND_OF_STATUS[status] : kindOfCode(errorCode);
  if (!kind) return new LauncherError('BadRequest', DETAIL, { description: STATUS_CODES[status] ?? 'Error' });
  const isConditional = takesPreconditions(route) && hasIfMatch(request);
  return new LauncherError(kind === 'InvalidSuccessor' && isConditional ? 'PreconditionFailed' : kind, DETAIL);
}

/** Applies the effects of a fault that come before the operation: the delay, and then the error. */
export async function beginFault(rule: FaultRule, route: Route, exchange: Exchange, context: Context): Promise<void> {
  const { delayMs } = rule;
  if (delayMs) {
    await whileClientWaits(exchange, context, (signal) => sleep(delayMs, undefined, { signal }).catch(() => undefined));
  }
  if (isInjectingError(rule)) throw errorOf(rule, route, exchange.request);
}
