import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Context, Exchange } from '../route/route';

/** Hears of silence on a connection. Between a whole request and its reply, that is the launcher at work. */
export function dropIfClientStalls(this: ServerResponse, socket: Socket): void {
  if (!this.req.complete || this.headersSent) socket.destroy();
}

/**
 * Runs a wait that is the launcher's doing, so the connection does not count as stalled meanwhile.
 * The signal aborts if the launcher closes or the client leaves, which looks the same as closing its sending side.
 */
export async function whileClientWaits<T>(
  { request, reply }: Exchange,
  { closing }: Context,
  wait: (over: AbortSignal) => Promise<T>,
): Promise<T> {
  const { socket } = request.raw;
  const stallTimeout = socket.timeout ?? 0;
  const over = new AbortController();
  const end = (): void => over.abort();
  if (closing.aborted || socket.destroyed || socket.readableEnded) end();
  closing.addEventListener('abort', end);
  reply.raw.once('close', end);
  // A reply that is queued behind another never hears that its connection has gone.
  socket.setMaxListeners(0).once('end', end).once('close', end).setTimeout(0);
  try {
    return await wait(over.signal);
  } finally {
    closing.removeEventListener('abort', end);
    socket.off('end', end).off('close', end).setTimeout(stallTimeout);
  }
}

/** Calls `react` once the reply has been sent, or can no longer be. */
export function onceReplyEnds({ request, reply }: Exchange, react: () => void): void {
  const { socket } = request.raw;
  if (reply.raw.closed || socket.destroyed) return react();
  function end(): void {
    reply.raw.off('close', end);
    socket.off('close', end);
    react();
  }
  reply.raw.once('close', end);
  // A reply that is queued behind another never hears that its connection has gone.
  socket.setMaxListeners(0).once('close', end);
}
