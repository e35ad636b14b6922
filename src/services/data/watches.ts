import type { RecordId } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { checkLimit, type Limits } from '../../core/limits';
import type { ChangeFeed, CurrentState } from '../../store/records/change-feed';

/** What anyone may know of a record, without a token. */
interface RecordStatus {
  readonly state: 'absent' | 'live' | 'deleted';
  readonly version: number | string | null;
  readonly revision: string | null;
}

/** Some records, followed together under keys of the caller's choice. */
export interface Watch {
  /** The status of each record that has changed since the last call. The first news is of them all, in order. */
  takeNews(): [key: string, status: RecordStatus][];
  close(): void;
}

const statusOf = (current: CurrentState): RecordStatus =>
  current
    ? {
        state: current.state === 'live' ? 'live' : 'deleted',
        version: jsonInteger(BigInt(current.version)),
        revision: current.revision,
      }
    : { state: 'absent', version: null, revision: null };

/** The open watches. Each holds only the latest status of its records, however long its news goes untaken. */
export class Watches {
  private count = 0;

  constructor(
    private readonly changeFeed: ChangeFeed,
    private readonly limits: Limits,
  ) {}

  open(records: ReadonlyMap<string, RecordId>, onNews: () => void): Watch {
    checkLimit(this.limits, 'maxWatches', this.count + 1, 'TooManyRequests');
    this.count += 1;
    const latest = new Map<string, RecordStatus>();
    const untold = new Set(records.keys());
    const stops = [...records].map(([key, id]) =>
      this.changeFeed.subscribe(id, (current) => {
        if (latest.get(key)?.revision === (current?.revision ?? null)) return;
        latest.set(key, statusOf(current));
        untold.add(key);
        if (latest.size === records.size) onNews();
      }),
    );
    return {
      takeNews() {
        const news: [string, RecordStatus][] = [];
        for (const key of latest.size === records.size ? untold : []) {
          const status = latest.get(key);
          if (status && untold.delete(key)) news.push([key, status]);
        }
        return news;
      },
      close: () => {
        this.count -= 1;
        for (const stop of stops) stop();
      },
    };
  }
}
