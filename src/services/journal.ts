import type { DetailedJournalEntry, JournalEntry, JournalQuery } from '../admin/admin-types';
import { checkPattern, matches } from './request-pattern';

/** Formatting a time is slow, so it waits until someone reads the journal. */
type StoredEntry = Omit<DetailedJournalEntry, 'time'> & { readonly time: number };

const CAPACITY = 1000;

/** The latest requests. */
export class Journal {
  private ring: StoredEntry[] = [];
  private next = 0;
  private clearCount = 0;

  /** Rises each time that the journal is cleared. */
  get generation(): number {
    return this.clearCount;
  }

  /** A request that began in an earlier generation is left out, so that it does not show up in the next test. */
  add(entry: StoredEntry, generation: number): void {
    if (generation !== this.clearCount) return;
    this.ring[this.next] = entry;
    this.next = (this.next + 1) % CAPACITY;
  }

  /** Oldest first. */
  list({ detailed, account, status, ...pattern }: JournalQuery): JournalEntry[] {
    checkPattern(pattern);
    return [...this.ring.slice(this.next), ...this.ring.slice(0, this.next)]
      .filter((entry) => account === undefined || entry.account === account)
      .filter((entry) => status === undefined || entry.status === status)
      .filter((entry) => matches(pattern, entry.method, entry.path))
      .map(({ query, record, ...entry }) => ({
        ...entry,
        time: new Date(entry.time).toISOString(),
        durationMs: Math.round(entry.durationMs * 1000) / 1000,
        ...(detailed && { query, record }),
      }));
  }

  clear(): void {
    this.ring = [];
    this.next = 0;
    this.clearCount += 1;
  }
}
