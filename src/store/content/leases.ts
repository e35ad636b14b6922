import { isError, LauncherError } from '../../core/errors';
import type { OnFailure } from '../../core/logger';
import { Collection } from '../kv/collection';
import { RUNTIME, type Store } from '../kv/store';
import type { Transaction } from '../kv/transaction';
import type { GarbageCollector } from './garbage';
import { type LinkTarget, removeLinks } from './links';

type Work = (transaction: Transaction) => unknown;

/** Makes a lease a holder, in the commit that writes it, and gives what it holds. */
type Take = (transaction: Transaction) => LinkTarget[] | Promise<LinkTarget[]>;

/** A launcher's hold on blobs or a tree, for work that is under way. It reaches the store with its first commit. */
export interface Lease {
  /** Whether a commit has been tried under it. */
  isBegun(): boolean;
  /** Commits `work`, unless the lease has ended. */
  commit(work?: Work): Promise<void>;
  /** From now on, a commit or a sweep that finds the lease missing from the store takes it again, with `take`. */
  renewWith(take: Take): void;
  /** Ends the lease as part of a transaction that holds the thing from then on. */
  handOver(transaction: Transaction): Promise<void>;
  /** Lets go of the thing. It never fails: what is left in the store, the next sweep ends. */
  release(): Promise<void>;
}

/** By `LAUNCHER/NUMBER`. Format 2 stored a single holding, without the list around it. */
const LEASES = new Collection<LinkTarget | LinkTarget[]>('lease');

/** A launcher that holds leases raises its number at every sweep. */
const HEARTBEATS = new Collection<number>(`${RUNTIME}/pulse`);

/** Counted in sweeps, so that no clock matters, and neither does an outage of the store. */
const SWEEPS_UNTIL_DEAD = 6;

/** Ending or renewing more leases at once would delay the next pulse, and other launchers would take this one for dead. */
const CHANGES_PER_SWEEP = 100;

const RENEWING = 'Renewing the leases of this launcher';
const SWEEPING = 'Ending the leases of stopped launchers';

export const leaseExpired = (): LauncherError =>
  new LauncherError('WriteFailure', 'This launcher stood still for so long that another freed its work: begin again.');

/** Only a writer's lease is released while a request is still using it. */
const dropped = (): LauncherError =>
  new LauncherError(
    'InvalidSelfEncryptorHandle',
    'The writer was dropped, or the store failed under it: open another.',
  );

/** Keeps this launcher's leases alive, and ends those of launchers that have died. */
export class Leases {
  private readonly held = new Map<string, Lease>();
  private readonly renewable = new WeakSet<Lease>();
  private made = 0;
  private pulse = 0;
  private hasPulse = false;
  /** For each lease of another launcher: its pulse, and for how many sweeps that has stood still. */
  private silences = new Map<string, { readonly pulse: number | undefined; readonly sweeps: number }>();

  constructor(
    private readonly store: Store,
    private readonly garbage: GarbageCollector,
    private readonly launcher: string,
    private readonly onFailure: OnFailure,
  ) {}

  /** Leases that change the same counts should name one `lane`, so that their commits take turns. */
  create(take: Take, lane?: string): Lease {
    const name = `${this.launcher}/${this.made++}`;
    let isBegun = false;
    let wasTaken = false;
    let retake: Take | undefined;
    let released: Promise<void> | undefined;
    const lease: Lease = {
      isBegun: () => isBegun,
      commit: async (work) => {
        const isOpen = released === undefined;
        if (isOpen) this.held.set(name, lease);
        isBegun = true;
        await this.store.transact(lane ?? name, async (transaction) => {
          if (!isOpen) throw dropped();
          if (!(await LEASES.get(transaction, name))) {
            if (wasTaken && !retake) throw leaseExpired();
            LEASES.put(transaction, name, await (retake ?? take)(transaction));
          }
          await work?.(transaction);
        });
        wasTaken = true;
      },
      renewWith: (again) => {
        retake = again;
        this.renewable.add(lease);
      },
      async handOver(transaction) {
        if (!isBegun) return;
        if (!(await LEASES.get(transaction, name))) throw leaseExpired();
        LEASES.delete(transaction, name);
      },
      release: () => (released ??= isBegun ? this.release(name, lane ?? name) : Promise.resolve()),
    };
    return lease;
  }

  /** Runs once a second. */
  async sweep(): Promise<void> {
    // A full store refuses the pulse, but ending leases may free room in it, so the sweep goes on.
    await this.beat().catch((error: unknown) => this.onFailure(RENEWING, error));
    const report = (error: unknown): void => this.onFailure(SWEEPING, error);
    const leases = await LEASES.ids(this.store);
    const pulses = new Map(leases.length > 0 ? await HEARTBEATS.page(this.store, '', {}, report) : []);
    await this.renew(new Set(leases));
    const before = this.silences;
    this.silences = new Map();
    let ended = 0;
    for (const name of leases) {
      if (this.held.has(name)) continue;
      const [launcher = ''] = name.split('/');
      const pulse = pulses.get(launcher);
      const last = before.get(name);
      const sweeps = last && last.pulse === pulse ? last.sweeps + 1 : 0;
      this.silences.set(name, { pulse, sweeps });
      const isOwn = launcher === this.launcher;
      if (ended >= CHANGES_PER_SWEEP || (!isOwn && sweeps < SWEEPS_UNTIL_DEAD)) continue;
      await this.end(name, name, isOwn ? undefined : launcher).then(() => (ended += 1), report);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.held.values()].map((lease) => lease.release()));
    await this.beat().catch(() => undefined);
  }

  /** A lease is missing if the store refused it, or if another launcher took this one for dead. */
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

  private async release(name: string, lane: string): Promise<void> {
    await this.end(name, lane).catch(() => undefined);
    this.held.delete(name);
  }

  private async end(name: string, lane: string, deadLauncher?: string): Promise<void> {
    const madeGarbage = await this.store.transact(lane, async (transaction) => {
      const holdings = await LEASES.get(transaction, name);
      if (holdings === undefined) return false;
      LEASES.delete(transaction, name);
      if (deadLauncher !== undefined) HEARTBEATS.delete(transaction, deadLauncher);
      return removeLinks(transaction, [holdings].flat());
    });
    if (madeGarbage) await this.garbage.collect();
  }

  private async beat(): Promise<void> {
    const isHolding = this.held.size > 0;
    if (!isHolding && !this.hasPulse) return;
    await this.store.transact('pulse', (transaction) => {
      if (isHolding) HEARTBEATS.put(transaction, this.launcher, ++this.pulse);
      else HEARTBEATS.delete(transaction, this.launcher);
    });
    this.hasPulse = isHolding;
  }
}
