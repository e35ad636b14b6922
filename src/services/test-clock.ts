import type { Clock } from '../core/clock';
import { invalidField } from '../core/errors';

/** Past the year 9999, ISO 8601 and HTTP dates change their form. */
const LAST_MOMENT = Date.UTC(9999, 0);

/** A clock that a test can move forwards, and put back. */
export class TestClock {
  private offsetMs = 0;

  constructor(private readonly base: Clock) {}

  readonly now: Clock = () => this.base() + this.offsetMs;

  /** How far the clock has been moved, in milliseconds. */
  get offset(): number {
    return this.offsetMs;
  }

  advance(seconds: number): void {
    if (!(seconds >= 0 && this.now() + seconds * 1000 < LAST_MOMENT)) {
      throw invalidField('advanceSeconds', 'be 0 or more, and stay before the year 9999');
    }
    this.offsetMs += Math.round(seconds * 1000);
  }

  reset(): void {
    this.offsetMs = 0;
  }
}
