import { type ClientRequest, type IncomingMessage, request as httpRequest } from 'node:http';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isLoopback, safenetLabels } from '../core/host-names';

/** The origin of a URL that is given as a path alone. */
const ORIGIN = 'http://localhost:8100';

const BODILESS_STATUSES = [204, 205, 304];

type Signal = AbortSignal | null | undefined;

const failure = (message: string, cause: unknown, signal?: Signal): unknown =>
  signal?.aborted ? signal.reason : new TypeError(message, { cause });

function checkIsOwn({ protocol, hostname, host }: URL): void {
  if (/^https?:$/.test(protocol) && (isLoopback(hostname) || safenetLabels(hostname))) return;
  throw new TypeError(
    `launcher.fetch() reaches only paths, localhost and .safenet hosts, over HTTP: not ${protocol}//${host}`,
  );
}

/** `Request` turns a body of a class that it does not know, such as jsdom's Blob, into the text `[object Blob]`. */
async function bytesOf(request: Request, given: unknown): Promise<Buffer> {
  const bytes = Buffer.from(await request.arrayBuffer());
  const stringified = /^\[object (Blob|File|FormData)\]$/.exec(bytes.toString('latin1', 0, 20));
  if (!stringified || Object.prototype.toString.call(given) !== stringified[0]) return bytes;
  throw new TypeError(`Node cannot read this ${stringified[1] ?? ''}: send text, bytes, or a Blob of node:buffer`);
}

/** Checks the length: the server would wait for the rest of a short body, and misread the end of a long one. */
async function* checked(pieces: AsyncIterable<Uint8Array> | Uint8Array[], declared: number): AsyncIterable<Uint8Array> {
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    if (length > declared) break;
    yield piece;
  }
  if (length !== declared) throw new TypeError('The length of the body is not that of its Content-Length');
}

/** A body that is in memory is sent with its length, and a stream in chunks, as `fetch` does. */
async function sendBody(outgoing: ClientRequest, request: Request, given: RequestInit['body']): Promise<void> {
  const isInMemory = given !== undefined && !(Symbol.asyncIterator in Object(given));
  const bytes = request.body && isInMemory ? await bytesOf(request, given) : undefined;
  const pieces = bytes ? [bytes] : (request.body ?? []);
  const length = request.headers.get('content-length') ?? bytes?.length;
  if (length !== undefined)
    await pipeline(checked(pieces, Number(length)), outgoing.setHeader('content-length', length));
  else if (request.body) await pipeline(pieces, outgoing.setHeader('transfer-encoding', 'chunked'));
  else outgoing.end();
}

function bodyOf(reply: IncomingMessage, signal: Signal): ReadableStream<Uint8Array> {
  const pieces = reply[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  return new ReadableStream(
    {
      async pull(controller) {
        signal?.throwIfAborted();
        const next = await pieces.next().catch((cause: unknown) => {
          throw failure('terminated', cause, signal);
        });
        if (next.done) controller.close();
        else controller.enqueue(new Uint8Array(next.value));
      },
      cancel: () => void reply.destroy(),
    },
    { highWaterMark: 0 },
  );
}

function responseOf(reply: IncomingMessage, { method, url }: Request, signal: Signal): Response {
  const { statusCode: status = 0, statusMessage: statusText, headersDistinct } = reply;
  const headers = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(', '),
  ]);
  const hasBody = method !== 'HEAD' && !BODILESS_STATUSES.includes(status);
  if (!hasBody) reply.resume();
  const response = new Response(hasBody ? bodyOf(reply, signal) : null, { status, statusText, headers });
  return Object.defineProperty(response, 'url', { value: url.replace(/#.*/s, '') });
}

/** A `fetch` that speaks HTTP over the sockets that `connect` returns, with a new one for each request. */
export function fetchOver(connect: () => Duplex): typeof fetch {
  function exchange(request: Request, given: RequestInit['body'], signal: Signal): Promise<Response> {
    return new Promise((resolve, reject) => {
      const { host, pathname, search } = new URL(request.url);
      const outgoing = httpRequest({
        method: request.method,
        path: pathname + search,
        headers: { accept: '*/*', ...Object.fromEntries(request.headers), host, connection: 'close' },
        createConnection: connect,
      });
      const abort = (): unknown => outgoing.destroy();
      signal?.addEventListener('abort', abort);
      outgoing.once('close', () => signal?.removeEventListener('abort', abort));
      outgoing.on('error', reject).once('response', (reply) => resolve(responseOf(reply, request, signal)));
      sendBody(outgoing, request, given).catch(reject);
    });
  }

  return async function launcherFetch(input, maybeInit): Promise<Response> {
    const init = maybeInit ?? {};
    const given = typeof input === 'object' && 'url' in input ? input : new URL(String(input), ORIGIN).href;
    // The signal is not passed to `Request`, which would refuse one from jsdom.
    const signal = init.signal === undefined && typeof given === 'object' ? given.signal : init.signal;
    const options = { duplex: 'half' as const, ...init, signal: null };
    const request = new Request(given, options);
    checkIsOwn(new URL(request.url));
    signal?.throwIfAborted();
    const response = await exchange(request, init.body, signal).catch((cause: unknown) => {
      throw failure('fetch failed', cause, signal);
    });

    // The launcher has one redirect: a 302 that adds a slash to the URL of a read.
    const location = response.status === 302 && request.redirect !== 'manual' && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    if (request.redirect === 'error') throw failure('fetch failed', new Error('unexpected redirect'));
    const { method, headers } = request;
    const followed = await launcherFetch(new URL(location, request.url), { method, headers, signal });
    return Object.defineProperty(followed, 'redirected', { value: true });
  };
}
