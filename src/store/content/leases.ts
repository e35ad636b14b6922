import { isError, LauncherError } from '../../core/errors';
import type { OnFailure } from '../../core/logger';
import { Collection } from '../kv/collection';
import { RUNTIME, type Store } from '../kv/store';
import type { Transaction } from '../kv/transaction';
import type { GarbageCollector } from './garbage';
import { type LinkTarget, removeLinks } from './links';

type Work = (transaction: Transaction) => unknown;

/** Adds a lease's links, in the transaction that stores the lease, and returns their targets. */
type Acquire = (transaction: Transaction) => LinkTarget[] | Promise<LinkTarget[]>;

/** Keeps blobs or a tree alive for a launcher's work in progress. A lease is stored by its first commit. */
export interface Lease {
  /** Whether `commit` has been called, even if it failed. */
  isBegun(): boolean;
  /** Commits `work` under the lease. Throws if the lease has ended. */
  commit(work?: Work): Promise<void>;
  /** From now on, if a commit or a sweep finds the lease missing from the store, it calls `acquire` to restore it. */
  renewWith(acquire: Acquire): void;
  /** Deletes the lease but keeps its links, which now belong to whatever `transaction` stores. */
  handOver(transaction: Transaction): Promise<void>;
  /** Deletes the lease and drops its links. It never throws: after a failure, the next sweep ends the lease. */
  release(): Promise<void>;
}

/** Keyed by `LAUNCHER/NUMBER`. Format 2 stored a single target instead of a list. */
const LEASES = new Collection<LinkTarget | LinkTarget[]>('lease');

/** A launcher that holds leases increments its counter at every sweep. "pulse" is the stored name. */
const HEARTBEATS = new Collection<number>(`${RUNTIME}/pulse`);

/** Counts sweeps, not time, so that neither a wrong clock nor a store outage makes a launcher seem dead. */
const SWEEPS_UNTIL_DEAD = 6;

/** Ending or renewing more leases in one sweep would delay the next heartbeat, and this launcher would seem dead. */
const CHANGES_PER_SWEEP = 100;

const RENEWING = 'Renewing the leases of this launcher';
const SWEEPING = 'Ending the leases of stopped launchers';

export const leaseExpired = (): LauncherError =>
  new LauncherError(
    'WriteFailure',
    'This launcher was unresponsive, so another freed its unfinished work: begin again.',
  );

/** The error names a writer because no other kind of lease is released while a request still uses it. */
const dropped = (): LauncherError =>
  new LauncherError(
    'InvalidSelfEncryptorHandle',
    'The writer was dropped, or the store failed under it: open another.',
  );

/** Keeps this launcher's leases alive, and ends those of launchers that have died. */
export class Leases {
  private readonly held = new Map<string, Lease>();
  private readonly renewable = new WeakSet<Lease>();
  private nextNumber = 0;
  private heartbeat = 0;
  private hasHeartbeat = false;
  /** For each lease that this launcher does not hold: its owner's heartbeat, and how many sweeps saw it unchanged. */
  private lastSeen = new Map<string, { readonly heartbeat: number | undefined; readonly sweeps: number }>();

  constructor(
    private readonly store: Store,
    private readonly garbage: GarbageCollector,
    private readonly launcher: string,
    private readonly onFailure: OnFailure,
  ) {}

