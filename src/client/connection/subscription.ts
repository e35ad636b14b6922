import type { Decoded } from '../encoding';
import { type ClientError, hasStatus, isMalformed } from '../error';
import type { CallOptions } from '../options';
import { backOff, schedule } from './timers';

/** A function that receives the current state. If it returns a promise, its next call waits for that promise. */
export type Listener<T> = (now: T) => unknown;

/** The options of `subscribe`. */
export interface SubscribeOptions extends CallOptions {
  /**
   * Receives outages, content that cannot be read, and an error that ends the subscription. Defaults to
   * `console.error`, except for unanswered requests.
   */
  readonly onError?: ((error: ClientError) => void) | undefined;
}

/** The state of a record or a listing. Two reads with the same revision found the same state. */
export type WithRevision<T> = Decoded<T> & {
  readonly revision: string | null;
  /** Asks for one more read after this long, in case the stream will not announce the end of this state. */
  readonly recheckAfterMs?: number;
};

export interface Source<T> {
  readonly url: string;
  readonly load: (signal: AbortSignal) => Promise<WithRevision<T>>;
}

/** What a subscription needs from the set that it belongs to. */
interface SubscriptionSet {
  /** Called when `isWatchable` changes. */
  updateStream(): void;
  /** Whether the error means that the session has ended, and cannot be renewed. */
  hasLostAccess(error: unknown): boolean;
}

/** No record has this revision, so announcing it makes a subscription read. */
const UNKNOWN_REVISION = '';

/** Runs a user's callback. Its failure is a bug in the app, which must be seen but must not stop the subscription. */
async function callSafely(callback: () => unknown): Promise<void> {
  try {
    await callback();
  } catch (error) {
    console.error(error);
  }
}

/** Keeps one listener up to date. Its reads run one at a time, so an older state can never follow a newer one. */
export class Subscription<T> {
  /** The URL joins the shared stream only after a read of it has succeeded, because a bad URL would fail that stream. */
  isWatchable = false;
  private readonly controller = new AbortController();
  /** The revision that the listener was last given. */
  private delivered: string | null | undefined;
  /** The latest revision that the stream has announced, until the subscription has caught up with it. */
  private announced: string | null | undefined;
  private isCatchingUp = false;
  private isInOutage = false;
  private cancelRecheck: (() => void) | undefined;

  constructor(
    private readonly set: SubscriptionSet,
    readonly source: Source<T>,
    private readonly listener: Listener<T>,
    private readonly onError: SubscribeOptions['onError'],
  ) {}

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  stop(): void {
    this.cancelRecheck?.();
    this.controller.abort();
  }

  refresh(): void {
    this.announce(UNKNOWN_REVISION);
  }

  announce(revision: string | null): void {
    this.announced = revision;
    this.isInOutage = false;
    if (!this.isCatchingUp) void this.catchUp();
  }

  /** Handles a failure of a read or of the stream. An outage is reported once, however many attempts it fails. */
  fail(error: unknown): void {
    if (this.signal.aborted) return;
    // The launcher has accepted the URL of a watchable subscription, so a malformed request is not its fault.
    const isFinal = this.set.hasLostAccess(error) || (isMalformed(error) && !this.isWatchable);
    if (isFinal || !this.isInOutage) this.report(error as ClientError);
    if (isFinal) this.stop();
    this.isInOutage = true;
    // An app that has heard of the outage must also hear of its end, even if nothing has changed.
    if (this.onError) this.delivered = undefined;
  }

  private async catchUp(): Promise<void> {
    this.isCatchingUp = true;
    while (this.announced !== undefined) {
      const isNew = this.announced !== this.delivered;
      this.announced = undefined;
      const state = isNew ? await this.load() : undefined;
      if (state) await this.deliver(state);
    }
    this.isCatchingUp = false;
  }

  /** Reads until it succeeds, or returns `undefined` once the subscription has stopped. */
  private async load(): Promise<WithRevision<T> | undefined> {
    for (let failures = 0; !this.signal.aborted; failures++) {
      try {
        return await this.source.load(this.signal);
      } catch (error) {
        this.fail(error);
      }
      await backOff(failures, this.signal).catch(() => undefined);
    }
    return undefined;
  }

  private async deliver(state: WithRevision<T>): Promise<void> {
    this.isInOutage = false;
    if (this.signal.aborted || state.revision === this.delivered) return;
    this.delivered = state.revision;
    this.cancelRecheck?.();
    if (state.recheckAfterMs) this.cancelRecheck = schedule(state.recheckAfterMs, () => this.refresh());
    if (!this.isWatchable) this.set.updateStream();
    this.isWatchable = true;
    if (state.error) this.report(state.error);
    else await callSafely(() => this.listener(state.value));
  }

  private report(error: ClientError): void {
    if (this.onError) void callSafely(() => this.onError?.(error));
    else if (!hasStatus(error, 0)) console.error(error);
  }
}
