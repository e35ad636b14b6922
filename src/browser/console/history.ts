import { useLayoutEffect, useState } from 'preact/hooks';
import { currentAddress, type PageAddress } from './page-address';
import { mayDiscard } from './typed-text';

/** An entry of the tab's history. Its `index` is kept in `history.state`, so that a navigation can be undone. */
export interface HistoryEntry {
  readonly index: number;
  readonly address: PageAddress;
}

const storedIndex = (): number | undefined => (history.state as { index: number } | null)?.index;

/** The position at which each address was left. It lasts as long as the tab. */
const scrollPositions = {
  get: (hash: string): number => Number(sessionStorage.getItem(`scroll ${hash}`)),
  set: (hash: string, top: number): void => sessionStorage.setItem(`scroll ${hash}`, String(top)),
};

/** Scrolls to `top` as the view's data arrives and the page grows. Returns the function that stops this. */
function restoreScroll(top: number): () => void {
  const observer = new ResizeObserver(() => {
    scrollTo(0, top);
    if (scrollY >= Math.floor(top)) observer.disconnect();
  });
  observer.observe(document.body);
  const stop = (): void => observer.disconnect();
  for (const type of ['wheel', 'pointerdown', 'keydown']) addEventListener(type, stop, { once: true });
  return stop;
}

function followHistory(first: HistoryEntry, onChange: (entry: HistoryEntry) => void, signal: AbortSignal): void {
  let shown = first;
  let shownHash = location.hash;
  /** The entry that the user has just declined to go to. The browser takes a moment to come back from it. */
  let declinedIndex: number | undefined;
  let stopRestoring = restoreScroll(scrollPositions.get(shownHash));
  const saveScroll = (): void => scrollPositions.set(shownHash, scrollY);

  function scrollFor({ path, query }: PageAddress, isNew: boolean): void {
    saveScroll();
    stopRestoring();
    // The user returns to a page by Back or Forward, or by going up from a record to the list.
    const isReturn = !isNew || shown.address.path.startsWith(`${path}/`);
    if (isReturn) stopRestoring = restoreScroll(scrollPositions.get(location.hash));
    else if (path !== shown.address.path || query.after !== shown.address.query.after) scrollTo(0, 0);
  }

  function onNavigate(): void {
    const isNew = storedIndex() === undefined;
    if (!isNew && storedIndex() === declinedIndex) return;
    declinedIndex = undefined;
    // A link to the address that is shown replaces its entry, and any other link adds one.
    const index = storedIndex() ?? shown.index + (location.hash === shownHash ? 0 : 1);
    const next = { index, address: currentAddress() };
    history.replaceState({ index }, '');
    if (index !== shown.index) {
      // A view stays on the page while only its query changes, but a dialog closes.
      const removed = next.address.path === shown.address.path ? document.querySelector('dialog') : document;
      if (!mayDiscard(removed)) {
        declinedIndex = index;
        return history.go(shown.index - index);
      }
      scrollFor(next.address, isNew);
    }
    shown = next;
    shownHash = location.hash;
    onChange(next);
  }

  history.scrollRestoration = 'manual';
  history.replaceState({ index: first.index }, '');
  addEventListener('pagehide', saveScroll, { signal });
  addEventListener('popstate', onNavigate, { signal });
}

/** Returns the entry to show. It asks before a navigation loses typed text, and restores the scroll position on Back. */
export function useHistoryEntry(): HistoryEntry {
  const [entry, setEntry] = useState(() => ({ index: storedIndex() ?? 0, address: currentAddress() }));
  useLayoutEffect(() => {
    const controller = new AbortController();
    followHistory(entry, setEntry, controller.signal);
    return () => controller.abort();
  }, []);
  return entry;
}
