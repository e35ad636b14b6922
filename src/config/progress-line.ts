import type { WithProgress } from '../core/logger';
import { printable } from './terminal-line';

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;

const CLEAR_LINE = '\r\x1b[K';

/** The last line of a terminal, which is redrawn in place while slow work goes on. */
export class ProgressLine {
  private isShown = false;
  private slowWorkEndedAt = -Infinity;

  constructor(private readonly terminal: NodeJS.WriteStream) {}

  readonly show: WithProgress = async (task, work) => {
    const began = performance.now();
    // The next step of slow work is shown at once, because it may block the event loop and so the timer.
    if (began - this.slowWorkEndedAt < REDRAW_MS) this.draw(task);
    let detail = '';
    const timer = setInterval(() => {
      const elapsedMs = performance.now() - began;
      if (elapsedMs >= QUIET_MS) this.draw(`${task}: ${detail && `${detail}, `}${Math.round(elapsedMs / 1000)} s`);
    }, REDRAW_MS).unref();
    try {
      return await work((text) => (detail = text));
    } finally {
      clearInterval(timer);
      if (performance.now() - began >= QUIET_MS) this.slowWorkEndedAt = performance.now();
      this.clear();
    }
  };

  /** Call this before writing anything else to the terminal. */
  clear(): void {
    if (this.isShown) this.terminal.write(CLEAR_LINE);
    this.isShown = false;
  }

  private draw(text: string): void {
    // A line that wrapped could not be redrawn. Its end is kept, because that is the part that changes.
    this.terminal.write(CLEAR_LINE + printable(text).slice(1 - (this.terminal.columns || 80)));
    this.isShown = true;
  }
}
