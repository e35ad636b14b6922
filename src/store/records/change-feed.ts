import type { RecordId } from '../../core/data-id';
import type { OnFailure } from '../../core/logger';
import type { RecordState } from '../../core/records/structured';
import type { Commit, Notifications } from '../kv/backend';
import type { StoreReader } from '../kv/transaction';
import { findVersionSummary } from './catalogue';
import { pathOf } from './layout';
import { hashList, indexKeyPrefix, isIndexKey, type ListFilter } from './name-index';

/** A record, or a list of an app's records. */
export type Watchable = RecordId | ListFilter;

/** This is `undefined` for a record that does not exist. A list is always live, and has no version. */
export type CurrentState =
  { readonly state: RecordState; readonly version?: string; readonly revision: string } | undefined;

interface Subscription {
  readonly target: Watchable;
  readonly subscribers: Set<(state: CurrentState) => void>;
  isBeingRead: boolean;
  /** Whether the target may have changed since its last read began. */
  isStale: boolean;
  /** The number of the poll that the next read has to wait for. */
  notBeforePoll: number;
}

export const isList = (target: Watchable): target is ListFilter => 'family' in target;

const keyOf = (target: Watchable): string =>
  isList(target) ? [indexKeyPrefix(target), target.typeTag, target.isPrivate, target.prefix].join(' ') : pathOf(target);

/** A list is read whole, so after a long one has been read, one poll is skipped for each this many entries. */
const LIST_ENTRIES_PER_POLL = 5000;

const READS_AT_ONCE = 4;

/** Without notifications, only polling finds another launcher's writes. Such a store is local, so reads are cheap. */
const READS_PER_POLL = { withNotifications: 16, withoutNotifications: 256 };

/**
 * Reports changes of records and lists. A notification only triggers a read, and each target has one read at a
 * time, so subscribers never receive states out of order, and a burst of writes takes no extra memory.
 */
export class ChangeFeed {
  private readonly subscriptions = new Map<string, Subscription>();
  /** The subscriptions to lists, each with the start of the store keys whose change may change that list. */
  private readonly lists = new Map<Subscription, string>();
  private readonly due = new Set<Subscription>();
  /** The subscriptions whose read failed or had to wait. The next poll tries them again. */
  private readonly postponed = new Set<Subscription>();
  private pollCursor = this.subscriptions.values();
  private polls = 0;
  private readers = 0;

  constructor(
    private readonly reader: StoreReader,
    private readonly notifications: Notifications | undefined,
    private readonly onFailure: OnFailure,
  ) {}

  /** Calls `subscriber` with the target's state now and after each possible change. Returns a function to stop. */
  subscribe(target: Watchable, subscriber: (state: CurrentState) => void): () => void {
    const key = keyOf(target);
    const subscription = this.subscriptions.get(key) ?? {
      target,
      subscribers: new Set(),
      isBeingRead: false,
      isStale: false,
      notBeforePoll: 0,
    };
    this.subscriptions.set(key, subscription);
    if (isList(target)) this.lists.set(subscription, indexKeyPrefix(target));
    subscription.subscribers.add(subscriber);
    subscription.notBeforePoll = 0;
    this.notifications?.listen(this.onNotification);
    this.markStale(subscription);
    return () => {
      subscription.subscribers.delete(subscriber);
      if (subscription.subscribers.size > 0) return;
      this.subscriptions.delete(key);
      this.lists.delete(subscription);
    };
  }

  /** A notification's name is the path of a record, or the store key of an entry in a list. */
  readonly onWrite = (id: RecordId, commit: Commit | undefined): void => {
    if (this.subscriptions.size === 0 && !this.notifications) return;
    for (const name of [pathOf(id), ...[...(commit?.writes.keys() ?? [])].filter(isIndexKey)]) {
      this.onNotification(name);
      this.notifications?.notify(name);
    }
  };

  markAllStale(): void {
    for (const subscription of this.subscriptions.values()) this.markStale(subscription);
  }

  /** Retries postponed reads, and rereads a few targets in rotation in case a notification was lost. */
  poll(): void {
    this.polls += 1;
    const postponed = [...this.postponed];
    this.postponed.clear();
    if (this.subscriptions.size === 0) return;
    this.notifications?.listen(this.onNotification);
    for (const subscription of postponed) this.markStale(subscription);
    const maxReads = this.notifications ? READS_PER_POLL.withNotifications : READS_PER_POLL.withoutNotifications;
    for (let left = Math.min(this.subscriptions.size, maxReads); left > 0; left--) {
      const subscription = this.pollCursor.next().value ?? (this.pollCursor = this.subscriptions.values()).next().value;
      if (subscription) this.markStale(subscription);
    }
  }

  private readonly onNotification = (name: string | undefined): void => {
    if (name === undefined) return this.markAllStale();
    const subscription = this.subscriptions.get(name);
    if (subscription) this.markStale(subscription);
    if (isIndexKey(name))
      for (const [list, keyPrefix] of this.lists) if (name.startsWith(keyPrefix)) this.markStale(list);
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
      if (subscription.notBeforePoll > this.polls) {
        this.postponed.add(subscription);
        continue;
      }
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
    await this.stateOf(subscription).then(
      (state) => subscribers.forEach((callback) => subscription.subscribers.has(callback) && callback(state)),
      (error: unknown) => {
        this.postponed.add(subscription);
        this.onFailure('Reading a watched record', error);
      },
    );
    subscription.isBeingRead = false;
  }

  private async stateOf(subscription: Subscription): Promise<CurrentState> {
    const { target } = subscription;
    if (!isList(target)) return findVersionSummary(this.reader, target);
    const { hash, entries } = await hashList(this.reader, target);
    subscription.notBeforePoll = this.polls + Math.floor(entries / LIST_ENTRIES_PER_POLL);
    return { state: 'live', revision: hash.slice(0, 12) };
  }
}
