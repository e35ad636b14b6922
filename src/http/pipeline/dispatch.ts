import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Scope } from '../../core/scope';
import type { FaultRule } from '../../services/faults';
import { noBody } from '../body/bodies';
import { errorForRequest, refusalOf, sendRefusal } from '../route/error-reply';
import { checkWithoutValidators, isNotModified, takesPreconditions } from '../route/preconditions';
import {
  type Context,
  type Exchange,
  isForApps,
  isExtension,
  methodsOf,
  type NextContext,
  type Refusal,
  type Route,
} from '../route/route';
import { checkAccess, sessionOf } from './access';
import { checkAdminAccess } from './admin-access';
import { allowOrigin } from './cors';
import { beginFault, faultFor, isInjectingError } from './faults';
import { Capture } from './journal/capture';
import { journalRequest } from './journal/journalling';
import { warningFinder } from './journal/warnings';
import { OptionNormaliser } from './option-normaliser';
import { dropIfClientStalls, onceReplyEnds } from './waiting';

/** A mutable `Exchange`. The pipeline adds the caller to it, and then the value of each input. */
type MutableExchange = { -readonly [Key in keyof Exchange]: Exchange[Key] } & {
  fault?: FaultRule;
  [input: string]: unknown;
};

/** A cache cannot rely on versions: a reset, a snapshot load or an append changes content under the same version. */
const forbidCaching = (reply: FastifyReply): void => {
  reply.header('cache-control', 'no-store');
};

/** Serves one request, for the launcher that `nextContext` belongs to. */
export type Dispatch = (request: FastifyRequest, reply: FastifyReply, nextContext: NextContext) => void;

/** Builds a route's pipeline. It runs, in order: session, faults, access, inputs, handler, reply, journal. */
export function dispatcher(route: Route): Dispatch {
  const isRead = methodsOf(route).includes('GET');
  const inputs = Object.entries(route.input ?? {});
  if (route.access === 'admin' && !isRead && !inputs.some(([, { bodies }]) => bodies)) inputs.push(['noBody', noBody]);
  const isAdmin = route.access === 'admin' || route.access === 'console';
  const takesTokens = isForApps(route);
  const hasRealStatuses = !takesTokens || route.url.startsWith('/v1/');
  let options: OptionNormaliser | undefined;
  const normalisesOptions = isExtension(route) && route.access !== 'console';
  const hasValidators = route.access === 'gateway' || takesPreconditions(route);
  const isV06 = takesTokens && !isExtension(route);
  let findWarnings: ReturnType<typeof warningFinder> | undefined;

  /** Most steps are synchronous. Awaiting only the values that are promises makes reads much faster. */
  async function serve(exchange: MutableExchange, context: Context): Promise<void> {
    forbidCaching(exchange.reply);
    if (isAdmin) checkAdminAccess(exchange, context, route.access === 'console');
    if (takesTokens) {
      allowOrigin(exchange);
      const found = sessionOf(exchange.request, context.sessions);
      exchange.session = found instanceof Promise ? await found : found;
      exchange.app = exchange.session?.app;
      exchange.caller = route.callerOf ? await route.callerOf(exchange, context) : exchange.app;
      exchange.handles = exchange.session?.handles ?? exchange.handles;
      exchange.fault = faultFor(exchange, context);
      if (exchange.fault) await beginFault(exchange.fault, route, exchange, context);
      if (exchange.fault?.drop === 'before') return;
      checkAccess(route, exchange.request, exchange.session);
    }
    if (normalisesOptions) (options ??= new OptionNormaliser(route)).normalise(exchange.request);
    if (!hasValidators && !isRead) checkWithoutValidators(exchange.request, route);
    const isCached = !hasValidators && isRead && isNotModified(exchange.request, {});
    for (const [name, input] of inputs) {
      const value = input.read(exchange, context);
      exchange[name] = value instanceof Promise ? await value : value;
    }
    const result = await route.handler(exchange, context);
    if (exchange.fault?.drop) return;
    if (!isCached) return route.reply.send(result, exchange, context);
    if (result instanceof Readable) result.destroy();
    exchange.reply.code(304).send();
  }

  function refuse(exchange: MutableExchange, context: Context, error: unknown): Refusal {
    const usual = refusalOf(errorForRequest(exchange.request, route, error), hasRealStatuses);
    const refusal = { ...usual, status: exchange.fault?.status ?? usual.status };
    if (refusal.status >= 500 && !isInjectingError(exchange.fault))
      context.logger.error({ err: error }, 'request failed');
    forbidCaching(exchange.reply);
    // This header may have been set for content that was then refused.
    exchange.reply.removeHeader('content-encoding');
    if (route.reply.refuse) route.reply.refuse(refusal, exchange, context);
    else if (!exchange.fault?.drop) sendRefusal(exchange.reply, refusal);
    return refusal;
  }

  async function dispatch(exchange: MutableExchange, context: Context): Promise<void> {
    const started = performance.now();
    const { generation } = context.journal;
    const capture = context.settings.journalBodies && !isAdmin ? new Capture(exchange, context) : undefined;
    let refusal: Refusal | undefined;
    try {
      await serve(exchange, context);
    } catch (error) {
      refusal = refuse(exchange, context, error);
    }
    const warnings = isV06 ? (findWarnings ??= warningFinder(route))(exchange, refusal) : [];
    // This reads any unread body. So it must come after the warnings, which look for one, and before a drop.
    capture?.finish();
    if (exchange.fault?.drop) exchange.reply.hijack().raw.destroy();
    if (!exchange.scope.isEmpty) onceReplyEnds(exchange, () => void exchange.scope.close());
    if (isAdmin) return;
    const status = exchange.fault?.drop ? 0 : exchange.reply.statusCode;
    const durationMs = performance.now() - started;
    journalRequest(exchange, context, { status, refusal, durationMs, generation, warnings, capture });
  }

  return (request, reply, nextContext) => {
    reply.raw.on('timeout', dropIfClientStalls);
    void nextContext().then((context) => {
      const handles = context.sessions.anonymous;
      const scope = new Scope();
      const exchange = {
        request,
        reply,
        handles,
        scope,
        session: undefined,
        app: undefined,
        caller: undefined,
        fault: undefined,
      };
      dispatch(exchange, context).catch((error: unknown) => {
        context.logger.error({ err: error }, 'reply failed');
        reply.raw.destroy();
        void scope.close();
      });
    });
  };
}
