import { once } from 'node:events';
import { MessageChannel, type MessagePort, type Transferable, Worker as Thread } from 'node:worker_threads';
import { reasonOf } from '../core/errors';
import type { Warn } from '../core/logger';
import { packageFile } from './package-files';

/** Selects the kind of task that a thread runs, with the settings that it needs. `src/thread.ts` reads it. */
export type WorkerConfig =
  | { readonly role: 'commits'; readonly path: string; readonly identity: string }
  | { readonly role: 'chunks'; readonly crypto: 'native' | 'portable' };

type Outcome<Result> = { readonly result: Result } | { readonly failure: { readonly message: string } };

/** What a thread posts. `fromThread` sets it apart from the messages of `node --watch` and `NODE_OPTIONS` modules. */
interface ThreadMessage<Result> {
  readonly fromThread?: Outcome<Result> | 'ready';
}

interface PendingTask<Result> {
  readonly resolve: (result: Result) => void;
  readonly reject: (error: Error) => void;
}

/** Roughly the time to start a thread. A worker starts one only after its tasks have blocked the loop this long. */
const INLINE_BUDGET_MS = 40;

const THREAD_FILE = 'dist/safe-launcher-thread.js';

/** Runs one kind of slow task: on the main thread while there is little to do, and from then on in its own thread. */
export class TaskWorker<Task, Result> {
  private spentMs = 0;
  private thread: Thread | undefined;
  private readyThread: Thread | undefined;
  private isClosed = false;
  /** The tasks sent to the thread, oldest first. The thread finishes them in this order. */
  private readonly pending: PendingTask<Result>[] = [];

  constructor(
    private readonly config: WorkerConfig,
    private readonly runInline: (task: Task) => Result,
    private readonly warn: Warn,
  ) {}

  /** Runs one task. The caller must not use the buffers in `transfer` afterwards. */
  run(task: Task, transfer: readonly Transferable[] = []): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (!this.readyThread) return resolve(this.runAndMeasure(task));
      this.readyThread.postMessage(task, transfer);
      this.readyThread.ref();
      this.pending.push({ resolve, reject });
    });
  }

  /** Waits for the thread to finish its pending tasks and exit. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.readyThread = undefined;
    const { thread } = this;
    if (!thread || thread.threadId < 0) return;
    thread.ref();
    thread.postMessage(undefined);
    await once(thread, 'exit').catch(() => undefined);
  }

  private runAndMeasure(task: Task): Result {
    const began = performance.now();
    const result = this.runInline(task);
    this.spentMs += performance.now() - began;
    if (this.spentMs >= INLINE_BUDGET_MS && !this.thread && !this.isClosed) this.start();
    return result;
  }

  /** If no thread can start, as under Node's permission model or in a bundle without the package, tasks keep running inline. */
  private start(): void {
    try {
      this.thread = new Thread(packageFile(THREAD_FILE), { workerData: this.config, execArgv: [] });
    } catch (error) {
      this.isClosed = true;
      this.warnOfFailure(error);
      return;
    }
    const { thread } = this;
    let cause: unknown;
    thread.on('message', (message: ThreadMessage<Result> | null | undefined) => {
      const payload = message?.fromThread;
      if (payload === undefined) return;
      if (payload !== 'ready') this.settleOldest(payload);
      else if (!this.isClosed) this.readyThread = thread;
      // An idle thread does not keep the process alive.
      if (this.pending.length === 0 && !this.isClosed) thread.unref();
    });
    thread.on('error', (error) => {
      cause = error;
      this.warnOfFailure(error);
    });
    thread.on('exit', () => {
      this.readyThread = undefined;
      for (const { reject } of this.pending.splice(0)) reject(new Error('a thread of the launcher ended', { cause }));
    });
  }

  private warnOfFailure(error: unknown): void {
    const [reason] = reasonOf(error).split('\n');
    const { role } = this.config;
    this.warn(`The thread for ${role} cannot run, so the main thread does its work, more slowly: ${reason}`);
  }

  private settleOldest(outcome: Outcome<Result>): void {
    const oldest = this.pending.shift();
    if ('result' in outcome) oldest?.resolve(outcome.result);
    else oldest?.reject(Object.assign(new Error(), outcome.failure));
  }
}

/** How a thread runs a task, and which large buffers the task and its result contain. */
interface TaskHandler<Task, Result> {
  readonly run: (task: Task) => Result;
  /** Freed as soon as the task ends. The thread rarely triggers garbage collection, so they would pile up. */
  readonly inputBuffers: (task: Task) => Transferable[];
  readonly outputBuffers?: (result: Result) => Transferable[];
}

/** The thread's side of a `TaskWorker`. Runs each task that arrives, until the worker sends `undefined` to close. */
export async function serveTasks<Task, Result>(
  port: MessagePort,
  { run, inputBuffers, outputBuffers }: TaskHandler<Task, Result>,
): Promise<void> {
  // Transferring a buffer to a closed port frees it immediately.
  const { port1: closedPort } = new MessageChannel();
  closedPort.close();
  const post = (fromThread: ThreadMessage<Result>['fromThread'], transfer?: Transferable[]): void =>
    port.postMessage({ fromThread }, transfer);
  port.on('message', (task: Task | undefined) => {
    if (task === undefined) return port.close();
    try {
      const result = run(task);
      post({ result }, outputBuffers?.(result));
    } catch (error) {
      // Cloning an `Error` would drop its `code` and `errcode`, so send its fields in a plain object.
      post({ failure: { ...(error as object), message: reasonOf(error) } });
    }
    closedPort.postMessage(undefined, inputBuffers(task));
  });
  post('ready');
  await once(port, 'close');
}
