import type { ContentJson } from '../connection/batch-reader';
import type { Session } from '../connection/session';
import { decode, type Decoded, type Format, fromBase64 } from '../encoding';
import { ClientError, CODE, type ErrorBody, hasStatus } from '../error';

/** A read of many records gives an error without its status. The content is either missing or not for this caller. */
const errorOf = (body: ErrorBody): ClientError => {
  const isForbidden = [-4, -11, -1520].includes(body.errorCode);
  return new ClientError(isForbidden ? 403 : body.errorCode === CODE.noSuchData ? 404 : 400, body);
};

/** Decodes content that came with its record, or returns `undefined` if the launcher left it out. */
export function decodeInline<T>({ content, error }: ContentJson, format: Format): Decoded<T> | undefined {
  if (error) return { error: errorOf(error) };
  return content === undefined ? undefined : decode(fromBase64(content), format);
}

interface ContentRequest {
  readonly path: string;
  /** With this, the read fails with a 412 if the record has changed since the caller saw it. */
  readonly version?: number;
  readonly format: Format;
  readonly signal: AbortSignal | undefined;
}

/** Reads one piece of content in a request of its own. A problem with the content itself is returned, not thrown. */
export async function readAlone<T>(
  session: Session,
  { path, version, format, signal }: ContentRequest,
): Promise<Decoded<T>> {
  try {
    const request = { method: 'GET', path, headers: { 'If-Match': etagOf(version) }, effect: 'read' } as const;
    return decode((await session.send(request, { signal })).bytes, format);
  } catch (error) {
    if (error instanceof ClientError && hasStatus(error, 403, 404, 410)) return { error };
    throw error;
  }
}

export const etagOf = (version: number | undefined): string => (version === undefined ? '*' : `"${version}"`);
