/* global expect, jest, test, vi */
const runner = typeof jest === 'undefined' ? vi : jest;

runner.useFakeTimers();
require('./suite.cjs')(test, async () => {
  expect(runner.getTimerCount()).toBe(0);
  await runner.runAllTimersAsync();
});
