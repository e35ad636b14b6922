import type { Server } from 'node:http';
import { createServer, type Server as NetServer } from 'node:net';
import type { Duplex } from 'node:stream';

/** What holds for every request of a connection, because of the way that it came. */
export interface SocketTags {
  /** The account of its authorisations that name none. */
  readonly account?: string;
  /** The `.safenet` host that it is a tunnel to. */
  readonly tunnel?: string;
}

const TAGS = Symbol('marks');
const NO_TAGS: SocketTags = {};

type TaggedSocket = Duplex & { [TAGS]?: SocketTags };

export const tagsOf = (socket: TaggedSocket): SocketTags => socket[TAGS] ?? NO_TAGS;

/** Has the server read requests from a connection that is already open. */
export function injectConnection(server: Server, socket: TaggedSocket, tags: SocketTags): void {
  socket[TAGS] = { ...tagsOf(socket), ...tags };
  server.emit('connection', socket);
}

/** A further port for the server, which has yet to be bound. */
export const createFrontServer = (server: Server, tags = NO_TAGS): NetServer =>
  createServer({ allowHalfOpen: true, noDelay: true }, (socket) => injectConnection(server, socket, tags));
