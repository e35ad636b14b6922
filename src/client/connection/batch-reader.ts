import { type ErrorBody, isMalformed } from '../error';
import { abortable, SharedWork } from './abort';
import type { Session } from './session';

/** The content of a record, an item or an entry, in a reply of `POST /v1/read`. If it was left out, it has a `size`. */
export interface ContentJson {
  readonly content?: string;
  readonly size?: number;
  readonly error?: ErrorBody;
}

export interface RecordJson extends ContentJson {
  readonly url: string;
  readonly state: 'absent' | 'live' | 'deleted';
  readonly version: number;
  readonly revision: string | null;
  readonly items?: readonly ContentJson[];
  readonly entries?: readonly ContentJson[];
}

interface PendingRead {
  readonly url: string;
  readonly signal: AbortSignal;
  resolve(record: RecordJson): void;
  reject(error: unknown): void;
}

/** The most URLs that one read, or one stream, may have. */
const MAX_URLS = 1000;

/** This keeps a request well within the launcher's default limit for a body. */
const MAX_TOTAL_URL_LENGTH = 1024 * 1024;

/** No reply to a read of many records has content larger than this. */
const MAX_INLINE_BYTES = 64 * 1024;

/** A batch is sent once this many microtasks have passed with no new read. A timer would delay every read. */
const QUIET_MICROTASKS = 32;

/** Splits reads or watches into batches, each of which fits in one request. */
export function inBatches<T>(all: readonly T[], urlOf: (each: T) => string): T[][] {
  const batches: T[][] = [];
  let length = 0;
  for (const each of all) {
    const last = batches.at(-1);
    length += urlOf(each).length;
    if (last && last.length < MAX_URLS && length <= MAX_TOTAL_URL_LENGTH) {
      last.push(each);
    } else {
      batches.push([each]);
      length = urlOf(each).length;
    }
  }
  return batches;
}

/** Whether something was left out only because the reply was full, so that another batch could bring it. */
function wasCutShort(record: RecordJson): boolean {
  if (record.state !== 'live') return false;
  const parts = record.url.startsWith('/v1/structured-data') ? [record] : (record.items ?? record.entries);
  return !parts || parts.some(({ content, size = Infinity }) => content === undefined && size <= MAX_INLINE_BYTES);
}

/** Sends the reads that are made together as one request. */
export class BatchReader {
  private readonly pending: PendingRead[] = [];

  constructor(private readonly session: Session) {}

  read<Json extends RecordJson>(url: string, signal: AbortSignal | undefined): Promise<Json> {
    const enqueue = (ownSignal: AbortSignal): Promise<RecordJson> =>
      new Promise((resolve, reject) => this.add({ url, signal: ownSignal, resolve, reject }));
    return abortable(signal, enqueue) as Promise<Json>;
  }

  private add(read: PendingRead): void {
    if (this.pending.push(read) === 1) void this.sendWhenQuiet();
  }

  private async sendWhenQuiet(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_MICROTASKS;) {
      const { length } = this.pending;
      await Promise.resolve();
      quiet = this.pending.length === length ? quiet + 1 : 0;
    }
    for (const batch of inBatches(this.pending.splice(0), ({ url }) => url)) void this.send(batch);
  }

  private async send(reads: readonly PendingRead[]): Promise<void> {
    const batch = reads.filter(({ signal }) => !signal.aborted);
    if (batch.length === 0) return;
    try {
      const records = await this.request(batch);
      for (const [index, read] of batch.entries()) {
        const record = records[index] as RecordJson;
        // The first record had the whole reply to itself, so reading it again would bring no more of it.
        if (index > 0 && wasCutShort(record)) this.add(read);
        else read.resolve(record);
      }
    } catch (error) {
      // One bad URL fails the whole request, so halving the batch confines the error to that read.
      const half = isMalformed(error) ? Math.floor(batch.length / 2) : 0;
      if (half > 0) await Promise.all([this.send(batch.slice(0, half)), this.send(batch.slice(half))]);
      else for (const read of batch) read.reject(error);
    }
  }

  private async request(batch: readonly PendingRead[]): Promise<readonly RecordJson[]> {
    const json = { urls: batch.map(({ url }) => url) };
    const request = { method: 'POST', path: '/v1/read', json, effect: 'read' } as const;
    const reading = new SharedWork((signal) => this.session.json<{ records: RecordJson[] }>(request, { signal }));
    await Promise.allSettled(batch.map(({ signal }) => reading.wait(signal)));
    return (await reading.result).records;
  }
}
