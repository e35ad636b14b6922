import { executionAsyncResource } from 'node:async_hooks';

/**
 * Node calls `process.nextTick` several times for each request, and makes a small object each time. If a full garbage
 * collection finds no such object alive, V8 forgets their shape, and from then on each call takes four times as long.
 * This keeps one of them alive for as long as the process runs.
 */
export function keepTicksFast(): void {
  process.nextTick(() => {
    const tick = executionAsyncResource();
    // The listener exists only to hold a reference to the object.
    process.once('exit', () => tick);
  });
}
