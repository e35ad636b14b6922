import type { RecordId } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';
import { checkLimit, type Limits } from '../../core/limits';
import type { ChangeFeed, CurrentState } from '../../store/records/change-feed';

/** The public status of a record, which needs no token to read. */
interface RecordStatus {
  readonly state: 'absent' | 'live' | 'deleted';
  readonly version: number | string | null;
  readonly revision: string | null;
}

/** A subscription to several records, each under a key that the caller chooses. */
export interface Watch {
  /** Returns the records that changed since the last call. The first non-empty result lists every record, in order. */
  takeChanges(): [key: string, status: RecordStatus][];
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

/** The open watches. Each keeps only the latest status of its records, so a slow reader builds up no backlog. */
export class Watches {
  private count = 0;

  constructor(
    private readonly changeFeed: ChangeFeed,
    private readonly limits: Limits,
  ) {}

  open(records: ReadonlyMap<string, RecordId>, onChange: () => void): Watch {
    checkLimit(this.limits, 'maxWatches', this.count + 1, 'TooManyRequests');
    this.count += 1;
    const latest = new Map<string, RecordStatus>();
    const changedKeys = new Set(records.keys());
    const unsubscribers = [...records].map(([key, id]) =>
      this.changeFeed.subscribe(id, (current) => {
        if (latest.get(key)?.revision === (current?.revision ?? null)) return;
        latest.set(key, statusOf(current));
        changedKeys.add(key);
        if (latest.size === records.size) onChange();
      }),
    );
    return {
      takeChanges() {
        const changes: [string, RecordStatus][] = [];
        for (const key of latest.size === records.size ? changedKeys : []) {
          const status = latest.get(key);
          if (status && changedKeys.delete(key)) changes.push([key, status]);
        }
        return changes;
      },
      close: () => {
        this.count -= 1;
        for (const unsubscribe of unsubscribers) unsubscribe();
      },
    };
  }
}
