import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** The built command. */
export const CLI = join(__dirname, '..', '..', 'dist', 'cli.js');

const MAX_KEPT_CHARACTERS = 4_000_000;

export class StartFailure extends Error {
  constructor(
    readonly status: number | null,
    readonly stderr: string,
  ) {
    super(`The program ended with status ${String(status)}: ${stderr}`);
  }
}

/** A launcher, or another server, in a process of its own. It says that it is ready by printing its URL. */
export class Program implements AsyncDisposable {
  readonly child: ChildProcessWithoutNullStreams;
  readonly output = { stdout: '', stderr: '' };
  readonly exited: Promise<number | null>;

  constructor([command = '', ...args]: readonly string[], options: SpawnOptions = {}) {
    this.child = spawn(command, args, options) as ChildProcessWithoutNullStreams;
    for (const name of ['stdout', 'stderr'] as const) {
      this.child[name].setEncoding('utf8').on('data', (text: string) => {
        if (this.output[name].length < MAX_KEPT_CHARACTERS) this.output[name] += text;
      });
    }
    this.exited = once(this.child, 'close').then(([status]) => status as number | null);
  }

  async url(): Promise<string> {
    for (;;) {
      const url = /http:\/\/\S+(?=\s)/.exec(this.output.stdout)?.[0];
      if (url) return url;
      await this.whileRunning(once(this.child.stdout, 'data'));
    }
  }

  /** Waits for something, and fails if the program ends first. */
  whileRunning<T>(event: Promise<T>): Promise<T> {
    const ended = this.exited.then((status) => Promise.reject(new StartFailure(status, this.output.stderr)));
    return Promise.race([event, ended]);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }
}
