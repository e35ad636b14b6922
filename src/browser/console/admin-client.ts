import { ApiError, NoReplyError } from './errors';

const TOKEN_KEY = 'admin-token';

/** The token lasts as long as the tab. */
export const adminToken = {
  get: (): string | null => sessionStorage.getItem(TOKEN_KEY),
  set: (token: string): void => sessionStorage.setItem(TOKEN_KEY, token),
};

export function credentials(): Record<string, string> {
  const token = adminToken.get();
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

/** Awaits a step of a request, which fails only if the connection does. */
export const orNoReply = <T>(method: string, step: Promise<T>): Promise<T> =>
  step.catch(() => Promise.reject(new NoReplyError(method)));

export async function send(method: string, path: string, body?: object): Promise<Response> {
  const init = { method, headers: credentials(), body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await orNoReply(method, fetch(`/_admin/${path}`, init));
  if (!response.ok) throw new ApiError(response.status, await orNoReply(method, response.text()));
  return response;
}

export const sendForJson = async <T>(method: string, path: string, body?: object): Promise<T> =>
  orNoReply(method, (await send(method, path, body)).json() as Promise<T>);

export const read = <T>(path: string): Promise<T> => sendForJson('GET', path);

/** Yields all of the body received so far after each piece, until the body ends or reaches `limit` bytes. */
export async function* accumulate({ body }: Response, limit: number): AsyncIterable<Blob> {
  const reader = body?.getReader();
  for (let all = new Blob(); reader && all.size < limit;) {
    const { value } = await orNoReply('GET', reader.read());
    if (!value) return;
    yield (all = new Blob([all, value]));
  }
  await reader?.cancel();
}

export const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await blob.arrayBuffer());

/** Fetches the first `limit` bytes of an admin route's reply. */
export async function readBytes(path: string, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  let all = new Blob();
  for await (all of accumulate(await send('GET', path), limit));
  return bytesOf(all.slice(0, limit));
}

/** Uploads a file, or downloads one if `upload` is absent. Uses XHR, since `fetch` cannot report upload progress. */
export async function transfer(
  method: string,
  path: string,
  upload: Blob | undefined,
  onProgress: (event: ProgressEvent) => void,
): Promise<Blob> {
  const request = new XMLHttpRequest();
  request.open(method, `/_admin/${path}`);
  request.responseType = 'blob';
  for (const [name, value] of Object.entries(credentials())) request.setRequestHeader(name, value);
  const target: XMLHttpRequestEventTarget = upload ? request.upload : request;
  target.addEventListener('progress', onProgress);
  await new Promise((resolve, reject) => {
    request.addEventListener('load', resolve);
    request.addEventListener('error', () => reject(new NoReplyError(method)));
    request.send(upload && new Blob([upload]));
  });
  const body = request.response as Blob;
  if (request.status !== 200) throw new ApiError(request.status, await body.text());
  return body;
}

/** Long enough for the browser to have begun saving the file. */
const KEEP_DOWNLOAD_MS = 60_000;

export function saveAs(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
