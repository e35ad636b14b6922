import { type Bytes, decode, encode, toByteString } from '../encoding';
import { ClientError, type ErrorBody, hasStatus, invalidArgument } from '../error';
import { definedEntries, type Query } from '../urls';
import { abortable } from './abort';
import { TaskQueue } from './task-queue';
import { backOff } from './timers';

/** The part of `fetch` that the client uses. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface ApiRequest {
  readonly method: string;
  readonly path: string;
  readonly headers?: Query;
  readonly json?: object | undefined;
  readonly body?: Bytes;
  /** A read changes nothing. A write is sent again after a lost reply, unless it is unrepeatable. */
  readonly effect: 'read' | 'write' | 'unrepeatable write';
}

export const getRequest = (path: string, headers?: Query): ApiRequest => ({
  method: 'GET',
  path,
  headers,
  effect: 'read',
});

export interface ApiReply {
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** A browser fails requests when too many are waiting, and Node opens a socket for each. */
const MAX_CONCURRENT_REQUESTS = 32;

/** Whether the launcher would have refused an earlier attempt in the same way, so that the write did not happen. */
const isDefiniteRefusal = ({ status }: ClientError): boolean =>
  status >= 400 && status < 500 && ![401, 429].includes(status);

const withRemark = (error: ClientError, remark: string): ClientError =>
  new ClientError(
    error.status,
    { errorCode: error.errorCode, description: error.description, detail: `${error.detail} ${remark}` },
    { cause: error.cause },
  );

/** `fetch` reports a header that it cannot send in the same way as a lost connection, so this checks it first. */
function headerOf([name, value]: [string, string]): [string, string] {
  if (/^$|^ | $|\p{Cc}/u.test(value)) throw invalidArgument(`${JSON.stringify(value)} is not a valid ${name}.`);
  return [name, toByteString(encode(value, 'text'))];
}

const headersOf = ({ headers, json }: ApiRequest): Record<string, string> =>
  Object.fromEntries(definedEntries({ ...headers, 'Content-Type': json && 'application/json' }).map(headerOf));

/** Sends HTTP requests to one launcher, and turns every failure into a `ClientError`. */
export class Transport {
  private readonly queue = new TaskQueue(MAX_CONCURRENT_REQUESTS);

  constructor(
    readonly url: string,
    private readonly fetch: Fetch,
    private readonly retries: number,
  ) {}

  /** Sends a request once, and resolves when a successful reply begins. */
  async open(request: ApiRequest, signal: AbortSignal): Promise<Response> {
    const { method, path, json, body = json && encode(json, 'json') } = request;
    const init = { method, headers: headersOf(request), body, signal };
    // A browser's `fetch` throws if it is called as a method of another object.
    const { fetch } = this;
    const response = await fetch(this.url + path, init).catch((cause: unknown) => this.failUnanswered(cause));
    if (response.ok) return response;
    const { status } = response;
    const refusal = decode<Partial<ErrorBody> | null>(await this.bytesOf(response), 'json').value;
    if (refusal?.errorCode !== undefined) throw new ClientError(status, refusal as ErrorBody);
    // This comes from a proxy, or from a launcher that is shutting down.
    if (status >= 500) this.failUnanswered(`Status ${status}`);
    const detail =
      status === 401 && path === '/auth'
        ? 'The user of the launcher denied this app access.'
        : `${this.url} answered with status ${status}, and not as a launcher does: check the url option.`;
    throw new ClientError(status, { errorCode: status, description: response.statusText, detail });
  }

  /** Sends a request once, and reads the whole reply. */
  exchange(request: ApiRequest, signal: AbortSignal | undefined): Promise<ApiReply> {
    return abortable(signal, (ownSignal) =>
      this.queue.run(async () => {
        const response = await this.open(request, ownSignal);
        return { headers: response.headers, bytes: await this.bytesOf(response) };
      }),
    );
  }

  /** Calls `send` again while the launcher does not answer. The final error says whether a write may have happened. */
  async retrying<T>(effect: ApiRequest['effect'], signal: AbortSignal | undefined, send: () => Promise<T>): Promise<T> {
    const retries = effect === 'unrepeatable write' ? 0 : this.retries;
    for (let attempt = 0; ; attempt++) {
      try {
        return await send();
      } catch (error) {
        if (!(error instanceof ClientError)) throw error;
        const isUnanswered = hasStatus(error, 0);
        if (isUnanswered && attempt < retries) await backOff(attempt, signal);
        else if (effect === 'read') throw isUnanswered ? withRemark(error, 'Nothing was changed.') : error;
        else if (isDefiniteRefusal(error) || (attempt === 0 && !isUnanswered)) throw error;
        else throw withRemark(error, 'The write may have happened.');
      }
    }
  }

  private async bytesOf(response: Response): Promise<Uint8Array> {
    return new Uint8Array(await response.arrayBuffer().catch((cause: unknown) => this.failUnanswered(cause)));
  }

  private failUnanswered(cause: unknown): never {
    const detail = `The launcher at ${this.url} did not answer.`;
    throw new ClientError(0, { errorCode: 0, description: 'No answer', detail }, { cause });
  }
}
