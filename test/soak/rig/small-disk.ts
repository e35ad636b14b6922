import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '../../rig/program';
import { MiB, type ScenarioContext } from './scenario';

/**
 * A RAM disk in its own mount namespace. It outlasts the launchers that use it, and is removed when the scenario ends.
 */
export class SmallDisk {
  private constructor(
    readonly folder: string,
    private readonly holder: number,
  ) {}

  /** Returns undefined if this system does not allow mounting a disk. */
  static async mount(context: ScenarioContext, bytes: number): Promise<SmallDisk | undefined> {
    const folder = context.folder();
    const script = `mount -t tmpfs -o size=${bytes} tmpfs "$0" && echo mounted && exec cat`;
    const program = new Program(['env', 'unshare', '--map-root-user', '--mount', 'sh', '-c', script, folder]);
    context.defer(() => program.stop());
    await Promise.race([once(program.child.stdout, 'data'), program.exited]);
    const { pid } = program.child;
    return pid !== undefined && program.output.stdout !== '' ? new SmallDisk(folder, pid) : undefined;
  }

  /** A command that runs another where `folder` is this disk. */
  get wrapper(): string[] {
    return ['nsenter', `--target=${this.holder}`, '--user', '--mount', '--preserve-credentials'];
  }

  /** Takes every free byte, as another program might. */
  fillUp(): void {
    const block = Buffer.alloc(MiB);
    assert.throws(() => {
      for (;;) appendFileSync(this.filler, block);
    }, /ENOSPC/);
  }

  /** Gives back all that `fillUp` took. */
  clear(): void {
    rmSync(this.filler, { force: true });
  }

  private get filler(): string {
    return join(`/proc/${this.holder}/root`, this.folder, 'filler');
  }
}
