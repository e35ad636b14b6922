import { nextTurn } from '../../platform/next-turn';

/**
 * Gives a function that waits until the event loop has read every request that is ready. Requests that start
 * together then pass each stage together: its code stays in the CPU's cache, the store serves them in one
 * transaction, and their replies wake the client once. `begin` runs once for them all.
 */
export function batchPerTurn<T>(begin: () => Promise<T>): () => Promise<T> {
  let turn: Promise<T> | undefined;
  return () =>
    (turn ??= nextTurn().then(() => {
      turn = undefined;
      return begin();
    }));
}
