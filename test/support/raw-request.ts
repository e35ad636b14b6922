import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

/** Sends a request line that an HTTP client would tidy up or refuse. */
export async function rawRequest(url: string, line: string, headers: Record<string, string> = {}) {
  const { hostname, host, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  await once(socket, 'connect');
  const fields = Object.entries({ Host: host, Connection: 'close', ...headers }).map((field) => field.join(': '));
  socket.write([`${line} HTTP/1.1`, ...fields, '', ''].join('\r\n'));
  const reply = await text(socket);
  return { status: Number(reply.split(' ')[1]), text: reply.slice(reply.indexOf('\r\n\r\n') + 4) };
}
