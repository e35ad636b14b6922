import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { Agent, type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { Readable } from 'node:stream';
import { PATIENCE_MS } from './scenario';

export interface Reply {
  /** 0 if the connection failed before the reply was whole. */
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

export interface Sending {
  readonly body?: Buffer | string | Readable | undefined;
  readonly json?: unknown;
  readonly headers?: OutgoingHttpHeaders;
  /** `false` reads the reply to its end, and keeps none of it. */
  readonly isBodyWanted?: boolean;
}

/** A stream of events never ends, so its reply is given once an event has come, with the means to leave it. */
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
  app: { name: 'Soak', id: 'soak', vendor: 'soak', version: '1' },
  permissions: ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'],
};

export const jsonOf = ({ body }: Reply): unknown => JSON.parse(String(body));

export const succeeded = ({ status }: Reply): boolean => status >= 200 && status < 300;

export const show = ({ status, body }: Reply): string => `${status} ${String(body.subarray(0, 300))}`;

/** The address, in base64, that a name has on `/v1` for this client. */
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
    private readonly url: string,
    readonly token?: string,
    private readonly agent = new Agent({ keepAlive: true }),
    private readonly patienceMs = PATIENCE_MS,
  ) {
    this.port = Number(new URL(url).port);
  }

  withToken(token: string | undefined): Client {
    return new Client(this.url, token, this.agent, this.patienceMs);
  }

  /** For requests that are meant to take long. */
  patient(): Client {
    return new Client(this.url, this.token, this.agent, 20 * PATIENCE_MS);
  }

  async authorised(account = 'default'): Promise<Client> {
    const sending = { json: AUTH_REQUEST, headers: { 'safe-account': account } };
    return this.withToken((await this.json<{ token: string }>('POST', '/auth', sending)).token);
  }

  send(method: string, path: string, sending: Sending = {}): Promise<OpenReply> {
    const { json, body = JSON.stringify(json), headers, isBodyWanted = true } = sending;
    return new Promise((resolve, reject) => {
      const all = { namespace: 'GLOBAL', ...(this.token && { authorization: `Bearer ${this.token}` }), ...headers };
      const { port, agent } = this;
      const sent = request({ host: '127.0.0.1', port, agent, method, path, headers: all, timeout: this.patienceMs });
      sent.on('response', (response) => collect(response, isBodyWanted, resolve)).on('error', () => resolve(LOST));
      sent.on('timeout', () => {
        reject(new Error(`${method} ${path} hangs`));
        sent.destroy();
      });
      if (body instanceof Readable) return void body.pipe(sent);
      // Node frames no body of a GET or a DELETE by itself.
      const bytes = Buffer.isBuffer(body) ? body : Buffer.from((body as string | undefined) ?? '');
      sent.setHeader('content-length', bytes.length).end(bytes);
    });
  }

  /** A request that must succeed. */
  async must(method: string, path: string, sending?: Sending): Promise<OpenReply> {
    const reply = await this.send(method, path, sending);
    if (!succeeded(reply)) assert.fail(`${method} ${path} gave ${show(reply)}`);
    return reply;
  }

  async json<T>(method: string, path: string, sending?: Sending): Promise<T> {
    return jsonOf(await this.must(method, path, sending)) as T;
  }

  async handle(method: string, path: string, sending?: Sending): Promise<number> {
    return (await this.json<{ handleId: number }>(method, path, sending)).handleId;
  }

  /** Closes the connections that are kept alive, those of `withToken` too. */
  hangUp(): void {
    this.agent.destroy();
  }
}
