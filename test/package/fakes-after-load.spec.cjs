/* global expect, jest, test, vi */
const runner = typeof jest === 'undefined' ? vi : jest;

require('./suite.cjs')(test, async () => {
  expect(runner.getTimerCount()).toBe(0);
  await runner.runAllTimersAsync();
});
runner.useFakeTimers();
