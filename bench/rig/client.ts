import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';

export const KIB = Buffer.alloc(1024, 'x');

export interface Endpoint {
  readonly url: string;
  readonly headers: Record<string, string>;
}

/** Sends bytes or a stream as they are, and anything else as JSON. Any error fails the run. */
export async function send(
  { url, headers }: Endpoint,
  method: string,
  path: string,
  body?: unknown,
): Promise<IncomingMessage> {
  const outgoing = request(url + path, { method, headers });
  if (body instanceof Readable) body.pipe(outgoing);
  else outgoing.end(body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  const [reply] = (await once(outgoing, 'response')) as [IncomingMessage];
  if ((reply.statusCode ?? 0) >= 300) throw new Error(`${method} ${path}: ${String(await buffer(reply))}`);
  return reply;
}

/** As `send`, and reads the reply: as JSON if it is that. */
export async function call<T = Buffer>(...args: Parameters<typeof send>): Promise<T> {
  const reply = await send(...args);
  const body = await buffer(reply);
  return (reply.headers['content-type']?.includes('json') ? JSON.parse(String(body)) : body) as T;
}

export const handle = async (...args: Parameters<typeof send>): Promise<number> =>
  (await call<{ handleId: number }>(...args)).handleId;

export const withHeaders = ({ url, headers }: Endpoint, more: Record<string, string>): Endpoint => ({
  url,
  headers: { ...headers, ...more },
});
