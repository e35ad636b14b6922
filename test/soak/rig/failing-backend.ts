import { MemoryBackend } from '../../../src/store/backends/memory';
import type { Commit, PageRange, StoreEntry } from '../../../src/store/kv/backend';
import { GENERATION_KEY, RUNTIME } from '../../../src/store/kv/store';

/** A call that fails `after` has had its effect, as when a database's answer is lost. */
export type Moment = 'before' | 'after';

/** These are polled on a timer, or for a whole turn of requests, and no request fails with them. */
const POLLED = ['stamp/grants', 'grant/', 'lease/', `${RUNTIME}/pulse/`, GENERATION_KEY];

/** A backend that fails one chosen call. */
export class FailingBackend extends MemoryBackend {
  /** Whether, since the plan was made, a commit has left something to free. A failure to free it is not reported. */
  hasFreeing = false;
  private plan: { callsToGo: number; moment: Moment } | undefined;

  constructor() {
    super(Infinity);
  }

  failCall(n: number, moment: Moment): void {
    this.plan = { callsToGo: n, moment };
    this.hasFreeing = false;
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

  override list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    const isPolled = POLLED.includes(prefix) || (prefix === 'garbage/' && !this.hasFreeing);
    return isPolled ? super.list(prefix, page) : this.count(() => super.list(prefix, page));
  }

  override commit(commit: Commit): Promise<boolean> {
    const keys = [...commit.writes.keys()];
    if (keys.length > 0 && keys.every((key) => key.startsWith(RUNTIME))) return super.commit(commit);
    this.hasFreeing ||= keys.some((key) => /^(lease|garbage)\//.test(key));
    return this.count(() => super.commit(commit));
  }

  private async count<T>(call: () => Promise<T>): Promise<T> {
    const { plan } = this;
    if (!plan || --plan.callsToGo !== 0) return call();
    if (plan.moment === 'after') await call();
    throw new Error('a planned failure');
  }
}
