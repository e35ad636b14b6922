import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { read } from './admin-client';
import { asError, NoReplyError } from './errors';

const PAUSE_MS = 1000;

/** After a slow read, such as a search of a million records, polling pauses for this many times its duration. */
const BACKOFF_RATIO = 4;

const changes = new EventTarget();

/** Makes every `usePolling` on the page read again at once. */
export const refresh = (): void => void changes.dispatchEvent(new Event('change'));

export interface LoadState<T> {
  /** While `usePolling` loads a new path, this still holds the previous path's data. */
  readonly data?: T | undefined;
  readonly error?: Error | undefined;
  readonly isLoading: boolean;
}

const outcomeOf = <T>(loading: Promise<T>): Promise<{ data?: T; error?: Error }> =>
  loading.then(
    (data) => ({ data }),
    (cause: unknown) => ({ error: asError(cause) }),
  );

/** Polls an admin route. Requests never overlap, so an old reply cannot overwrite a newer one. */
export function usePolling<T>(path: string): LoadState<T> {
  const [latest, setLatest] = useState<{ path?: string; data?: T | undefined; error?: Error }>({});
  useEffect(() => {
    const controller = new AbortController();
    let refreshes = 0;
    let wake: (() => void) | undefined;
    function onRefresh(): void {
      refreshes += 1;
      wake?.();
    }
    async function poll(): Promise<void> {
      for (;;) {
        const refreshesBefore = refreshes;
        const began = performance.now();
        const outcome = await outcomeOf(read<T>(path));
        if (controller.signal.aborted) return;
        // While the launcher is down, the data stays, so that a form keeps its choices.
        const isDown = outcome.error instanceof NoReplyError;
        setLatest((last) => ({ path, data: isDown && last.path === path ? last.data : undefined, ...outcome }));
        const pause =
          refreshesBefore === refreshes ? Math.max(PAUSE_MS, (performance.now() - began) * BACKOFF_RATIO) : 0;
        await new Promise<void>((resolve) => {
          const timer = setTimeout((wake = resolve), pause);
          controller.signal.onabort = () => clearTimeout(timer);
        });
      }
    }
    changes.addEventListener('change', onRefresh, controller);
    // Browsers throttle timers in hidden tabs, so read again when the tab is shown.
    document.addEventListener('visibilitychange', onRefresh, controller);
    void poll();
    return () => controller.abort();
  }, [path]);
  return { ...latest, isLoading: latest.path !== path };
}

/** Runs `load` once, and again whenever `key` changes. It keeps trying while the launcher does not answer. */
export function useAsync<T>(load: () => Promise<T>, key = ''): LoadState<T> {
  const [latest, setLatest] = useState<{ key?: string; data?: T; error?: Error }>({});
  useEffect(() => {
    let isWanted = true;
    async function attempt(): Promise<void> {
      const outcome = await outcomeOf(load());
      if (!isWanted) return;
      setLatest({ key, ...outcome });
      if (outcome.error instanceof NoReplyError) setTimeout(() => isWanted && void attempt(), PAUSE_MS);
    }
    void attempt();
    return () => (isWanted = false);
  }, [key]);
  return latest.key === key ? { ...latest, isLoading: false } : { isLoading: true };
}

/** Returns a function that tells slow work whether its component is still on the page. */
export function useIsMounted(): () => boolean {
  const isMounted = useRef(true);
  useLayoutEffect(() => () => void (isMounted.current = false), []);
  return () => isMounted.current;
}
