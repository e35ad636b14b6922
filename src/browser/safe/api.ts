import { Buffer } from 'buffer';
import { API } from './launcher-urls';

/** Open routes need no token. Apps then pass `null`, `undefined` or an empty string. */
export type Token = string | null | undefined;

/** One request: its method, its path below the API's root, and whatever else `fetch` needs. */
export type ApiRequest = readonly [
  method: string,
  path: string,
  init?: { body: BodyInit; headers?: Record<string, string> },
];

/** An error reply from the launcher. Apps look for the status in the message, in `status`, or in both. */
class ApiError extends Error {
  readonly status: number;
  readonly statusText: string;
  readonly errorCode: number;
  readonly description: string;
  readonly detail: string;

  constructor({ status, statusText }: Response, body: Pick<ApiError, 'errorCode' | 'description' | 'detail'>) {
    super(`${status} ${statusText}: ${body.description}. ${body.detail}`.trim());
    this.status = status;
    this.statusText = statusText;
    this.errorCode = body.errorCode;
    this.description = body.description;
    this.detail = body.detail;
  }
}

async function errorOf(response: Response): Promise<ApiError> {
  if (response.headers.get('Content-Type')?.includes('json')) {
    return new ApiError(response, (await response.json()) as ApiError);
  }
  // The reply to a denied authorisation is plain text.
  return new ApiError(response, { errorCode: response.status, description: await response.text(), detail: '' });
}

export async function send(token: Token, [method, path, init]: ApiRequest): Promise<Response> {
  const headers = { ...init?.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(API.href + path, { ...init, method, headers });
  if (response.ok) return response;
  // The reply to a HEAD has no body, so repeat the request as a GET to obtain the error code.
  if (method === 'HEAD') return send(token, ['GET', path]);
  throw await errorOf(response);
}

export const withJson = (value: unknown): ApiRequest[2] => ({
  body: JSON.stringify(value),
  headers: { 'Content-Type': 'application/json' },
});

export const bufferOf = async (response: Response): Promise<Buffer> => Buffer.from(await response.arrayBuffer());

/** Apps from October 2016 read a result from `__parsedResponseBody__`, so that property refers to the result. */
export function withParsedBody<T>(result: T): T {
  const key = '__parsedResponseBody__';
  if (typeof result !== 'object' || result === null || key in result) return result;
  return Object.defineProperty(result, key, { value: result, writable: true, configurable: true });
}

export const jsonOf = async (response: Response): Promise<unknown> => withParsedBody<unknown>(await response.json());

/** Builds API methods. A method takes a token and the arguments of `toRequest`, and resolves to `read`'s result. */
const methodReturning =
  <Result>(read: (response: Response) => Result | Promise<Result>) =>
  <Args extends unknown[]>(toRequest: (...args: Args) => ApiRequest | Promise<ApiRequest>) =>
  async (token: Token, ...args: Args): Promise<Result> =>
    read(await send(token, await toRequest(...args)));

export const json = methodReturning(jsonOf);
/** For the routes that send `{}`, or `OK` under `--legacy`. */
export const emptyObject = methodReturning(() => withParsedBody({}));
export const buffer = methodReturning(bufferOf);
export const response = methodReturning((whole) => whole);
export const headers = methodReturning((whole) => whole.headers);
export const done = methodReturning(() => true);

/** A `catch` callback that returns `false` for an error reply with this status, and rethrows any other error. */
export const falseOn =
  (status: number) =>
  (error: unknown): false => {
    if (error instanceof ApiError && error.status === status) return false;
    throw error;
  };
