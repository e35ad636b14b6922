import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '../../rig/program';
import { MiB, type Trial } from './scenario';

/** A disk in memory, mounted in a namespace of its own. It outlasts the launchers that use it, and ends with the trial. */
export class SmallDisk {
  private constructor(
    readonly folder: string,
    private readonly holder: number,
  ) {}

  /** Gives nothing if this system lets no disk be mounted. */
  static async mount(trial: Trial, bytes: number): Promise<SmallDisk | undefined> {
    const folder = trial.folder();
    const script = `mount -t tmpfs -o size=${bytes} tmpfs "$0" && echo mounted && exec cat`;
    const program = new Program(['env', 'unshare', '--map-root-user', '--mount', 'sh', '-c', script, folder]);
    trial.defer(() => program.stop());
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
