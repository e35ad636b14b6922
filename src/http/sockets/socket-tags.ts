import type { Server } from 'node:http';
import { createServer, type Server as NetServer } from 'node:net';
import type { Duplex } from 'node:stream';

/** Settings that apply to every request on a connection. They depend on how the connection was opened. */
export interface SocketTags {
  /** The account for a `POST /auth` that does not name one. */
  readonly account?: string;
  /** The `.safenet` host that the connection is a `CONNECT` tunnel to. */
  readonly tunnel?: string;
}

const TAGS = Symbol('marks');
const NO_TAGS: SocketTags = {};

type TaggedSocket = Duplex & { [TAGS]?: SocketTags };

export const tagsOf = (socket: TaggedSocket): SocketTags => socket[TAGS] ?? NO_TAGS;

/** Makes the server read requests from a connection that is already open. */
export function injectConnection(server: Server, socket: TaggedSocket, tags: SocketTags): void {
  socket[TAGS] = { ...tagsOf(socket), ...tags };
  server.emit('connection', socket);
}

/** Creates a TCP server, not yet listening, that tags its connections and passes them to `server`. */
export const createFrontServer = (server: Server, tags = NO_TAGS): NetServer =>
  createServer({ allowHalfOpen: true, noDelay: true }, (socket) => injectConnection(server, socket, tags));
