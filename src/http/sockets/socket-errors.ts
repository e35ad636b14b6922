import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { badRequest, type LauncherError } from '../../core/errors';
import { refusalOf } from '../route/error-reply';
import { JSON_TYPE } from '../route/replies';

/** Room for a deep path of long, percent-encoded names. */
export const MAX_HEAD_BYTES = 64 * 1024;

/** Writes an error reply directly to the socket, for a request that never reaches a route. */
export function refuseOnSocket(socket: Duplex, error: LauncherError): void {
  const { status, ...fields } = refusalOf(error, false);
  const body = JSON.stringify(fields);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    `Content-Type: ${JSON_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Access-Control-Allow-Origin: *',
    'Connection: close',
  ];
  socket.on('error', () => socket.destroy());
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

const REASONS: Readonly<Record<string, string>> = {
  HPE_HEADER_OVERFLOW: `The URL and the headers may take ${MAX_HEAD_BYTES} bytes in all`,
  HPE_INVALID_URL:
    'The URL must start with / and hold only printable ASCII: percent-encode other characters as UTF-8, so é is %C3%A9',
};

/** Refuses a request that is not valid HTTP, or whose URL and headers are too long. */
export function refuseUnparsable({ code = '', message }: NodeJS.ErrnoException, socket: Duplex): void {
  if (socket.writable) refuseOnSocket(socket, badRequest('Invalid request', `${REASONS[code] ?? message}.`));
  else socket.destroy();
}
