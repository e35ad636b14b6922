import { nextTurn } from '../../platform/next-turn';

/**
 * Returns a function that waits until the event loop has read every request that is ready, and runs `begin` once for
 * the whole batch. The batch then passes through each stage together: the stage's code stays in the CPU cache, the
 * store uses one transaction, and the replies wake the client once.
 */
export function batchPerTurn<T>(begin: () => Promise<T>): () => Promise<T> {
  let turn: Promise<T> | undefined;
  return () =>
    (turn ??= nextTurn().then(() => {
      turn = undefined;
      return begin();
    }));
}
