const TICK_MS = 250;
const TICKS_UNTIL_PROBE = 2;
const TICKS_UNTIL_OUTAGE = 12;

interface WatchdogOptions {
  /** Settles, either way, as soon as the server shows any sign of life. */
  readonly probe: () => Promise<unknown>;
  /** Drops every connection, that of a probe too. */
  readonly hangUp: () => void;
}

export const outage = (): Error => new Error('the database does not answer');

/**
 * Tells a server that is silent from one that is slow, which no timeout on a query can. Once it is silent, every
 * call fails at once, until a probe gets through. Silence is counted in ticks, so a pause of this process is none.
 */
export class Watchdog {
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private silentTicks = 0;
  private isDown = false;
  private probe: Promise<unknown> | undefined;

  constructor(private readonly options: WatchdogOptions) {}

  watch<T>(call: () => Promise<T>): Promise<T> {
    if (this.isDown) return Promise.reject(outage());
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      call()
        .finally(() => {
          if (this.waiting.delete(reject)) this.silentTicks = 0;
        })
        .then(resolve, reject);
    });
  }

  stop(): void {
    clearInterval(this.timer);
    this.abandon(new Error('the store is closed'));
  }

  private tick(): void {
    if (this.waiting.size === 0 && !this.isDown) return;
    this.silentTicks += 1;
    if (this.silentTicks >= TICKS_UNTIL_OUTAGE) {
      this.isDown = true;
      this.abandon(outage());
    } else if (this.isDown || this.silentTicks >= TICKS_UNTIL_PROBE) {
      this.probe ??= this.startProbe();
    }
  }

  private startProbe(): Promise<unknown> {
    const heard = (): void => {
      // A probe that was hung up on says nothing of the server.
      if (this.probe === probe) {
        this.probe = undefined;
        this.silentTicks = 0;
        this.isDown = false;
      }
    };
    const probe: Promise<unknown> = this.options.probe().then(heard, heard);
    return probe;
  }

  private abandon(error: Error): void {
    this.probe = undefined;
    this.silentTicks = 0;
    for (const reject of this.waiting) reject(error);
    this.waiting.clear();
    this.options.hangUp();
  }
}
