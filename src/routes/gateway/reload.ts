import { Readable } from 'node:stream';
import type { Site } from '../../core/host-names';
import { whileClientWaits } from '../../http/pipeline/waiting';
import type { Context, Exchange } from '../../http/route/route';
import { EVENT_STREAM_HEADERS } from '../common/event-stream';

/** An edition follows. A folder's names that begin with a dot are never published, so no file has this path. */
export const RELOAD_PATH = '/.safe-launcher/reload/';

/** The edition of the site, if its pages are to reload themselves when that is out of date. */
export const revisionToReload = ({ settings, siteRevisions }: Context, site: Site): string | undefined =>
  settings.reloadsPages ? siteRevisions.of(site) : undefined;

/** A browser has six connections to a host, so a page holds one only while it is in view, and a frame holds none. */
export const reloadTag = (edition: string | undefined): string =>
  edition === undefined
    ? ''
    : `<script>(() => {
  let news;
  const listen = () => {
    news?.close();
    if (document.hidden || window !== top) return;
    news = new EventSource(location.origin + '${RELOAD_PATH}${encodeURIComponent(edition)}');
    news.onmessage = () => (news.close(), location.reload());
  };
  document.addEventListener('visibilitychange', listen);
  document.currentScript.remove();
  listen();
})()</script>`;

/** Sends one server-sent event, once the site is no longer at `edition`. */
export function sendReload(exchange: Exchange, context: Context, site: Site, edition: string): void {
  async function* events(): AsyncIterable<string> {
    yield 'retry: 500\n\n';
    const isOutOfDate = await whileClientWaits(exchange, context, (over) =>
      context.siteRevisions.waitForChange(site, edition, over),
    );
    if (isOutOfDate) yield 'data: reload\n\n';
  }
  exchange.reply.headers(EVENT_STREAM_HEADERS).send(Readable.from(events()));
}
