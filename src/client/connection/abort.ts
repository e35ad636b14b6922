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

/** Work that several callers wait for. It is aborted once all of them have aborted. */
export class SharedWork<T> {
  readonly result: Promise<T>;
  private readonly controller = new AbortController();
  private waiters = 0;
  private hasEnded = false;

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    this.result = work(this.controller.signal).finally(() => (this.hasEnded = true));
  }

  get isRunning(): boolean {
    return !this.hasEnded && !this.controller.signal.aborted;
  }

  wait(signal: AbortSignal | undefined): Promise<T> {
    return abortable(signal, (ownSignal) => {
      this.waiters += 1;
      ownSignal.addEventListener('abort', () => {
        if (--this.waiters === 0) this.controller.abort();
      });
      return this.result;
    });
  }
}
