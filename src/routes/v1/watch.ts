import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import { Type } from '@sinclair/typebox';
import { GLOBAL_NAMESPACE, type RecordId } from '../../core/data-id';
import { invalidField } from '../../core/errors';
import { whileClientWaits } from '../../http/pipeline/waiting';
import { derived, queryParam } from '../../http/route/parameters';
import { type Responder, route } from '../../http/route/route';
import { field } from '../../schema/fields';
import { EVENT_STREAM_HEADERS } from '../common/event-stream';
import { recordAt } from './record-urls';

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

const records = derived([urls], (exchange, context) => {
  const given = urls.read(exchange, context);
  // These keys appear here if a `url` was not percent-encoded. The rest of that `url` would name the wrong record.
  const misplaced = ['namespace', 'typeTag', 'private'].find((key) => key in (exchange.request.query as object));
  if (misplaced) throw invalidField(misplaced, 'be inside a url: percent-encode each url, so that its "&" is "%26"');
  const namespace = exchange.app?.info.id ?? GLOBAL_NAMESPACE;
  return new Map(given.map((url) => [url, recordAt(url, namespace)]));
});

const events: Responder<ReadonlyMap<string, RecordId>> = {
  responses: [
    {
      status: 200,
      description: 'Unnamed events, whose data is `{url, state, version, revision}`',
      content: { 'text/event-stream': Type.String() },
    },
  ],
  send(watched, exchange, context) {
    const { raw } = exchange.reply;
    function sendChanges(): void {
      if (raw.writableNeedDrain) return;
      const messages = watch.takeChanges().map(([url, status]) => `data: ${JSON.stringify({ url, ...status })}\n\n`);
      if (messages.length > 0) raw.write(messages.join(''));
    }
    const watch = context.watches.open(watched, sendChanges);
    const headers = exchange.reply.hijack().headers(EVENT_STREAM_HEADERS).getHeaders() as OutgoingHttpHeaders;
    raw.on('drain', sendChanges).writeHead(200, headers).flushHeaders();
    const heartbeat = setInterval(() => raw.writableNeedDrain || raw.write(':\n\n'), HEARTBEAT_MS).unref();
    void whileClientWaits(exchange, context, async (signal) => {
      if (!signal.aborted) await once(signal, 'abort');
      clearInterval(heartbeat);
      watch.close();
      // A client that has stopped reading would otherwise block the launcher's shutdown.
      if (raw.off('drain', sendChanges).end().writableLength > 0) raw.destroy();
    });
  },
};

export const watchRoute = route({
  method: 'GET',
  url: '/v1/watch',
  access: 'open',
  summary: 'Follow records, as server-sent events',
  description: 'One event comes for each record at once, and another after each change. Changes may be merged.',
  input: { records },
  reply: events,
  errors: [429],
  handler: (args) => args.records,
});
