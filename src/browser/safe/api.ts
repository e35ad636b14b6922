import { Buffer } from 'buffer';
import { API } from './launcher-urls';

/** Open routes take a call with no token, which apps spell in several ways. */
export type Token = string | null | undefined;

/** One request: its method, its path below the API's root, and whatever else `fetch` needs. */
export type ApiRequest = readonly [
  method: string,
  path: string,
  init?: { body: BodyInit; headers?: Record<string, string> },
];

/** The launcher's refusal. Apps look for the status in the message, in `status`, or in both. */
class Refusal extends Error {
  readonly status: number;
  readonly statusText: string;
  readonly errorCode: number;
  readonly description: string;
  readonly detail: string;

  constructor({ status, statusText }: Response, body: Pick<Refusal, 'errorCode' | 'description' | 'detail'>) {
    super(`${status} ${statusText}: ${body.description}. ${body.detail}`.trim());
    this.status = status;
    this.statusText = statusText;
    this.errorCode = body.errorCode;
    this.description = body.description;
    this.detail = body.detail;
  }
}

async function refusalOf(response: Response): Promise<Refusal> {
  if (response.headers.get('Content-Type')?.includes('json')) {
    return new Refusal(response, (await response.json()) as Refusal);
  }
  // A denied authorisation is bare text.
  return new Refusal(response, { errorCode: response.status, description: await response.text(), detail: '' });
}

export async function send(token: Token, [method, path, init]: ApiRequest): Promise<Response> {
  const headers = { ...init?.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(API.href + path, { ...init, method, headers });
  if (response.ok) return response;
  // The refusal of a HEAD has no body to give its code.
  if (method === 'HEAD') return send(token, ['GET', path]);
  throw await refusalOf(response);
}

export const withJson = (value: unknown): ApiRequest[2] => ({
  body: JSON.stringify(value),
  headers: { 'Content-Type': 'application/json' },
});

export const bufferOf = async (response: Response): Promise<Buffer> => Buffer.from(await response.arrayBuffer());

/** Apps of October 2016 look for a result under this key of the response. */
export function offeringItself<T>(result: T): T {
  const key = '__parsedResponseBody__';
  if (typeof result !== 'object' || result === null || key in result) return result;
  return Object.defineProperty(result, key, { value: result, writable: true, configurable: true });
}

export const jsonOf = async (response: Response): Promise<unknown> => offeringItself<unknown>(await response.json());

/** A row of the tables: it takes a token and then the arguments of `describe`, and resolves to what `read` gives. */
const resolvingTo =
  <Result>(read: (response: Response) => Result | Promise<Result>) =>
  <Args extends unknown[]>(describe: (...args: Args) => ApiRequest | Promise<ApiRequest>) =>
  async (token: Token, ...args: Args): Promise<Result> =>
    read(await send(token, await describe(...args)));

export const json = resolvingTo(jsonOf);
/** For the routes that send `{}`, or `OK` under `--legacy`. */
export const emptyObject = resolvingTo(() => offeringItself({}));
export const buffer = resolvingTo(bufferOf);
export const response = resolvingTo((whole) => whole);
export const headers = resolvingTo((whole) => whole.headers);
export const done = resolvingTo(() => true);

/** For `catch`: a refusal with this status becomes `false`, and any other failure goes on. */
export const falseOn =
  (status: number) =>
  (error: unknown): false => {
    if (error instanceof Refusal && error.status === status) return false;
    throw error;
  };
