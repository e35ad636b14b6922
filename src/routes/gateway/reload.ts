import { Readable } from 'node:stream';
import type { Site } from '../../core/host-names';
import { whileClientWaits } from '../../http/pipeline/waiting';
import type { Context, Exchange } from '../../http/route/route';
import { EVENT_STREAM_HEADERS } from '../common/event-stream';

/** The site's revision follows this prefix. A folder's dotfiles are never published, so no file has this path. */
export const RELOAD_PATH = '/.safe-launcher/reload/';

/** Returns the site's current revision, or `undefined` if live reload is off. */
export const revisionToReload = ({ settings, siteRevisions }: Context, site: Site): string | undefined =>
  settings.reloadsPages ? siteRevisions.of(site) : undefined;

/** Holds the event stream for a page. A message is the URL to listen to, or `null` to stop listening. */
const WORKER_SCRIPT = `let events;
onmessage = ({ data: url }) => {
  events?.close();
  if (!url) return;
  events = new EventSource(url);
  events.onmessage = () => (events.close(), postMessage('reload'));
};`;

/**
 * The live-reload script. Browsers allow six connections per host, so only a visible top-level page holds one. The
 * connection is a worker's, which starts before the page's own `<meta>` policy is parsed and so is not bound by it.
 */
export const reloadTag = (revision: string | undefined): string =>
  revision === undefined
    ? ''
    : `<script>(() => {
  document.currentScript.remove();
  if (window !== top) return;
  const url = location.origin + '${RELOAD_PATH}${encodeURIComponent(revision)}';
  const worker = new Worker(new URL('.', url));
  const listen = () => worker.postMessage(document.hidden ? null : url);
  worker.onmessage = () => location.reload();
  document.addEventListener('visibilitychange', listen);
  listen();
})()</script>`;

/** Sends one server-sent event, once the site is no longer at `revision`. With no revision, sends the worker's script. */
export function sendReload(exchange: Exchange, context: Context, site: Site, revision: string): void {
  if (revision === '') return void exchange.reply.type('text/javascript').send(WORKER_SCRIPT);
  async function* events(): AsyncIterable<string> {
    yield 'retry: 500\n\n';
    const isOutOfDate = await whileClientWaits(exchange, context, (signal) =>
      context.siteRevisions.waitForChange(site, revision, signal),
    );
    if (isOutOfDate) yield 'data: reload\n\n';
  }
  exchange.reply.headers(EVENT_STREAM_HEADERS).send(Readable.from(events()));
}
