import { LauncherError } from '../../core/errors';
import { allowOrigin } from '../../http/pipeline/cors';
import { GATEWAY_PATH, targetOfRequest } from '../../http/pipeline/target';
import { noRouteFor, sendRefusal } from '../../http/route/error-reply';
import { API_METHODS, type Refusal, type Responder, route } from '../../http/route/route';
import { isForWindow } from './navigation';
import { revisionToReload, reloadTag } from './reload';
import { errorPage } from './site-page';
import { serveSite, sitePolicy } from './sites';

export const notAProxy = (): LauncherError =>
  new LauncherError('Forbidden', 'This proxy serves only .safenet, over plain HTTP: it forwards nothing.');

/** Sends a site's errors as HTML pages, because people read them in a browser. */
const siteReply: Responder<void> = {
  responses: [],
  send: () => undefined,
  refuse(refusal: Refusal, exchange, context) {
    const { destination, hostname } = targetOfRequest(exchange, context);
    if (typeof destination === 'string') return sendRefusal(exchange.reply, refusal);
    const script = isForWindow(exchange.request) ? reloadTag(revisionToReload(context, destination)) : '';
    const page = errorPage(refusal.status, hostname, refusal.detail) + script;
    exchange.reply.code(refusal.status).removeHeader('etag').type('text/html; charset=utf-8').send(page);
  },
};

/** Receives every request that is not for the API, and every API request that matches no route. */
export const gatewayRoute = route({
  method: [...API_METHODS, 'OPTIONS'],
  url: GATEWAY_PATH,
  access: 'gateway',
  summary: 'Serve a `.safenet` site',
  reply: siteReply,
  handler(args, context) {
    const target = targetOfRequest(args, context);
    if (target.destination === 'api') {
      allowOrigin(args);
      throw noRouteFor(args.request);
    }
    if (target.destination === 'foreign') throw notAProxy();
    args.reply.header('content-security-policy', sitePolicy(args, target));
    return serveSite(args, context, target.destination, target);
  },
});
