const TOKEN_KEY = 'admin-token';

/** An error that the launcher replied with. */
export class ApiError extends Error {
  readonly errorCode: number | undefined;

  constructor(
    readonly status: number,
    body: string,
  ) {
    const { detail, errorCode } = fieldsOf(body);
    super(detail ?? `The launcher replied with status ${status}.`);
    this.errorCode = errorCode;
  }
}

function fieldsOf(body: string): { detail?: string; errorCode?: number } {
  try {
    return Object(JSON.parse(body)) as object;
  } catch {
    return {};
  }
}

/** The token lasts as long as the tab. */
export const adminToken = {
  get: (): string | null => sessionStorage.getItem(TOKEN_KEY),
  set: (token: string): void => sessionStorage.setItem(TOKEN_KEY, token),
};

export function credentials(): Record<string, string> {
  const token = adminToken.get();
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

export async function send(method: string, path: string, body?: object): Promise<Response> {
  const response = await fetch(`/_admin/${path}`, {
    method,
    headers: credentials(),
    body: body instanceof Blob ? body : JSON.stringify(body),
  });
  if (!response.ok) throw new ApiError(response.status, await response.text());
  return response;
}

export const read = async <T>(path: string): Promise<T> => (await send('GET', path)).json() as Promise<T>;

/** Yields all of the body received so far after each piece, until the body ends or reaches `limit` bytes. */
export async function* accumulate({ body }: Response, limit: number): AsyncIterable<Blob> {
  const reader = body?.getReader();
  for (let all = new Blob(); reader && all.size < limit;) {
    const { value } = await reader.read();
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
    request.addEventListener('error', () => reject(new Error('The connection broke during the transfer.')));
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
