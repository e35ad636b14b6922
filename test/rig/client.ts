import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  Agent,
  type ClientRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  request,
} from 'node:http';
import { Readable } from 'node:stream';

/** How long anything may take before it counts as a hang. It is generous, for a loaded machine. */
export const TIMEOUT_MS = 30_000;

export interface Reply {
  /** 0 if the connection failed before the reply was whole. */
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

export interface RequestOptions {
  readonly body?: Buffer | string | Readable | undefined;
  readonly json?: unknown;
  readonly headers?: OutgoingHttpHeaders;
  /** `false` reads the reply to its end, and keeps none of it. */
  readonly isBodyWanted?: boolean;
}

/** An event stream never ends, so its reply is returned after the first event. This function closes the stream. */
export interface OpenReply extends Reply {
  readonly leave?: () => void;
}

export interface Refusal {
  readonly errorCode: number;
  readonly description: string;
  readonly detail: string;
}

const LOST: Reply = { status: 0, headers: {}, body: Buffer.alloc(0) };

export const AUTH_REQUEST = {
  app: { name: 'Rig', id: 'rig', vendor: 'rig', version: '1' },
  permissions: ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'],
};

export const jsonOf = ({ body }: Reply): unknown => JSON.parse(String(body));

export const succeeded = ({ status }: Reply): boolean => status >= 200 && status < 300;

export const show = ({ status, body }: Reply): string => `${status} ${String(body.subarray(0, 300))}`;

/** The address, in base64, that a name has in the namespace `GLOBAL`. */
export const addressOf = (name: string): string => createHash('sha256').update(name).digest('base64');

export const watchPath = (...urls: string[]): string =>
  `/v1/watch?${urls.map((url) => `url=${encodeURIComponent(url)}`).join('&')}`;

export function assertRefused(reply: Reply, status: number, errorCode: number, mention = /\S/): void {
  assert.equal(reply.status, status, show(reply));
  const refusal = jsonOf(reply) as Refusal;
  assert.equal(refusal.errorCode, errorCode, show(reply));
  assert.match(refusal.detail, mention);
}

function collect(response: IncomingMessage, isBodyWanted: boolean, resolve: (reply: OpenReply) => void): void {
  const { statusCode: status = 0, headers } = response;
  if (headers['content-type']?.startsWith('text/event-stream')) {
    response.once('data', (body: Buffer) => {
      response.socket.setTimeout(0);
      resolve({ status, headers, body, leave: () => response.destroy() });
    });
  }
  const pieces: Buffer[] = [];
  response.on('data', (piece: Buffer) => isBodyWanted && pieces.push(piece));
  response.on('error', () => resolve(LOST));
  response.on('end', () => resolve({ status, headers, body: Buffer.concat(pieces) }));
}

/** Plain HTTP with a token. It sends paths as they are given, never retries, and throws only on a hang. */
export class Client {
  readonly port: number;

  constructor(
    url: string,
    /** The headers that are sent with every request. */
    readonly headers: Readonly<Record<string, string>> = {},
    private readonly agent = new Agent({ keepAlive: true }),
    private readonly timeoutMs = TIMEOUT_MS,
  ) {
    this.port = Number(new URL(url).port);
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  get token(): string | undefined {
    return this.headers.authorization?.replace('Bearer ', '');
  }

  withToken(token: string | undefined): Client {
    const headers = Object.fromEntries(Object.entries(this.headers).filter(([name]) => name !== 'authorization'));
    if (token) headers.authorization = `Bearer ${token}`;
    return new Client(this.url, headers, this.agent, this.timeoutMs);
  }

  /** A client with a longer timeout, for requests that are meant to take long. */
  withLongTimeout(): Client {
    return new Client(this.url, this.headers, this.agent, 20 * TIMEOUT_MS);
  }

  async authorised(account = 'default'): Promise<Client> {
    const requestOptions = { json: AUTH_REQUEST, headers: { 'safe-account': account } };
    return this.withToken((await this.json<{ token: string }>('POST', '/auth', requestOptions)).token);
  }

  send(method: string, path: string, requestOptions: RequestOptions = {}): Promise<OpenReply> {
    return new Promise((resolve, reject) => {
      const sent = this.begin(method, path, requestOptions, this.timeoutMs);
      sent.on('response', (response) => collect(response, requestOptions.isBodyWanted ?? true, resolve));
      sent.on('error', () => resolve(LOST));
      sent.on('timeout', () => {
        reject(new Error(`${method} ${path} hangs`));
        sent.destroy();
      });
    });
  }

  /** A reply that must be a 200, with its body still to be read. */
  async stream(path: string): Promise<IncomingMessage> {
    const [response] = (await once(this.begin('GET', path, {}), 'response')) as [IncomingMessage];
    assert.equal(response.statusCode, 200, path);
    return response;
  }

  /** A request that must succeed. */
  async must(method: string, path: string, requestOptions?: RequestOptions): Promise<OpenReply> {
    const reply = await this.send(method, path, requestOptions);
    if (!succeeded(reply)) assert.fail(`${method} ${path} gave ${show(reply)}`);
    return reply;
  }

  async json<T>(method: string, path: string, requestOptions?: RequestOptions): Promise<T> {
    return jsonOf(await this.must(method, path, requestOptions)) as T;
  }

  async handle(method: string, path: string, requestOptions?: RequestOptions): Promise<number> {
    return (await this.json<{ handleId: number }>(method, path, requestOptions)).handleId;
  }

  /** Closes the connections that are kept alive, those of `withToken` too. */
  hangUp(): void {
    this.agent.destroy();
  }

  private begin(method: string, path: string, requestOptions: RequestOptions, timeout?: number): ClientRequest {
    const { json, body = json === undefined ? '' : JSON.stringify(json) } = requestOptions;
    const { port, agent } = this;
    const headers = { ...this.headers, ...requestOptions.headers };
    const sent = request({ host: '127.0.0.1', port, agent, method, path, headers, timeout });
    if (body instanceof Readable) return body.pipe(sent);
    // Node sets no Content-Length for the body of a GET or a DELETE.
    return sent
      .setHeader('content-length', Buffer.byteLength(body))
      .end(Buffer.isBuffer(body) ? body : Buffer.from(body));
  }
}
