import type { Commit, Page, StoreEntry } from '../../src/store/backend';
import { MemoryBackend } from '../../src/store/backends/memory';

/** A call that fails `after` has had its effect, as when a database's answer is lost. */
export type Moment = 'before' | 'after';

/** Sessions poll these on a timer, as part of no request. */
const POLLED = ['stamp/grants', 'grant/'];

/** A backend that fails one chosen call. */
export class FailingBackend extends MemoryBackend {
  private plan: { callsToGo: number; moment: Moment } | undefined;

  constructor() {
    super(Infinity);
  }

  failCall(n: number, moment: Moment): void {
    this.plan = { callsToGo: n, moment };
  }

  /** Ends the plan, and gives whether its call was reached. */
  disarm(): boolean {
    const wasReached = this.plan !== undefined && this.plan.callsToGo <= 0;
    this.plan = undefined;
    return wasReached;
  }

  override get(key: string): Promise<Buffer | undefined> {
    return POLLED.includes(key) ? super.get(key) : this.count(() => super.get(key));
  }

  override list(prefix: string, page?: Page): Promise<StoreEntry[]> {
    return POLLED.includes(prefix) ? super.list(prefix, page) : this.count(() => super.list(prefix, page));
  }

  override commit(commit: Commit): Promise<boolean> {
    return this.count(() => super.commit(commit));
  }

  private async count<T>(call: () => Promise<T>): Promise<T> {
    const { plan } = this;
    if (!plan || --plan.callsToGo !== 0) return call();
    if (plan.moment === 'after') await call();
    throw new Error('a planned failure');
  }
}
