import { once } from 'node:events';
import { MessageChannel, type MessagePort, type Transferable, Worker } from 'node:worker_threads';
import { reasonOf } from '../core/errors';
import type { Warn } from '../core/logger';
import { packageFile } from './package-files';

/** What a thread is to do, and with what. `src/thread.ts` takes it up. */
export type WorkerTask =
  | { readonly role: 'commits'; readonly path: string; readonly identity: string }
  | { readonly role: 'chunks'; readonly crypto: 'native' | 'portable' };

type Outcome<Result> = { readonly result: Result } | { readonly failure: { readonly message: string } };

/** Others use a thread's port too: `node --watch`, and whatever `NODE_OPTIONS` loads. */
interface WorkerMessage<Result> {
  readonly fromWorker?: Outcome<Result> | 'ready';
}

interface Waiter<Result> {
  readonly resolve: (result: Result) => void;
  readonly reject: (error: Error) => void;
}

/** About what a thread costs to start. Until its work has held up the event loop for this long, it is not worth one. */
const INLINE_BUDGET_MS = 40;

/** In a user's bundle this is looked for in their own package, where no file of theirs must answer to the name. */
const THREAD_FILE = 'dist/safe-launcher-thread.js';

/** Does one kind of slow work: on the event loop while there is little of it, and from then on in a thread. */
export class TaskWorker<Job, Result> {
  private spentMs = 0;
  private started: Worker | undefined;
  private ready: Worker | undefined;
  private isClosed = false;
  /** A thread answers in the order that it was asked. */
  private readonly waiters: Waiter<Result>[] = [];

  constructor(
    private readonly task: WorkerTask,
    private readonly runInline: (job: Job) => Result,
    private readonly warn: Warn,
  ) {}

  /** Whatever is in `transfer` may be gone afterwards. */
  run(job: Job, transfer: readonly Transferable[] = []): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (!this.ready) return resolve(this.runHere(job));
      this.ready.postMessage(job, transfer);
      this.ready.ref();
      this.waiters.push({ resolve, reject });
    });
  }

  /** Lets the thread finish what it was given. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.ready = undefined;
    const thread = this.started;
    if (!thread || thread.threadId < 0) return;
    thread.ref();
    thread.postMessage(undefined);
    await once(thread, 'exit').catch(() => undefined);
  }

  private runHere(job: Job): Result {
    const began = performance.now();
    const result = this.runInline(job);
    this.spentMs += performance.now() - began;
    if (this.spentMs >= INLINE_BUDGET_MS && !this.started && !this.isClosed) this.start();
    return result;
  }

  /** Where no thread can run, as under Node's permission model or in a user's bundle, the work stays here. */
  private start(): void {
    try {
      this.started = new Worker(packageFile(THREAD_FILE), { workerData: this.task, execArgv: [] });
    } catch (error) {
      this.isClosed = true;
      this.warnOfFailure(error);
      return;
    }
    const thread = this.started;
    let cause: unknown;
    thread.on('message', (message: WorkerMessage<Result> | null | undefined) => {
      const word = message?.fromWorker;
      if (word === undefined) return;
      if (word !== 'ready') this.hear(word);
      else if (!this.isClosed) this.ready = thread;
      // An idle thread does not keep the process alive.
      if (this.waiters.length === 0 && !this.isClosed) thread.unref();
    });
    thread.on('error', (error) => {
      cause = error;
      this.warnOfFailure(error);
    });
    thread.on('exit', () => {
      this.ready = undefined;
      for (const { reject } of this.waiters.splice(0)) reject(new Error('a thread of the launcher ended', { cause }));
    });
  }

  private warnOfFailure(error: unknown): void {
    const [reason] = reasonOf(error).split('\n');
    this.warn(`The thread for ${this.task.role} cannot run, so the main thread does its work, more slowly: ${reason}`);
  }

  private hear(answer: Outcome<Result>): void {
    const waiter = this.waiters.shift();
    if ('result' in answer) waiter?.resolve(answer.result);
    else waiter?.reject(Object.assign(new Error(), answer.failure));
  }
}

/** The work that a thread does, and the large buffers that come and go with it. */
interface JobHandler<Job, Result> {
  readonly work: (job: Job) => Result;
  /** Freed once the job is done. A thread makes so little other garbage that they would pile up. */
  readonly inputBuffers: (job: Job) => Transferable[];
  readonly outputBuffers?: (result: Result) => Transferable[];
}

/** The other side of a `Deputy`: does its jobs until it is closed. */
export async function serveJobs<Job, Result>(
  port: MessagePort,
  { work, inputBuffers, outputBuffers }: JobHandler<Job, Result>,
): Promise<void> {
  // What is transferred to a closed port is freed at once.
  const { port1: drain } = new MessageChannel();
  drain.close();
  const tell = (fromWorker: WorkerMessage<Result>['fromWorker'], transfer?: Transferable[]): void =>
    port.postMessage({ fromWorker }, transfer);
  port.on('message', (job: Job | undefined) => {
    if (job === undefined) return port.close();
    try {
      const result = work(job);
      tell({ result }, outputBuffers?.(result));
    } catch (error) {
      // A copy of an error would lose its codes.
      tell({ failure: { ...(error as object), message: reasonOf(error) } });
    }
    drain.postMessage(undefined, inputBuffers(job));
  });
  tell('ready');
  await once(port, 'close');
}
