import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { kindOfCode, LauncherError } from '../../core/errors';
import type { FaultRule } from '../../services/control/faults';
import { checkAccess, sessionOf } from './access';
import { checkAdminAccess } from './admin-access';
import { allowOrigin } from './cors';
import { asFailureOf, type Refusal, refusalOf, sendRefusal } from './error-reply';
import type { Context, Exchange, Route } from './route';
import { pathOf, targetOfCall, withoutVersion } from './target';
import { whileClientWaits } from './waiting';

/** The exchange as it fills up: first with the caller, then with each input. */
type Call = { -readonly [Key in keyof Exchange]: Exchange[Key] } & Record<string, unknown>;

const MAX_NOTED_LENGTH = 2048;

const clientPath = (call: Call, context: Context): string => {
  const { originalUrl } = call.request;
  return pathOf(originalUrl.startsWith('/') ? originalUrl : targetOfCall(call, context).url);
};

/** Plays the part of a fault that comes before the operation. Gives whether the operation is still to run. */
async function survives({ delayMs, errorCode, drop }: FaultRule, call: Call, context: Context): Promise<boolean> {
  if (delayMs)
    await whileClientWaits(call, context, (signal) => sleep(delayMs, undefined, { signal }).catch(() => undefined));
  const kind = errorCode === undefined ? undefined : kindOfCode(errorCode);
  if (kind) throw new LauncherError(kind, 'This is a fault that was asked for: DELETE /_admin/faults clears it.');
  return drop !== 'before';
}

function note(call: Call, context: Context, started: number, status: number, refusal: Refusal | undefined): void {
  const { app, request } = call;
  const entry = {
    time: context.clock.now(),
    app: app?.info.name ?? null,
    account: app?.account.name ?? null,
    method: request.method,
    path: clientPath(call, context).slice(0, MAX_NOTED_LENGTH),
    status,
    errorCode: refusal?.errorCode ?? null,
    detail: refusal?.detail.slice(0, MAX_NOTED_LENGTH) ?? null,
    durationMs: performance.now() - started,
  };
  context.journal.note(entry);
  const level = refusal ? 'info' : 'debug';
  if (context.logger.isLevelEnabled(level))
    context.logger[level]({ ...entry, time: undefined }, refusal ? 'refused' : 'served');
}

/** The path of every request: the caller, faults, access, the inputs in order, the handler, the reply, the journal. */
export function dispatcher(route: Route, context: Context): (request: FastifyRequest, reply: FastifyReply) => void {
  const { access } = route;
  const inputs = Object.entries(route.input ?? {});
  const isAdmin = access === 'admin' || access === 'console';
  const takesTokens = !isAdmin && access !== 'gateway';
  const isRest = !takesTokens || route.url.startsWith('/v1/');

  async function dispatch(call: Call): Promise<void> {
    const { request, reply } = call;
    await context.nextTurn();
    const started = performance.now();
    let fault: FaultRule | undefined;
    let refusal: Refusal | undefined;
    try {
      if (isAdmin) checkAdminAccess(call, context, access === 'console');
      if (takesTokens) {
        allowOrigin(call);
        // Most steps have their answer at once. Awaiting only those that do not is much of a read's speed.
        const found = sessionOf(request, context.sessions);
        const session = found instanceof Promise ? await found : found;
        if (session) [call.session, call.app, call.handles] = [session, session.app, session.handles];
        if (!context.faults.isEmpty)
          fault = context.faults.take(request.method, withoutVersion(clientPath(call, context)));
      }
      if (!fault || (await survives(fault, call, context))) {
        if (takesTokens) checkAccess(route, request, call.session);
        for (const [name, input] of inputs) {
          const value = input.read(call, context);
          call[name] = value instanceof Promise ? await value : value;
        }
        const result = await route.handler(call, context);
        const sending = fault?.drop ? undefined : route.reply.send(result, call, context);
        if (sending) await sending;
      }
    } catch (error) {
      refusal = refusalOf(asFailureOf(request.method, error), isRest);
      if (refusal.status >= 500 && !fault?.errorCode) context.logger.error({ err: error }, 'request failed');
      if (route.reply.refuse) route.reply.refuse(refusal, call, context);
      else if (!fault?.drop) sendRefusal(reply, refusal);
    }
    if (fault?.drop) reply.hijack().raw.destroy();
    if (!isAdmin) note(call, context, started, fault?.drop ? 0 : reply.statusCode, refusal);
  }

  return (request, reply) => {
    const call = { request, reply, session: undefined, app: undefined, handles: context.sessions.anonymous };
    dispatch(call).catch((error: unknown) => {
      context.logger.error({ err: error }, 'reply failed');
      reply.raw.destroy();
    });
  };
}
