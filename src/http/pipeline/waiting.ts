import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Context, Exchange } from '../route/route';

/** Handles a socket timeout. If the request is complete and the reply not begun, the client is not at fault. */
export function dropIfClientStalls(this: ServerResponse, socket: Socket): void {
  if (!this.req.complete || this.headersSent) socket.destroy();
}

/**
 * Runs `wait` with the stall timeout suspended, because the launcher is causing the delay. The signal aborts if the
 * launcher closes or the client disconnects. A half-close looks the same as a disconnect, so it aborts too.
 */
export async function whileClientWaits<T>(
  { request, reply }: Exchange,
  { closing }: Context,
  wait: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { socket } = request.raw;
  const stallTimeout = socket.timeout ?? 0;
  const cancel = new AbortController();
  const end = (): void => cancel.abort();
  if (closing.aborted || socket.destroyed || socket.readableEnded) end();
  closing.addEventListener('abort', end);
  reply.raw.once('close', end);
  // Listen on the socket too: a pipelined reply that is queued behind another gets no `close` event.
  socket.setMaxListeners(0).once('end', end).once('close', end).setTimeout(0);
  try {
    return await wait(cancel.signal);
  } finally {
    closing.removeEventListener('abort', end);
    socket.off('end', end).off('close', end).setTimeout(stallTimeout);
  }
}

/** Calls `callback` once the reply has been sent, or can no longer be sent. */
export function onceReplyEnds({ request, reply }: Exchange, callback: () => void): void {
  const { socket } = request.raw;
  if (reply.raw.closed || socket.destroyed) return callback();
  function end(): void {
    reply.raw.off('close', end);
    socket.off('close', end);
    callback();
  }
  reply.raw.once('close', end);
  // Listen on the socket too: a pipelined reply that is queued behind another gets no `close` event.
  socket.setMaxListeners(0).once('close', end);
}
