import timers from 'node:timers/promises';

// Taken at load, so that a test's fake timers cannot stall the launcher.
export const { setImmediate: nextTurn } = timers;