  /** Leases that change the same link counts should share a `queueKey`, so that their commits do not conflict. */
  create(acquire: Acquire, queueKey?: string): Lease {
    const name = `${this.launcher}/${this.nextNumber++}`;
    let isBegun = false;
    let wasAcquired = false;
    let reacquire: Acquire | undefined;
    let released: Promise<void> | undefined;
    const lease: Lease = {
      isBegun: () => isBegun,
      commit: async (work) => {
        const isOpen = released === undefined;
        if (isOpen) this.held.set(name, lease);
        isBegun = true;
        await this.store.transact(queueKey ?? name, async (transaction) => {
          if (!isOpen) throw dropped();
          if (!(await LEASES.get(transaction, name))) {
            if (wasAcquired && !reacquire) throw leaseExpired();
            LEASES.put(transaction, name, await (reacquire ?? acquire)(transaction));
          }
          await work?.(transaction);
        });
        wasAcquired = true;
      },
      renewWith: (again) => {
        reacquire = again;
        this.renewable.add(lease);
      },
      async handOver(transaction) {
        if (!isBegun) return;
        if (!(await LEASES.get(transaction, name))) throw leaseExpired();
        LEASES.delete(transaction, name);
      },
      release: () => (released ??= isBegun ? this.release(name, queueKey ?? name) : Promise.resolve()),
    };
    return lease;
  }

  /** Runs once a second. */
  async sweep(): Promise<void> {
    // A full store refuses the heartbeat, but ending leases may free space, so the sweep continues.
    await this.writeHeartbeat().catch((error: unknown) => this.onFailure(RENEWING, error));
    const report = (error: unknown): void => this.onFailure(SWEEPING, error);
    const leases = await LEASES.ids(this.store);
    const heartbeats = new Map(leases.length > 0 ? await HEARTBEATS.page(this.store, '', {}, report) : []);
    await this.renew(new Set(leases));
    const before = this.lastSeen;
    this.lastSeen = new Map();
    let ended = 0;
    for (const name of leases) {
      if (this.held.has(name)) continue;
      const [launcher = ''] = name.split('/');
      const heartbeat = heartbeats.get(launcher);
      const last = before.get(name);
      const sweeps = last && last.heartbeat === heartbeat ? last.sweeps + 1 : 0;
      this.lastSeen.set(name, { heartbeat, sweeps });
      const isOwn = launcher === this.launcher;
      if (ended >= CHANGES_PER_SWEEP || (!isOwn && sweeps < SWEEPS_UNTIL_DEAD)) continue;
      await this.end(name, name, isOwn ? undefined : launcher).then(() => (ended += 1), report);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.held.values()].map((lease) => lease.release()));
    await this.writeHeartbeat().catch(() => undefined);
  }

  /** Restores missing leases. A lease is missing if its write failed, or if another launcher ended it as abandoned. */
  private async renew(stored: ReadonlySet<string>): Promise<void> {
    const missing = [...this.held].filter(([name, lease]) => !stored.has(name) && this.renewable.has(lease));
    for (const [, lease] of missing.slice(0, CHANGES_PER_SWEEP)) {
      await lease.commit().catch((error: unknown) => {
        // Either its blobs have been freed, or it has just been released.
        if (isError(error, 'NoSuchData', 'InvalidSelfEncryptorHandle')) this.renewable.delete(lease);
        else this.onFailure(RENEWING, error);
      });
    }
  }

  private async release(name: string, queueKey: string): Promise<void> {
    await this.end(name, queueKey).catch(() => undefined);
    this.held.delete(name);
  }

  private async end(name: string, queueKey: string, deadLauncher?: string): Promise<void> {
    const madeGarbage = await this.store.transact(queueKey, async (transaction) => {
      const targets = await LEASES.get(transaction, name);
      if (targets === undefined) return false;
      LEASES.delete(transaction, name);
      if (deadLauncher !== undefined) HEARTBEATS.delete(transaction, deadLauncher);
      return removeLinks(transaction, [targets].flat());
    });
    if (madeGarbage) await this.garbage.collect();
  }

  private async writeHeartbeat(): Promise<void> {
    const isHolding = this.held.size > 0;
    if (!isHolding && !this.hasHeartbeat) return;
    await this.store.transact('heartbeat', (transaction) => {
      if (isHolding) HEARTBEATS.put(transaction, this.launcher, ++this.heartbeat);
      else HEARTBEATS.delete(transaction, this.launcher);
    });
    this.hasHeartbeat = isHolding;
  }
}
