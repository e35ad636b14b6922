import { Blob, Buffer } from 'node:buffer';
import { performance } from 'node:perf_hooks';
import { URL, URLSearchParams } from 'node:url';
import { TextDecoder, TextEncoder, transferableAbortController } from 'node:util';
import { runInThisContext } from 'node:vm';

/** Jest runs a test in a context of its own, and leaves this one as Node made it. Vitest changes this one. */
const main = runInThisContext('globalThis') as typeof globalThis;

/** The fake timers of Vitest and Sinon carry their clock, which keeps what each of them replaced. */
function unfaked<T extends object>(name: string, current: T): T {
  const { clock } = current as { clock?: Partial<Record<string, T>> };
  return clock?.[`_${name}`] ?? current;
}

/** No module exports this class. */
const controller = transferableAbortController();

/**
 * Node's own value for each global that a test runner hides, replaces or fakes. The build binds these names in the
 * library and its dependencies, so no other module needs to import this one. A getter puts off a costly load.
 *
 * `Date` is left out so that a fake one moves the launcher's clock, and so are `Error`, `Promise` and the like, so
 * that what the library gives is of the caller's realm.
 */
export const nodeGlobals = {
  setTimeout: unfaked('setTimeout', main.setTimeout),
  clearTimeout: unfaked('clearTimeout', main.clearTimeout),
  setInterval: unfaked('setInterval', main.setInterval),
  clearInterval: unfaked('clearInterval', main.clearInterval),
  setImmediate: unfaked('setImmediate', main.setImmediate),
  clearImmediate: unfaked('clearImmediate', main.clearImmediate),
  queueMicrotask: unfaked('queueMicrotask', main.queueMicrotask),
  performance: unfaked('performance', performance),
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it does not use `this`
  nextTick: unfaked('nextTick', main.process.nextTick),
  hrtime: unfaked('hrtime', main.process.hrtime),

  AbortController: controller.constructor,
  AbortSignal: controller.signal.constructor,
  AggregateError: main.AggregateError,
  ArrayBuffer: Buffer.alloc(0).buffer.constructor,
  Blob,
  Buffer,
  structuredClone: main.structuredClone,
  TextDecoder,
  TextEncoder,
  Uint8Array: Object.getPrototypeOf(Buffer) as unknown,
  URL,
  URLSearchParams,

  get ReadableStream(): unknown {
    return main.process.getBuiltinModule('node:stream/web').ReadableStream;
  },
  // Node keeps these three nowhere else, so under Vitest with happy-dom they are happy-dom's.
  get Headers(): unknown {
    return main.Headers;
  },
  get Request(): unknown {
    return main.Request;
  },
  get Response(): unknown {
    return main.Response;
  },
};
