import { MemoryBackend } from '../../../src/store/backends/memory';
import type { Commit, PageRange, StoreEntry } from '../../../src/store/kv/backend';
import { GENERATION_KEY, RUNTIME } from '../../../src/store/kv/store';

/** A call that fails `after` has had its effect, as when a database's answer is lost. */
export type FailurePoint = 'before' | 'after';

/** These keys are read on a timer or once for a batch of requests, so a failure to read them fails no request. */
const POLLED = ['stamp/grants', 'grant/', 'lease/', `${RUNTIME}/pulse/`, GENERATION_KEY];

/** A backend that fails one chosen call. */
export class FailingBackend extends MemoryBackend {
  /** True once a commit since `failCall` has left content to free. A failure to free it does not fail the request. */
  hasContentToFree = false;
  private plan: { callsToGo: number; point: FailurePoint } | undefined;

  constructor() {
    super(Infinity);
  }

  failCall(n: number, point: FailurePoint): void {
    this.plan = { callsToGo: n, point };
    this.hasContentToFree = false;
  }

  /** Cancels the planned failure, and returns whether it had already happened. */
  disarm(): boolean {
    const wasReached = this.plan !== undefined && this.plan.callsToGo <= 0;
    this.plan = undefined;
    return wasReached;
  }

  override get(key: string): Promise<Buffer | undefined> {
    return POLLED.includes(key) ? super.get(key) : this.count(() => super.get(key));
  }

  override list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    const isPolled = POLLED.includes(prefix) || (prefix === 'garbage/' && !this.hasContentToFree);
    return isPolled ? super.list(prefix, page) : this.count(() => super.list(prefix, page));
  }

  override commit(commit: Commit): Promise<boolean> {
    const keys = [...commit.writes.keys()];
    if (keys.length > 0 && keys.every((key) => key.startsWith(RUNTIME))) return super.commit(commit);
    this.hasContentToFree ||= keys.some((key) => /^(lease|garbage)\//.test(key));
    return this.count(() => super.commit(commit));
  }

  private async count<T>(call: () => Promise<T>): Promise<T> {
    const { plan } = this;
    if (!plan || --plan.callsToGo !== 0) return call();
    if (plan.point === 'after') await call();
    throw new Error('a planned failure');
  }
}
