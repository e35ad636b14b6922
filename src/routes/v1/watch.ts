import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import { Type } from '@sinclair/typebox';
import { GLOBAL_NAMESPACE } from '../../core/data-id';
import { invalidField, missingField } from '../../core/errors';
import { faultTargetOf } from '../../http/pipeline/faults';
import { whileClientWaits } from '../../http/pipeline/waiting';
import { derived, queryParam } from '../../http/route/parameters';
import { type Responder, route } from '../../http/route/route';
import { field } from '../../schema/fields';
import { isList, type Watchable } from '../../services/data/watches';
import { EVENT_STREAM_HEADERS } from '../common/event-stream';
import { recordAt, urlsIn, watchableAt } from './record-urls';

/** More would not fit in a request's URL. */
const MAX_URLS = 100;

/** A periodic SSE comment stops proxies from timing out, and detects a client that has vanished. */
const HEARTBEAT_MS = 30_000;

const urls = queryParam(
  'url',
  field(Type.Array(Type.String(), { maxItems: MAX_URLS }), `be given at most ${MAX_URLS} times`, (value) => {
    const given = [value].flat().map(String);
    return given.length <= MAX_URLS ? given : undefined;
  }),
  "A record's URL as `Location` gives it, percent-encoded. Repeat it for each record",
);

const targetsInQuery = derived([urls], (exchange, context) => {
  const given = urls.read(exchange, context);
  // These keys appear here if a `url` was not percent-encoded. The rest of that `url` would name the wrong record.
  const misplaced = ['namespace', 'typeTag', 'private', 'prefix'].find(
    (key) => key in (exchange.request.query as object),
  );
  if (misplaced) throw invalidField(misplaced, 'be inside a url: percent-encode each url, so that its "&" is "%26"');
  const { app } = exchange;
  return new Map(given.map((url) => [url, app ? watchableAt(url, app.info.id, app) : recordAt(url, GLOBAL_NAMESPACE)]));
});

const events: Responder<ReadonlyMap<string, Watchable>> = {
  responses: [
    {
      status: 200,
      description: 'Unnamed events, whose data is `{url, state, version, revision}`',
      content: { 'text/event-stream': Type.String() },
    },
  ],
  send(watched, exchange, context) {
    const { raw } = exchange.reply;
    const hasLists = [...watched.values()].some(isList);
    function send(text: () => string): void {
      if (raw.writableNeedDrain || raw.writableEnded) return;
      // Anyone may follow a record, but only its app may follow a list.
      if (hasLists && exchange.session?.isRevoked) raw.end();
      else raw.write(text());
    }
    const sendChanges = (): void =>
      send(() =>
        watch
          .takeChanges()
          .map(([url, status]) => `data: ${JSON.stringify({ url, ...status })}\n\n`)
          .join(''),
      );
    const watch = context.watches.open(watched, sendChanges);
    const headers = exchange.reply.hijack().headers(EVENT_STREAM_HEADERS).getHeaders() as OutgoingHttpHeaders;
    raw.on('drain', sendChanges).writeHead(200, headers).flushHeaders();
    const heartbeat = setInterval(() => send(() => ':\n\n'), HEARTBEAT_MS).unref();
    const unsubscribeFromFaults = context.faults.cutOnDrop(faultTargetOf(exchange, context), () => raw.destroy());
    void whileClientWaits(exchange, context, async (signal) => {
      if (!signal.aborted) await once(signal, 'abort');
      clearInterval(heartbeat);
      unsubscribeFromFaults();
      watch.close();
      // A client that has stopped reading would otherwise block the launcher's shutdown.
      if (raw.off('drain', sendChanges).end().writableLength > 0) raw.destroy();
    });
  },
};

const DESCRIPTION =
  "One event comes for each URL at once, and another after each change. Changes may be merged. With a token, a URL may be a list's.";

export const watchRoutes = [
  route({
    method: 'GET',
    url: '/v1/watch',
    access: 'open',
    summary: 'Follow records, as server-sent events',
    description: DESCRIPTION,
    input: { targets: targetsInQuery },
    reply: events,
    errors: [429],
    handler: ({ targets }) => targets,
  }),
  route({
    method: 'POST',
    url: '/v1/watch',
    access: 'open',
    summary: 'Follow up to 1,000 records and lists, as server-sent events',
    description: DESCRIPTION,
    isReadOnly: true,
    input: { targets: urlsIn(watchableAt) },
    reply: events,
    errors: [429],
    handler({ targets }) {
      if (targets.length === 0) throw missingField('urls');
      return new Map(targets.map(({ url, id }) => [url, id]));
    },
  }),
];
