import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { safenetLabels } from '../../core/host-names';
import { refuseOnSocket } from '../../http/sockets/socket-errors';
import { injectConnection, tagsOf } from '../../http/sockets/socket-tags';
import { notAProxy } from './gateway';

/** Handles `CONNECT`, which some clients use even for plain HTTP. The tunnel leads back into this server. */
export function answerConnect(this: Server, { url = '' }: IncomingMessage, socket: Duplex, head: Buffer): void {
  const [, host = ''] = /^([\w.-]+):80$/.exec(url.toLowerCase()) ?? [];
  if (safenetLabels(host) === undefined || tagsOf(socket).tunnel) return refuseOnSocket(socket, notAProxy());
  socket.write('HTTP/1.1 200 Connection Established\r\n\r\n');
  socket.unshift(head);
  injectConnection(this, socket, { tunnel: host });
}
