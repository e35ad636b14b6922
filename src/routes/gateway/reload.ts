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

/** The live-reload script. Browsers allow six connections per host, so only a visible top-level page holds one. */
export const reloadTag = (revision: string | undefined): string =>
  revision === undefined
    ? ''
    : `<script>(() => {
  let news;
  const listen = () => {
    news?.close();
    if (document.hidden || window !== top) return;
    news = new EventSource(location.origin + '${RELOAD_PATH}${encodeURIComponent(revision)}');
    news.onmessage = () => (news.close(), location.reload());
  };
  document.addEventListener('visibilitychange', listen);
  document.currentScript.remove();
  listen();
})()</script>`;

/** Sends one server-sent event, once the site is no longer at `revision`. */
export function sendReload(exchange: Exchange, context: Context, site: Site, revision: string): void {
  async function* events(): AsyncIterable<string> {
    yield 'retry: 500\n\n';
    const isOutOfDate = await whileClientWaits(exchange, context, (signal) =>
      context.siteRevisions.waitForChange(site, revision, signal),
    );
    if (isOutOfDate) yield 'data: reload\n\n';
  }
  exchange.reply.headers(EVENT_STREAM_HEADERS).send(Readable.from(events()));
}
