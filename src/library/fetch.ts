import { type ClientRequest, type IncomingMessage, request as httpRequest } from 'node:http';
import type { Duplex, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip } from 'node:zlib';
import { isLoopback, safenetLabels } from '../core/host-names';
import { bytesOf, encodeBody } from './fetch-body';
import { matchesIntegrity } from './integrity';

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

/** Returns the bytes of a body that is in memory, or `undefined` for a stream or no body. */
async function bytesInMemory(request: Request, given: RequestInit['body']): Promise<Buffer | undefined> {
  const isInMemory = request.body && given !== undefined && !(Symbol.asyncIterator in Object(given));
  return isInMemory ? Buffer.from(await request.arrayBuffer()) : undefined;
}

/** A body that is in memory is sent with its length, and a stream in chunks, as `fetch` does. */
async function sendBody(outgoing: ClientRequest, request: Request, bytes: Buffer | undefined): Promise<void> {
  const pieces = bytes ? [bytes] : (request.body ?? []);
  const length = request.headers.get('content-length') ?? bytes?.length;
  if (length !== undefined)
    await pipeline(checked(pieces, Number(length)), outgoing.setHeader('content-length', length));
  else if (request.body) await pipeline(pieces, outgoing.setHeader('transfer-encoding', 'chunked'));
  else outgoing.end();
}

/** The launcher compresses nothing itself. Its only encoded reply is a site's `.svgz` file, which is gzip. */
function decoded(reply: IncomingMessage): Readable {
  if (reply.headers['content-encoding'] !== 'gzip') return reply;
  // Like `fetch`, this accepts data that ends early, as a range of the file does.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
  // A failure destroys `gunzip`, so its reader gets the error.
  pipeline(reply, gunzip).catch(() => undefined);
  return gunzip;
}

function bodyOf(reply: Readable, signal: Signal): ReadableStream<Uint8Array> {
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

/** Sets the fields that the constructor of `Response` cannot, on the response and on each of its clones. */
function asFetched(response: Response, url: string, redirected: boolean): Response {
  const clone = response.clone.bind(response);
  return Object.defineProperties(response, {
    url: { value: url },
    redirected: { value: redirected },
    type: { value: 'basic' },
    clone: { value: () => asFetched(clone(), url, redirected), writable: true, configurable: true },
  });
}

async function checkIntegrity(response: Response, integrity: string): Promise<void> {
  const bytes = response.body && new Uint8Array(await response.clone().arrayBuffer());
  if (!bytes || !matchesIntegrity(bytes, integrity)) throw new Error('integrity mismatch');
}

function responseOf(reply: IncomingMessage, { method }: Request, signal: Signal): Response {
  const { statusCode: status = 0, statusMessage: statusText, headersDistinct } = reply;
  const headers = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(', '),
  ]);
  const hasBody = method !== 'HEAD' && !BODILESS_STATUSES.includes(status);
  if (!hasBody) reply.resume();
  return new Response(hasBody ? bodyOf(decoded(reply), signal) : null, { status, statusText, headers });
}

/** A `fetch` that speaks HTTP over the sockets that `connect` returns, with a new one for each request. */
export function fetchOver(connect: () => Duplex): typeof fetch {
  function exchange(request: Request, readBody: () => Promise<Buffer | undefined>, signal: Signal): Promise<Response> {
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
      readBody().then(
        (bytes) => sendBody(outgoing, request, bytes).catch(reject),
        (error: unknown) => outgoing.destroy(error as Error),
      );
    });
  }

  /** The launcher has one kind of redirect: a 302 that adds a slash to the URL of a read. */
  async function follow(request: Request, response: Response, signal: Signal): Promise<Response> {
    const { url, method, headers, redirect } = request;
    const location = response.status === 302 && redirect !== 'manual' && response.headers.get('location');
    if (!location) return asFetched(response, url.replace(/#.*/s, ''), false);
    await response.body?.cancel();
    if (redirect === 'error') throw new Error('unexpected redirect');
    const next = new Request(new URL(location, url).href, { method, headers });
    return asFetched(await exchange(next, () => Promise.resolve(undefined), signal), next.url, true);
  }

  return async function launcherFetch(input, maybeInit): Promise<Response> {
    const init = maybeInit ?? {};
    const given = typeof input === 'object' && 'url' in input ? input : new URL(String(input), ORIGIN).href;
    // The signal is not passed to `Request`, which would refuse one from jsdom.
    const signal = init.signal === undefined && typeof given === 'object' ? given.signal : init.signal;
    const encoded = encodeBody(init.body);
    // With an empty body in the place of an encoded one, `Request` still refuses a method that takes none.
    const body = encoded ? new Uint8Array() : init.body;
    const options = { duplex: 'half' as const, ...init, body, signal: null };
    const request = new Request(given, options);
    if (encoded?.type && !request.headers.has('content-type')) request.headers.set('content-type', encoded.type);
    checkIsOwn(new URL(request.url));
    signal?.throwIfAborted();
    // happy-dom's `Request` does not keep this option.
    const integrity = init.integrity ?? request.integrity;
    try {
      const readBody = (): Promise<Buffer | undefined> => (encoded ? bytesOf(encoded) : bytesInMemory(request, body));
      const response = await follow(request, await exchange(request, readBody, signal), signal);
      if (integrity) await checkIntegrity(response, integrity);
      return response;
    } catch (cause) {
      throw failure('fetch failed', cause, signal);
    }
  };
}
