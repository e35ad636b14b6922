import { Blob, Buffer } from 'node:buffer';
import { performance } from 'node:perf_hooks';
import { URL, URLSearchParams } from 'node:url';
import { TextDecoder, TextEncoder, transferableAbortController } from 'node:util';
import { runInThisContext } from 'node:vm';

/** The main context's globals. Jest leaves them intact and tests in another context, but Vitest changes them. */
const main = runInThisContext('globalThis') as typeof globalThis;

/** Returns the real function behind a Vitest or Sinon fake. A fake's `clock` keeps each original as `_name`. */
function unfaked<T extends object>(name: string, current: T): T {
  const { clock } = current as { clock?: Partial<Record<string, T>> };
  return clock?.[`_${name}`] ?? current;
}

/** No Node module exports `AbortController`, so the class is taken from an instance. */
const controller = transferableAbortController();

/**
 * Node's own value for each global that a test runner hides, replaces or fakes. The build binds these names in the
 * library and its dependencies, so no other module needs to import this one. Getters delay costly loads.
 *
 * `Date` is left out so that a fake `Date` moves the launcher's clock. `Error`, `Promise` and similar classes are left
 * out so that the values which the library returns belong to the caller's realm.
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
  // Node exposes these three only as globals, so under Vitest with happy-dom they are happy-dom's versions.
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
