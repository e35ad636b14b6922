const TOKEN_KEY = 'admin-token';

/** An error that the launcher replied with. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    body: string,
  ) {
    super(detailOf(body) ?? `The launcher replied with status ${status}.`);
  }
}

function detailOf(body: string): string | undefined {
  try {
    return (JSON.parse(body) as { detail?: string }).detail;
  } catch {
    return undefined;
  }
}

/** The token lasts as long as the tab. */
export const adminToken = {
  get: (): string | null => sessionStorage.getItem(TOKEN_KEY),
  set: (token: string): void => sessionStorage.setItem(TOKEN_KEY, token),
};

function credentials(): Record<string, string> {
  const token = adminToken.get();
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

export async function send(method: string, path: string, body?: object): Promise<Response> {
  const response = await fetch(`/_admin/${path}`, { method, headers: credentials(), body: JSON.stringify(body) });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

export async function read<T>(
  path: string,
  query: Record<string, string | number | null | undefined> = {},
): Promise<T> {
  const given = Object.entries(query).flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, String(value)]]));
  const search = given.length > 0 ? `?${new URLSearchParams(given).toString()}` : '';
  return (await (await send('GET', path + search)).json()) as T;
}

/** Uploads a snapshot or, given none, downloads one. `fetch` cannot report the progress of an upload. */
export async function transferSnapshot(
  upload: Blob | undefined,
  onProgress: (event: ProgressEvent) => void,
): Promise<Blob> {
  const request = new XMLHttpRequest();
  request.open(upload ? 'PUT' : 'GET', '/_admin/snapshot');
  request.responseType = 'blob';
  for (const [name, value] of Object.entries(credentials())) request.setRequestHeader(name, value);
  const progressing: XMLHttpRequestEventTarget = upload ? request.upload : request;
  progressing.addEventListener('progress', onProgress);
  await new Promise((resolve, reject) => {
    request.addEventListener('load', resolve);
    request.addEventListener('error', () => reject(new Error('The connection broke during the transfer.')));
    request.send(upload);
  });
  const body = request.response as Blob;
  if (request.status !== 200) throw new Refusal(request.status, await body.text());
  return body;
}
