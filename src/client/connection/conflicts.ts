import { hasStatus } from '../error';
import { abortable } from './abort';
import { TaskQueue } from './task-queue';
import { sleep } from './timers';

const MAX_ATTEMPTS = 50;
const PAUSE_PER_ATTEMPT_MS = 4;

/** Runs `work` again while the launcher says that the version it read is stale. Random pauses keep rivals apart. */
export async function retryConflicts<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !hasStatus(error, 412)) throw error;
    }
    if (attempt > 1) await sleep(Math.random() * attempt * PAUSE_PER_ATTEMPT_MS, signal);
  }
}

/** Runs one client's updates of a record in the order of the calls, so that they conflict only with other clients. */
export class UpdateQueues {
  private readonly byUrl = new Map<string, TaskQueue>();

  run<T>(url: string, signal: AbortSignal | undefined, update: () => Promise<T>): Promise<T> {
    return abortable(signal, () => {
      const queue = this.byUrl.get(url) ?? new TaskQueue(1);
      this.byUrl.set(url, queue);
      return queue
        .run(() => abortable(signal, () => retryConflicts(signal, update)))
        .finally(() => {
          if (queue.isIdle) this.byUrl.delete(url);
        });
    });
  }
}
