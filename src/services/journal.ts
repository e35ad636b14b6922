import type { DetailedJournalEntry, JournalEntry, JournalMessage, JournalQuery } from '../../types/admin';
import { checkPattern, matches } from './request-pattern';

/** A request or a reply. Its body may still be arriving when its entry is added. */
export interface Message {
  toJournal(): JournalMessage;
}

export interface StoredEntry extends Omit<DetailedJournalEntry, 'time' | 'warnings' | 'request' | 'reply'> {
  /** The time is kept as a number until someone reads the journal, because formatting it is slow. */
  readonly time: number;
  readonly warnings: readonly string[];
  readonly messages: { readonly request: Message; readonly reply: Message } | undefined;
}

function summaryOf(entry: StoredEntry): JournalEntry {
  const { app, account, method, path, status, errorCode, detail } = entry;
  const time = new Date(entry.time).toISOString();
  const durationMs = Math.round(entry.durationMs * 1000) / 1000;
  return { time, app, account, method, path, status, errorCode, detail, durationMs };
}

function detailsOf(entry: StoredEntry): DetailedJournalEntry {
  const { warnings, messages, ...fields } = entry;
  return {
    ...fields,
    ...summaryOf(entry),
    ...(warnings.length > 0 && { warnings }),
    ...(messages && { request: messages.request.toJournal(), reply: messages.reply.toJournal() }),
  };
}

const CAPACITY = 1000;

/** The latest requests, in a ring buffer. */
export class Journal {
  private ring: StoredEntry[] = [];
  private next = 0;
  private clearCount = 0;

  /** How many times the journal has been cleared. */
  get generation(): number {
    return this.clearCount;
  }

  /** A request that began before the journal was last cleared is left out, so that the next test does not see it. */
  add(entry: StoredEntry, generation: number): void {
    if (generation !== this.clearCount) return;
    this.ring[this.next] = entry;
    this.next = (this.next + 1) % CAPACITY;
  }

  /** Lists the matching requests, oldest first. */
  list({ detailed, account, status, ...pattern }: JournalQuery): JournalEntry[] {
    checkPattern(pattern);
    return [...this.ring.slice(this.next), ...this.ring.slice(0, this.next)]
      .filter((entry) => account === undefined || entry.account === account)
      .filter((entry) => status === undefined || entry.status === status)
      .filter((entry) => matches(pattern, entry.method, entry.path))
      .map(detailed ? detailsOf : summaryOf);
  }

  clear(): void {
    this.ring = [];
    this.next = 0;
    this.clearCount += 1;
  }
}
