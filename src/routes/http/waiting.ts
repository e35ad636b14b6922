import type { Context, Exchange } from './route';

/**
 * Runs a wait that is the launcher's doing, so the connection does not count as stalled meanwhile.
 * The signal aborts if the client leaves, or the launcher closes.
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
  if (closing.aborted || socket.destroyed) end();
  closing.addEventListener('abort', end);
  reply.raw.once('close', end);
  socket.setTimeout(0);
  try {
    return await wait(over.signal);
  } finally {
    closing.removeEventListener('abort', end);
    socket.setTimeout(stallTimeout);
  }
}
