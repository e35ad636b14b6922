import { expect, onTestFinished, test, vi } from 'vitest';
import { ProgressLine } from '../../src/config/progress-line';

test('slow work shows its latest report on one line that fits, and quick work shows nothing', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const written: string[] = [];
  const terminal = { columns: 30, write: (text: string) => written.push(text) };
  const { show } = new ProgressLine(terminal as unknown as NodeJS.WriteStream);
  await show('Quick', () => vi.advanceTimersByTimeAsync(400));
  expect(written).toEqual([]);
  const failing = show('Publishing a/long/path/to/blog', async (report) => {
    report('3 of 9 files');
    await vi.advanceTimersByTimeAsync(2000);
    throw new Error('Full');
  });
  await expect(failing).rejects.toThrow('Full');
  expect(written.slice(-2)).toEqual(['\r\x1b[Kth/to/blog: 3 of 9 files, 2 s', '\r\x1b[K']);
  expect(vi.getTimerCount()).toBe(0);
});

test('the step that follows slow work is shown before it starts', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const write = vi.fn();
  const { show } = new ProgressLine({ write } as unknown as NodeJS.WriteStream);
  await show('Reading', () => vi.advanceTimersByTimeAsync(2000));
  await show('Storing', () => Promise.resolve(expect(write).toHaveBeenLastCalledWith('\r\x1b[KStoring')));
  await vi.advanceTimersByTimeAsync(1000);
  await show('Later', () => Promise.resolve(expect(write).toHaveBeenLastCalledWith('\r\x1b[K')));
});
