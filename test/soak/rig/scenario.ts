import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { TIMEOUT_MS } from '../../rig/client';
import { temporaryFolder } from '../../rig/folder';

export const KiB = 1024;
export const MiB = 1024 * KiB;

/** What a scenario measured. One that finds a fault throws instead. */
export type Metrics = Record<string, number | string>;

export type Scenario = (context: ScenarioContext) => Promise<Metrics>;

/** The context of one run of a scenario: its size, its seeded random choices, and its clean-up steps. */
export class ScenarioContext {
  private readonly cleanups: (() => unknown)[] = [];
  private draws = 0;

  constructor(
    readonly size: number,
    private readonly seed: number,
  ) {}

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return createHash('sha256').update(`${this.seed} ${this.draws++}`).digest().readUIntBE(0, 6) % bound;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  folder(): string {
    const folder = temporaryFolder();
    this.defer(() => folder[Symbol.dispose]());
    return folder.path;
  }

  defer(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  async end(): Promise<void> {
    for (const cleanup of this.cleanups.splice(0).reverse()) await cleanup();
  }
}

export async function runScenario(scenario: Scenario, size: number): Promise<Metrics> {
  const context = new ScenarioContext(size, Number(process.env.SEED ?? 20161221));
  try {
    return await scenario(context);
  } finally {
    await context.end();
  }
}

/** Runs `task` for each number below `count`, `width` of them at a time. */
export async function inParallel(count: number, width: number, task: (n: number) => Promise<unknown>): Promise<void> {
  let next = 0;
  await Promise.all(
    Array.from({ length: width }, async () => {
      while (next < count) await task(next++);
    }),
  );
}

/** Waits for something that another process brings about. `what` completes "It never happened that …". */
export async function until(what: string, isSo: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`It never happened that ${what}`);
    // A check can cost the other process a full garbage collection, so the pause leaves it time for its own work.
    await sleep(250);
  }
}

export const inMiB = (bytes: number): number => Number((bytes / MiB).toFixed(1));
