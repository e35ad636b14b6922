import type { Admin } from '../../types/admin';
import type { Context } from '../http/route/route';
import { object, type Shape, type ValuesOf } from '../schema/fields';
import { strict, unknownOption } from '../schema/strict';
import type { Upload } from '../services/data/byte-source';
import { uploadOf } from '../services/data/uploads';
import { OPERATIONS } from './index';
import type { Operation } from './operation';

/** What the methods need of their launcher. */
interface Host {
  /** Throws if the launcher has been closed. */
  checkIsOpen(): void;
  currentContext(): Context;
  /** As `currentContext`, but first asks the store whether it has been reset or loaded. */
  latestContext(): Promise<Context>;
}

/**
 * Returns the name to refuse an extra argument by, or `undefined` if the caller did not mean it as an option:
 * `Array.map` adds an index, and a test runner passes its context or its suite to a hook.
 */
function nameOfExtraArgument(extra: unknown): string | undefined {
  // The text itself is not shown, because it may be a token.
  if (typeof extra === 'string') return 'text';
  if (Array.isArray(extra)) return extra.length > 0 ? 'list' : undefined;
  if (typeof extra !== 'object' || extra === null || 'tasks' in extra) return undefined;
  const prototype: unknown = Object.getPrototypeOf(extra);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? Object.keys(extra)[0] : undefined;
}

function readOptions(operation: Operation, given: readonly unknown[]): ValuesOf<Shape> {
  const { options = object<Shape>({}), positional, shorthand, rowCheck } = operation;
  if (positional) {
    const fields = Object.entries(options.fields);
    return Object.fromEntries(fields.map(([key, field], at) => [key, field.read(given[at], positional[at] ?? key)]));
  }
  const [first = {}] = given;
  const value = shorthand && typeof first === 'string' ? { [shorthand]: first } : first;
  return strict(options, rowCheck?.keys).read(value ?? (shorthand ? null : {}), 'options');
}

/** The caller may have no type checker, so the arguments are checked by the same fields as a request is. */
function methodOf(name: string, operation: Operation, host: Host): (...given: unknown[]) => unknown {
  const { options, positional, content, rowCheck, summary } = operation;
  const optionCount = positional?.length ?? (options ? 1 : 0);

  function prepare(given: readonly unknown[]): [ValuesOf<Shape>, Upload] {
    if (!operation.worksWhenClosed) host.checkIsOpen();
    const extra = nameOfExtraArgument(given[optionCount + (content ? 1 : 0)]);
    if (extra !== undefined)
      throw unknownOption(extra, `${name}() takes no such argument: it will ${summary.toLowerCase()}.`);
    const values = readOptions(operation, given.slice(0, optionCount));
    return [values, content?.read(given[optionCount], content.name) ?? uploadOf('')];
  }

  if (operation.timing === 'sync') {
    return (...given) => {
      const [values, upload] = prepare(given);
      return operation.run(values, host.currentContext(), upload);
    };
  }
  return async (...given) => {
    const [values, upload] = prepare(given);
    // The options are copied, because the caller may change its object before they are checked.
    const asGiven = rowCheck && { ...(given[0] as object) };
    const context = operation.timing ? host.currentContext() : await host.latestContext();
    if (asGiven) await rowCheck.check(asGiven, values, context);
    return operation.run(values, context, upload);
  };
}

/** Makes the library's method for each operation. `Admin` is generated from the same declarations, hence the cast. */
export const adminMethods = (host: Host): Admin =>
  Object.fromEntries(
    Object.entries(OPERATIONS).map(([name, operation]) => [name, methodOf(name, operation, host)]),
  ) as unknown as Admin;
