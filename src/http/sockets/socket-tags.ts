import type { Server } from 'node:http';
import { createServer, type Server as NetServer } from 'node:net';
import type { Duplex } from 'node:stream';

/** What holds for every request of a connection, because of the way that it came. */
export interface Marks {
  /** The account of its authorisations that name none. */
  readonly account?: string;
  /** The `.safenet` host that it is a tunnel to. */
  readonly tunnel?: string;
}

const MARKS = Symbol('marks');
const NO_MARKS: Marks = {};

type Connection = Duplex & { [MARKS]?: Marks };

export const marksOf = (socket: Connection): Marks => socket[MARKS] ?? NO_MARKS;

/** Has the server read requests from a connection that is already open. */
export function admit(server: Server, socket: Connection, marks: Marks): void {
  socket[MARKS] = { ...marksOf(socket), ...marks };
  server.emit('connection', socket);
}

/** A further port for the server, which has yet to be bound. */
export const entranceTo = (server: Server, marks = NO_MARKS): NetServer =>
  createServer({ allowHalfOpen: true, noDelay: true }, (socket) => admit(server, socket, marks));
