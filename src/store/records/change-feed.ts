import type { RecordId } from '../../core/data-id';
import type { OnFailure } from '../../core/logger';
import type { Notifications } from '../kv/backend';
import type { StoreReader } from '../kv/transaction';
import { lookUp } from './catalogue';
import { pathOf } from './layout';

/** What is seen at a record's place: `undefined` if nothing is there. */
export type CurrentState = Awaited<ReturnType<typeof lookUp>>;

interface Subscription {
  readonly id: RecordId;
  readonly subscribers: Set<(status: CurrentState) => void>;
  isBeingRead: boolean;
  /** Whether it may have changed since its last read began. */
  isStale: boolean;
}

const READS_AT_ONCE = 4;

/** Without peers, the patrol is the only way to learn of another launcher's writes, but its reads are local. */
const READS_PER_POLL = { withPeers: 16, alone: 256 };

/**
 * Keeps an eye on records for those who follow them. Word of a change only prompts a read, one at a time for each
 * record, so no follower is told anything out of order, and a burst of writes costs no memory.
 */
export class ChangeFeed {
  private readonly subscriptions = new Map<string, Subscription>();
  private readonly due = new Set<Subscription>();
  private readonly unread = new Set<Subscription>();
  private round = this.subscriptions.values();
  private readers = 0;

  constructor(
    private readonly reader: StoreReader,
    private readonly notifications: Notifications | undefined,
    private readonly onFailure: OnFailure,
  ) {}

  /** Tells `follower` how the record stands now, and whenever it may have changed. Gives the function that stops it. */
  subscribe(id: RecordId, subscriber: (status: CurrentState) => void): () => void {
    const path = pathOf(id);
    const subscription = this.subscriptions.get(path) ?? {
      id,
      subscribers: new Set(),
      isBeingRead: false,
      isStale: false,
    };
    this.subscriptions.set(path, subscription);
    subscription.subscribers.add(subscriber);
    this.notifications?.listen(this.hear);
    this.markStale(subscription);
    return () => {
      subscription.subscribers.delete(subscriber);
      if (subscription.subscribers.size === 0) this.subscriptions.delete(path);
    };
  }

  readonly onWrite = (id: RecordId): void => {
    if (this.subscriptions.size === 0 && !this.notifications) return;
    const path = pathOf(id);
    this.hear(path);
    this.notifications?.notify(path);
  };

  markAllStale(): void {
    for (const subscription of this.subscriptions.values()) this.markStale(subscription);
  }

  /** Tries again the reads that failed, and looks at a few records in turn, in case word of a change was lost. */
  poll(): void {
    const failed = [...this.unread];
    this.unread.clear();
    if (this.subscriptions.size === 0) return;
    this.notifications?.listen(this.hear);
    for (const subscription of failed) this.markStale(subscription);
    for (
      let left = Math.min(
        this.subscriptions.size,
        this.notifications ? READS_PER_POLL.withPeers : READS_PER_POLL.alone,
      );
      left > 0;
      left--
    ) {
      const subscription = this.round.next().value ?? (this.round = this.subscriptions.values()).next().value;
      if (subscription) this.markStale(subscription);
    }
  }

  private readonly hear = (path: string | undefined): void => {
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
    // One who comes during the read must not be told how things stood before it came.
    const subscribers = [...subscription.subscribers];
    subscription.isStale = false;
    subscription.isBeingRead = true;
    await lookUp(this.reader, subscription.id).then(
      (status) => subscribers.forEach((tell) => subscription.subscribers.has(tell) && tell(status)),
      (error: unknown) => {
        this.unread.add(subscription);
        this.onFailure('Reading a watched record', error);
      },
    );
    subscription.isBeingRead = false;
  }
}
