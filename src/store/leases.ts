import { LauncherError } from '../core/errors';
import { Collection } from './collection';
import type { Garbage } from './garbage';
import { type Holding, letGo } from './links';
import { RUNTIME, type Store } from './store';
import type { Transaction } from './transaction';

type Work = (transaction: Transaction) => unknown;

/** A launcher's hold on a blob or a tree, for work that is under way. It reaches the store with its first commit. */
export interface Lease {
  /** Whether a commit has been tried under it. */
  isBegun(): boolean;
  /** Commits `work`, unless the lease has ended. */
  commit(work?: Work): Promise<void>;
  /** Ends the lease as part of a transaction that holds the thing from then on. */
  handOver(transaction: Transaction): Promise<void>;
  /** Lets go of the thing. It never fails: what is left in the store, the next sweep ends. */
  release(): Promise<void>;
}

/** By `LAUNCHER/NUMBER`. */
const LEASES = new Collection<Holding>('lease');

/** A launcher that holds leases raises its number at every sweep. */
const PULSES = new Collection<number>(`${RUNTIME}/pulse`);

/** Counted in sweeps, so that no clock matters, and neither does an outage of the store. */
const SWEEPS_UNTIL_DEAD = 6;

export const lapsed = (): LauncherError =>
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
  private made = 0;
  private pulse = 0;
  private hasPulse = false;
  /** For each lease of another launcher: its pulse, and for how many sweeps that has stood still. */
  private silences = new Map<string, { readonly pulse: number | undefined; readonly sweeps: number }>();

  constructor(
    private readonly store: Store,
    private readonly garbage: Garbage,
    private readonly launcher: string,
  ) {}

  /** `take` does what makes the lease a holder, in the commit that first writes it. */
  create(holding: Holding, take?: Work): Lease {
    const name = `${this.launcher}/${this.made++}`;
    let isBegun = false;
    let wasTaken = false;
    let released: Promise<void> | undefined;
    const lease: Lease = {
      isBegun: () => isBegun,
      commit: async (work) => {
        const isOpen = released === undefined;
        if (isOpen) this.held.set(name, lease);
        isBegun = true;
        await this.store.transact(`${holding.kind} ${holding.id}`, async (transaction) => {
          if (!isOpen) throw dropped();
          if (!(await LEASES.get(transaction, name))) {
            if (wasTaken) throw lapsed();
            LEASES.put(transaction, name, holding);
            await take?.(transaction);
          }
          await work?.(transaction);
        });
        wasTaken = true;
      },
      async handOver(transaction) {
        if (!isBegun) return;
        if (!(await LEASES.get(transaction, name))) throw lapsed();
        LEASES.delete(transaction, name);
      },
      release: () => (released ??= isBegun ? this.release(name, holding) : Promise.resolve()),
    };
    return lease;
  }

  /** Runs once a second. */
  async sweep(): Promise<void> {
    // A full store takes no pulse, and is all the more in need of the rest.
    await this.beat().catch(() => undefined);
    const leases = await LEASES.page(this.store, '', {});
    const pulses = new Map(leases.length > 0 ? await PULSES.page(this.store, '', {}) : []);
    const before = this.silences;
    this.silences = new Map();
    for (const [name, holding] of leases) {
      if (this.held.has(name)) continue;
      const [launcher = ''] = name.split('/');
      const pulse = pulses.get(launcher);
      const last = before.get(name);
      const sweeps = last && last.pulse === pulse ? last.sweeps + 1 : 0;
      this.silences.set(name, { pulse, sweeps });
      if (launcher === this.launcher) await this.end(name, holding);
      else if (sweeps >= SWEEPS_UNTIL_DEAD) await this.end(name, holding, launcher);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.held.values()].map((lease) => lease.release()));
    await this.beat().catch(() => undefined);
  }

  private async release(name: string, holding: Holding): Promise<void> {
    await this.end(name, holding).catch(() => undefined);
    this.held.delete(name);
  }

  private async end(name: string, holding: Holding, deadLauncher?: string): Promise<void> {
    const madeGarbage = await this.store.transact(`${holding.kind} ${holding.id}`, async (transaction) => {
      if (!(await LEASES.get(transaction, name))) return false;
      LEASES.delete(transaction, name);
      if (deadLauncher !== undefined) PULSES.delete(transaction, deadLauncher);
      return letGo(transaction, holding);
    });
    if (madeGarbage) await this.garbage.collect();
  }

  private async beat(): Promise<void> {
    const isHolding = this.held.size > 0;
    if (!isHolding && !this.hasPulse) return;
    await this.store.transact('pulse', (transaction) => {
      if (isHolding) PULSES.put(transaction, this.launcher, ++this.pulse);
      else PULSES.delete(transaction, this.launcher);
    });
    this.hasPulse = isHolding;
  }
}
