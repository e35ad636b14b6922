import { hasStatus, invalidArgument } from '../error';
import { signalIn } from '../options';
import { onAbort } from './abort';
import { inBatches } from './batch-reader';
import type { Session } from './session';
import { type Listener, type Source, type SubscribeOptions, Subscription } from './subscription';
import { schedule } from './timers';
import { watch } from './watch-stream';

/** A stream's URLs cannot change, so it is replaced. Subscriptions that begin or end within this time share one change. */
const REPLACE_STREAM_AFTER_MS = 20;

type AnySubscription = Pick<Subscription<unknown>, 'isWatchable' | 'announce' | 'fail' | 'stop'>;

/** Only a browser has these methods. */
const page = globalThis as Partial<Pick<EventTarget, 'addEventListener' | 'removeEventListener'>>;

/** All the subscriptions of a client, and the stream that they share. */
export class Subscriptions {
  private readonly byUrl = new Map<string, Set<AnySubscription>>();
  private stream: { readonly urls: readonly string[]; readonly controller: AbortController } | undefined;
  private cancelReplacement: (() => void) | undefined;
  private isClosed = false;

  constructor(private readonly session: Session) {}

  /** Starts a subscription, and returns the function that stops it. */
  add<T>(source: Source<T>, listener: Listener<T>, { onError, ...options }: SubscribeOptions = {}): () => void {
    const signal = signalIn(options);
    if (this.isClosed) throw invalidArgument('This client has been closed, so it cannot subscribe.');
    const subscription = new Subscription(this, source, listener, onError);
    const stop = (): void => subscription.stop();
    const sharing = this.byUrl.get(source.url) ?? new Set();
    this.byUrl.set(source.url, sharing.add(subscription));
    const forgetSignal = onAbort(signal, stop);
    onAbort(subscription.signal, () => {
      forgetSignal();
      sharing.delete(subscription);
      if (sharing.size === 0) this.byUrl.delete(source.url);
      this.updateStream();
    });
    if (signal?.aborted) stop();
    subscription.refresh();
    return stop;
  }

  close(): void {
    this.isClosed = true;
    for (const subscription of this.subscribersOf([...this.byUrl.keys()])) subscription.stop();
  }

  /** After the last subscription, the stream closes at once and leaves no timer, so that a process can exit. */
  updateStream(): void {
    if (this.byUrl.size === 0) this.replaceStream();
    else this.cancelReplacement ??= schedule(REPLACE_STREAM_AFTER_MS, () => this.replaceStream());
  }

  hasLostAccess(error: unknown): boolean {
    return hasStatus(error, 401) && !this.session.canRenew;
  }

  private replaceStream(): void {
    this.cancelReplacement?.();
    this.cancelReplacement = undefined;
    const urls = [...this.byUrl.keys()].filter((url) => this.subscribersOf([url]).some((each) => each.isWatchable));
    if (urls.join() === this.stream?.urls.join()) return;
    this.closeStream();
    if (urls.length === 0) return;
    this.stream = { urls, controller: new AbortController() };
    page.addEventListener?.('pagehide', this.suspend);
    for (const batch of inBatches(urls, (url) => url)) {
      void watch(this.session, batch, this.stream.controller.signal, {
        onEvent: ({ url, revision }) => {
          for (const subscription of this.subscribersOf([url])) subscription.announce(revision);
        },
        onError: (error) => {
          for (const subscription of this.subscribersOf(batch)) subscription.fail(error);
        },
      });
    }
  }

  private closeStream(): void {
    page.removeEventListener?.('pagehide', this.suspend);
    this.stream?.controller.abort();
    this.stream = undefined;
  }

  /** A page in the back-forward cache keeps its connections open, and a browser allows only six to each host. */
  private readonly suspend = (): void => {
    this.closeStream();
    page.addEventListener?.('pageshow', () => this.updateStream(), { once: true });
  };

  private subscribersOf(urls: readonly string[]): AnySubscription[] {
    return urls.flatMap((url) => [...(this.byUrl.get(url) ?? [])]);
  }
}
