import timers from 'node:timers/promises';

// Captured when the module loads, so that a test's fake timers cannot stall the launcher.
export const { setImmediate: nextTurn } = timers;
