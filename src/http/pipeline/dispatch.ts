import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Scope } from '../../core/scope';
import type { FaultRule } from '../../services/faults';
import { noBody } from '../body/bodies';
import { asFailureOf, refusalOf, sendRefusal } from '../route/error-reply';
import { checkWithoutValidators, isNotModified, takesPreconditions } from '../route/preconditions';
import {
  type Context,
  type Exchange,
  isForApps,
  isOwn,
  methodsOf,
  type NextContext,
  type Refusal,
  type Route,
} from '../route/route';
import { checkAccess, sessionOf } from './access';
import { checkAdminAccess } from './admin-access';
import { allowOrigin } from './cors';
import { beginFault, faultFor } from './faults';
import { journalRequest } from './journalling';
import { OptionFinder } from './option-finder';
import { dropIfClientStalls, onceReplyEnds } from './waiting';

/** The exchange as it fills up: first with the caller, then with each input. */
type OpenExchange = { -readonly [Key in keyof Exchange]: Exchange[Key] } & { fault?: FaultRule } & Record<
    string,
    unknown
  >;

/** A version is no validator: a reset, a load or an append puts other content under the same one. */
const forbidCaching = (reply: FastifyReply): void => {
  reply.header('cache-control', 'no-store');
};

/** The path of every request: the caller, faults, access, the inputs in order, the handler, the reply, the journal. */
export function dispatcher(
  route: Route,
  nextContext: NextContext,
): (request: FastifyRequest, reply: FastifyReply) => void {
  const isRead = methodsOf(route).includes('GET');
  const inputs = Object.entries(route.input ?? {});
  if (route.access === 'admin' && !isRead && !inputs.some(([, { bodies }]) => bodies)) inputs.push(['noBody', noBody]);
  const isAdmin = route.access === 'admin' || route.access === 'console';
  const takesTokens = isForApps(route);
  const hasRealStatuses = !takesTokens || route.url.startsWith('/v1/');
  let optionFinder: OptionFinder | undefined;
  const hasOwnOptions = isOwn(route) && route.access !== 'console';
  const hasValidators = route.access === 'gateway' || takesPreconditions(route);

  /** Most steps have their answer at once. Awaiting only those that do not is much of a read's speed. */
  async function serve(call: OpenExchange, context: Context): Promise<void> {
    forbidCaching(call.reply);
    if (isAdmin) checkAdminAccess(call, context, route.access === 'console');
    if (takesTokens) {
      allowOrigin(call);
      const found = sessionOf(call.request, context.sessions);
      call.session = found instanceof Promise ? await found : found;
      call.app = call.session?.app;
      call.handles = call.session?.handles ?? call.handles;
      call.fault = faultFor(call, context);
      if (call.fault) await beginFault(call.fault, call, context);
      if (call.fault?.drop === 'before') return;
      checkAccess(route, call.request, call.session);
    }
    if (hasOwnOptions) (optionFinder ??= new OptionFinder(route)).arrange(call.request);
    if (!hasValidators && !isRead) checkWithoutValidators(call.request, route);
    const isCached = !hasValidators && isRead && isNotModified(call.request, {});
    for (const [name, input] of inputs) {
      const value = input.read(call, context);
      call[name] = value instanceof Promise ? await value : value;
    }
    const result = await route.handler(call, context);
    if (call.fault?.drop) return;
    if (!isCached) return route.reply.send(result, call, context);
    if (result instanceof Readable) result.destroy();
    call.reply.code(304).send();
  }

  function refuse(call: OpenExchange, context: Context, error: unknown): Refusal {
    const refusal = refusalOf(asFailureOf(call.request.method, error), hasRealStatuses);
    if (refusal.status >= 500 && !call.fault?.errorCode) context.logger.error({ err: error }, 'request failed');
    forbidCaching(call.reply);
    if (route.reply.refuse) route.reply.refuse(refusal, call, context);
    else if (!call.fault?.drop) sendRefusal(call.reply, refusal);
    return refusal;
  }

  async function dispatch(call: OpenExchange, context: Context): Promise<void> {
    const started = performance.now();
    const { generation } = context.journal;
    let refusal: Refusal | undefined;
    try {
      await serve(call, context);
    } catch (error) {
      refusal = refuse(call, context, error);
    }
    if (call.fault?.drop) call.reply.hijack().raw.destroy();
    if (!call.scope.isEmpty) onceReplyEnds(call, () => void call.scope.close());
    const status = call.fault?.drop ? 0 : call.reply.statusCode;
    if (!isAdmin)
      journalRequest(call, context, { status, refusal, durationMs: performance.now() - started, generation });
  }

  return (request, reply) => {
    reply.raw.on('timeout', dropIfClientStalls);
    void nextContext().then((context) => {
      const handles = context.sessions.anonymous;
      const scope = new Scope();
      const call = { request, reply, handles, scope, session: undefined, app: undefined, fault: undefined };
      dispatch(call, context).catch((error: unknown) => {
        context.logger.error({ err: error }, 'reply failed');
        reply.raw.destroy();
        void scope.close();
      });
    });
  };
}
