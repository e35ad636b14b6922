/** Node warns of a leak at a signal's eleventh listener, so all the calls that share a signal share one listener. */
const callbacksBySignal = new WeakMap<AbortSignal, Set<() => void>>();

function callbacksOf(signal: AbortSignal): Set<() => void> {
  const known = callbacksBySignal.get(signal);
  if (known) return known;
  const callbacks = new Set<() => void>();
  callbacksBySignal.set(signal, callbacks);
  signal.addEventListener('abort', () => {
    for (const callback of callbacks) callback();
  });
  return callbacks;
}

/** Calls `callback` when the signal aborts. Returns the function that cancels this. */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  const callbacks = signal && callbacksOf(signal).add(callback);
  return () => callbacks?.delete(callback);
}

/** Runs `work` with a signal of its own, and rejects as soon as `signal` aborts, whether or not the work has ended. */
export async function abortable<T>(
  signal: AbortSignal | undefined,
  work: (ownSignal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (signal?.aborted) throw signal.reason;
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    const cancel = onAbort(signal, () => {
      reject(signal?.reason as Error);
      controller.abort();
    });
    void work(controller.signal).then(resolve, reject).finally(cancel);
  });
}

export const sleep = (ms: number, signal: AbortSignal | undefined): Promise<void> =>
  abortable(
    signal,
    (ownSignal) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, ms);
        ownSignal.addEventListener('abort', () => clearTimeout(timer));
      }),
  );

/** Waits before a retry: 100 ms after the first failure, and twice as long after each further one, up to 2 s. */
export const backOff = (earlierFailures: number, signal: AbortSignal | undefined): Promise<void> =>
  sleep(Math.min(100 * 2 ** earlierFailures, 2000), signal);
