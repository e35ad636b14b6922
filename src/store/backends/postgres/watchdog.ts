const TICK_MS = 250;
const TICKS_UNTIL_PROBE = 2;
const TICKS_UNTIL_OUTAGE = 12;

interface WatchdogOptions {
  /** Resolves or rejects as soon as the server responds in any way. */
  readonly probe: () => Promise<unknown>;
  /** Destroys every connection, including a probe's. */
  readonly disconnectAll: () => void;
}

export const outage = (): Error => new Error('the database does not answer');

/**
 * Distinguishes a silent server from a slow one, which a query timeout cannot do. Once the server counts as down, every
 * call fails immediately until a probe gets a response. It counts timer ticks, not elapsed time, so that a pause of
 * this process is not mistaken for an outage.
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
    const onResponse = (): void => {
      // A probe that `abandon` disconnected says nothing about the server.
      if (this.probe === probe) {
        this.probe = undefined;
        this.silentTicks = 0;
        this.isDown = false;
      }
    };
    const probe: Promise<unknown> = this.options.probe().then(onResponse, onResponse);
    return probe;
  }

  private abandon(error: Error): void {
    this.probe = undefined;
    this.silentTicks = 0;
    for (const reject of this.waiting) reject(error);
    this.waiting.clear();
    this.options.disconnectAll();
  }
}
