import { jsonInteger } from '../../core/encoding';
import { checkLimit, type Limits } from '../../core/limits';
import { type ChangeFeed, type CurrentState, isList, type Watchable } from '../../store/records/change-feed';

export { isList, type Watchable };

/** The status of a record or a list. That of a record is public. */
interface RecordStatus {
  readonly state: 'absent' | 'live' | 'deleted';
  readonly version: number | string | null;
  readonly revision: string | null;
}

/** A subscription to several records or lists, each under a key that the caller chooses. */
export interface Watch {
  /** Returns what has changed since the last call. The first non-empty result has every key, in order. */
  takeChanges(): [key: string, status: RecordStatus][];
  close(): void;
}

const statusOf = (current: CurrentState): RecordStatus =>
  current
    ? {
        state: current.state === 'live' ? 'live' : 'deleted',
        version: current.version === undefined ? null : jsonInteger(BigInt(current.version)),
        revision: current.revision,
      }
    : { state: 'absent', version: null, revision: null };

/** The open watches. Each keeps only the latest status of its targets, so a slow reader builds up no backlog. */
export class Watches {
  private count = 0;

  constructor(
    private readonly changeFeed: ChangeFeed,
    private readonly limits: Limits,
  ) {}

  open(targets: ReadonlyMap<string, Watchable>, onChange: () => void): Watch {
    checkLimit(this.limits, 'maxWatches', this.count + 1, 'TooManyRequests');
    this.count += 1;
    const latest = new Map<string, RecordStatus>();
    const changedKeys = new Set(targets.keys());
    const unsubscribers = [...targets].map(([key, target]) =>
      this.changeFeed.subscribe(target, (current) => {
        if (latest.get(key)?.revision === (current?.revision ?? null)) return;
        latest.set(key, statusOf(current));
        changedKeys.add(key);
        if (latest.size === targets.size) onChange();
      }),
    );
    return {
      takeChanges() {
        const changes: [string, RecordStatus][] = [];
        for (const key of latest.size === targets.size ? changedKeys : []) {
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
