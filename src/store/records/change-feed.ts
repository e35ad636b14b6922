import type { RecordId } from '../../core/data-id';
import type { OnFailure } from '../../core/logger';
import type { Notifications } from '../kv/backend';
import type { StoreReader } from '../kv/transaction';
import { findVersionSummary } from './catalogue';
import { pathOf } from './layout';

/** A record's summary and revision, or `undefined` if the record does not exist. */
export type CurrentState = Awaited<ReturnType<typeof findVersionSummary>>;

interface Subscription {
  readonly id: RecordId;
  readonly subscribers: Set<(state: CurrentState) => void>;
  isBeingRead: boolean;
  /** Whether the record may have changed since its last read began. */
  isStale: boolean;
}

const READS_AT_ONCE = 4;

/** Without notifications, only polling finds another launcher's writes. Such a store is local, so reads are cheap. */
const READS_PER_POLL = { withNotifications: 16, withoutNotifications: 256 };

/**
 * Reports changes of records to subscribers. A notification only triggers a read, and each record has one read at a
 * time, so subscribers never receive states out of order, and a burst of writes takes no extra memory.
 */
export class ChangeFeed {
  private readonly subscriptions = new Map<string, Subscription>();
  private readonly due = new Set<Subscription>();
  private readonly failedReads = new Set<Subscription>();
  private pollCursor = this.subscriptions.values();
  private readers = 0;

  constructor(
    private readonly reader: StoreReader,
    private readonly notifications: Notifications | undefined,
    private readonly onFailure: OnFailure,
  ) {}

  /** Calls `subscriber` with the record's state now and after each possible change. Returns a function to stop. */
  subscribe(id: RecordId, subscriber: (state: CurrentState) => void): () => void {
    const path = pathOf(id);
    const subscription = this.subscriptions.get(path) ?? {
      id,
      subscribers: new Set(),
      isBeingRead: false,
      isStale: false,
    };
    this.subscriptions.set(path, subscription);
    subscription.subscribers.add(subscriber);
    this.notifications?.listen(this.onNotification);
    this.markStale(subscription);
    return () => {
      subscription.subscribers.delete(subscriber);
      if (subscription.subscribers.size === 0) this.subscriptions.delete(path);
    };
  }

  readonly onWrite = (id: RecordId): void => {
    if (this.subscriptions.size === 0 && !this.notifications) return;
    const path = pathOf(id);
    this.onNotification(path);
    this.notifications?.notify(path);
  };

  markAllStale(): void {
    for (const subscription of this.subscriptions.values()) this.markStale(subscription);
  }

  /** Retries failed reads, and rereads a few records in rotation in case a notification was lost. */
  poll(): void {
    const failed = [...this.failedReads];
    this.failedReads.clear();
    if (this.subscriptions.size === 0) return;
    this.notifications?.listen(this.onNotification);
    for (const subscription of failed) this.markStale(subscription);
    const maxReads = this.notifications ? READS_PER_POLL.withNotifications : READS_PER_POLL.withoutNotifications;
    for (let left = Math.min(this.subscriptions.size, maxReads); left > 0; left--) {
      const subscription = this.pollCursor.next().value ?? (this.pollCursor = this.subscriptions.values()).next().value;
      if (subscription) this.markStale(subscription);
    }
  }

  private readonly onNotification = (path: string | undefined): void => {
    if (path === undefined) return this.markAllStale();
    const subscription = this.subscriptions.get(path);
    if (subscription) this.markStale(subscription);
  };

  private markStale(subscription: Subscription): void {
    subscription.isStale = true;
    if (subscription.isBeingRead) return;
    this.due.add(subscription);
    if (this.readers < READS_AT_ONCE) void this.readAllDue();
  }

  private async readAllDue(): Promise<void> {
    this.readers += 1;
    for (const subscription of this.due) {
      this.due.delete(subscription);
      if (subscription.subscribers.size === 0) continue;
      await this.read(subscription);
      if (subscription.isStale) this.due.add(subscription);
    }
    this.readers -= 1;
  }

  private async read(subscription: Subscription): Promise<void> {
    // A subscriber that joins during the read must not receive a state from before it joined.
    const subscribers = [...subscription.subscribers];
    subscription.isStale = false;
    subscription.isBeingRead = true;
    await findVersionSummary(this.reader, subscription.id).then(
      (state) => subscribers.forEach((callback) => subscription.subscribers.has(callback) && callback(state)),
      (error: unknown) => {
        this.failedReads.add(subscription);
        this.onFailure('Reading a watched record', error);
      },
    );
    subscription.isBeingRead = false;
  }
}
