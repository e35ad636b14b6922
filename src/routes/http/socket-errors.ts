import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { badRequest, type LauncherError } from '../../core/errors';
import { refusalOf } from './error-reply';
import { JSON_TYPE } from './replies';

/** Answers on a bare socket, for a request that never reaches a route. */
export function refuseOnSocket(socket: Duplex, error: LauncherError): void {
  const { status, ...fields } = refusalOf(error, false);
  const body = JSON.stringify(fields);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    `Content-Type: ${JSON_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  socket.on('error', () => socket.destroy());
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

/** For bytes that are not HTTP. */
export function refuseUnparsable(error: Error, socket: Duplex): void {
  if (socket.writable) refuseOnSocket(socket, badRequest('Invalid request', `${error.message}.`));
  else socket.destroy();
}
