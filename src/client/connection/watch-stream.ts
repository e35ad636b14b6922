import { abortable } from './abort';
import type { Session } from './session';
import { backOff, schedule } from './timers';

/** An event of `/v1/watch`. The revision is `null` while the record is absent. */
interface WatchEvent {
  readonly url: string;
  readonly revision: string | null;
}

interface WatchHandlers {
  onEvent(event: WatchEvent): void;
  /** Called each time that the stream cannot be opened. */
  onError(error: unknown): void;
}

/** The launcher sends a heartbeat every 30 s, so a stream that is silent for this long has lost its connection. */
const MAX_SILENCE_MS = 75_000;

/** Yields the lines of a stream until it ends, breaks or falls silent. */
async function* linesOf({ body }: Response): AsyncIterable<string> {
  if (!body) return;
  const reader = (body as ReadableStream<Uint8Array>).getReader();
  const decoder = new TextDecoder();
  let unfinished = '';
  for (;;) {
    const cancelTimeout = schedule(MAX_SILENCE_MS, () => void reader.cancel().catch(() => undefined));
    const piece = await reader.read().catch(() => undefined);
    cancelTimeout();
    if (!piece?.value) return;
    const lines = (unfinished + decoder.decode(piece.value, { stream: true })).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/**
 * Follows the URLs until `signal` aborts, and reconnects whenever the stream ends. Each connection begins with an event
 * for every URL, so no change is missed in between.
 */
export async function watch(
  session: Session,
  urls: readonly string[],
  signal: AbortSignal,
  handlers: WatchHandlers,
): Promise<void> {
  let failures = 0;

  async function follow(ownSignal: AbortSignal): Promise<void> {
    const response = await session.open(
      { method: 'POST', path: '/v1/watch', json: { urls }, effect: 'read' },
      ownSignal,
    );
    for await (const line of linesOf(response)) {
      failures = 0;
      if (line.startsWith('data:')) handlers.onEvent(JSON.parse(line.slice('data:'.length)) as WatchEvent);
    }
  }

  while (!signal.aborted) {
    await abortable(signal, follow).catch((error: unknown) => {
      if (!signal.aborted) handlers.onError(error);
    });
    await backOff(failures++, signal).catch(() => undefined);
  }
}
