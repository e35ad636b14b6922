import type { ContentJson } from '../connection/batch-reader';
import type { Session } from '../connection/session';
import { getRequest } from '../connection/transport';
import { decode, type Decoded, type Format, fromBase64 } from '../encoding';
import { ClientError, CODE, hasStatus } from '../error';

/** A read of many records gives an error without its status. These are the statuses that a read alone would give. */
const STATUS_OF_CODE: Partial<Record<number, number>> = {
  [CODE.notForThisApp]: 403,
  [CODE.sealedForAnother]: 403,
  [CODE.needsToken]: 403,
  [CODE.noSuchData]: 404,
};

/** Decodes content that came with its record, or returns `undefined` if the launcher left it out. */
export function decodeInline<T>({ content, error }: ContentJson, format: Format): Decoded<T> | undefined {
  if (error) return { error: new ClientError(STATUS_OF_CODE[error.errorCode] ?? 400, error) };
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
    const request = getRequest(path, { 'If-Match': etagOf(version) });
    return decode((await session.send(request, { signal })).bytes, format);
  } catch (error) {
    if (error instanceof ClientError && hasStatus(error, 403, 404, 410)) return { error };
    throw error;
  }
}

export const etagOf = (version: number | undefined): string => (version === undefined ? '*' : `"${version}"`);
