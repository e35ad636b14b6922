import type { TimerOptions } from 'node:timers';
import { scheduler } from 'node:timers/promises';

/*
 * The build substitutes this module for `node:timers/promises`. Fake timers replace that module's functions, possibly
 * before the library loads, but they do not replace the methods of the scheduler's class.
 */

const methods = Object.getPrototypeOf(scheduler) as typeof scheduler;

export const setImmediate = (): Promise<void> => methods.yield.call(scheduler);

export const setTimeout = <T>(delayMs: number, value?: T, options?: TimerOptions): Promise<T | undefined> =>
  methods.wait.call(scheduler, delayMs, options).then(() => value);

export default { setImmediate, setTimeout };
