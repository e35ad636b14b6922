import timers from 'node:timers/promises';

// Taken at load, so that a test's fake timers cannot stall the launcher.
const { setImmediate: nextTurn } = timers;

/**
 * Gives a function that waits until the event loop has read every request that is ready. Requests that start
 * together then pass each stage together: its code stays in the CPU's cache, the store serves them in one
 * transaction, and their replies wake the client once.
 */
export function turnTaker(): () => Promise<void> {
  let turn: Promise<void> | undefined;
  return () => (turn ??= nextTurn().then(() => (turn = undefined)));
}
