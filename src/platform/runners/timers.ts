import type { TimerOptions } from 'node:timers';
import { scheduler } from 'node:timers/promises';

/*
 * The build puts this in the place of `node:timers/promises`. Fake timers replace that module's functions, and
 * may do so before the library loads, but none reaches the methods of the scheduler's class.
 */

const methods = Object.getPrototypeOf(scheduler) as typeof scheduler;

export const setImmediate = (): Promise<void> => methods.yield.call(scheduler);

export const setTimeout = <T>(delayMs: number, value?: T, options?: TimerOptions): Promise<T | undefined> =>
  methods.wait.call(scheduler, delayMs, options).then(() => value);

export default { setImmediate, setTimeout };
