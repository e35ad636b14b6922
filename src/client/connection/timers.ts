import { abortable } from './abort';

/** These are taken when the module loads, so that a test which later fakes the timers does not stall the client. */
const realSetTimeout = globalThis.setTimeout;
const realClearTimeout = globalThis.clearTimeout;

/** Calls `callback` after `ms`. Returns the function that cancels this. */
export function schedule(ms: number, callback: () => void): () => void {
  const timer = realSetTimeout(callback, ms);
  return () => realClearTimeout(timer);
}

export const sleep = (ms: number, signal: AbortSignal | undefined): Promise<void> =>
  abortable(
    signal,
    (ownSignal) => new Promise((resolve) => ownSignal.addEventListener('abort', schedule(ms, resolve))),
  );

/** Waits before a retry: 100 ms after the first failure, and twice as long after each further one, up to 2 s. */
export const backOff = (earlierFailures: number, signal: AbortSignal | undefined): Promise<void> =>
  sleep(Math.min(100 * 2 ** earlierFailures, 2000), signal);
