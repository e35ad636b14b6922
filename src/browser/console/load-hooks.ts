import { useEffect, useState } from 'preact/hooks';
import { read } from './admin-client';

const PAUSE_MS = 1000;

/** A slow read, such as a search of a million records, is followed by a pause this many times as long. */
const REST_RATIO = 4;

const changes = new EventTarget();

/** Has everything on the page read again, at once. */
export const refresh = (): void => void changes.dispatchEvent(new Event('change'));

export interface Live<T> {
  /** While a new path is being read, this is still what the one before gave. */
  readonly data?: T | undefined;
  readonly error?: Error | undefined;
  readonly isLoading: boolean;
}

export const asError = (cause: unknown): Error => (cause instanceof Error ? cause : new Error(String(cause)));

/** Reads an admin route again and again, never two at once, so an old reply cannot overwrite a newer one. */
export function useLive<T>(path: string): Live<T> {
  const [latest, setLatest] = useState<{ path?: string; data?: T; error?: Error }>({});
  useEffect(() => {
    const over = new AbortController();
    let prompts = 0;
    let wake: (() => void) | undefined;
    function prompt(): void {
      prompts += 1;
      wake?.();
    }
    async function follow(): Promise<void> {
      for (;;) {
        const answered = prompts;
        const began = performance.now();
        const outcome = await read<T>(path).then(
          (data) => ({ data }),
          (cause: unknown) => ({ error: asError(cause) }),
        );
        if (over.signal.aborted) return;
        setLatest({ path, ...outcome });
        const pause = answered === prompts ? Math.max(PAUSE_MS, (performance.now() - began) * REST_RATIO) : 0;
        await new Promise<void>((resolve) => {
          const timer = setTimeout((wake = resolve), pause);
          over.signal.onabort = () => clearTimeout(timer);
        });
      }
    }
    changes.addEventListener('change', prompt, over);
    // A browser slows the timers of a tab that is out of sight.
    document.addEventListener('visibilitychange', prompt, over);
    void follow();
    return () => over.abort();
  }, [path]);
  return { ...latest, isLoading: latest.path !== path };
}

/** Works something out once for each `key`, and never gives the answer for another. */
export function useOnce<T>(key: string, load: () => Promise<T>): Live<T> {
  const [latest, setLatest] = useState<{ key?: string; data?: T; error?: Error }>({});
  useEffect(() => {
    let isWanted = true;
    void load().then(
      (data) => isWanted && setLatest({ key, data }),
      (cause: unknown) => isWanted && setLatest({ key, error: asError(cause) }),
    );
    return () => (isWanted = false);
  }, [key]);
  return latest.key === key ? { ...latest, isLoading: false } : { isLoading: true };
}
