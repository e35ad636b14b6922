import { types } from 'node:util';
import { unknownOption } from '../schema/strict';

type Method = (...given: unknown[]) => unknown;

/** What the methods clear that people most often try to narrow with options. */
const REACH: Readonly<Record<string, string>> = {
  reset: 'the whole store',
  clearRequests: 'the whole journal',
  clearFaults: 'every fault',
};

/** `map` adds an index, and a test runner gives a hook its context or its suite. None of those is meant as an option. */
function optionIn(surplus: unknown): string | undefined {
  // The text itself is not shown, since it may be a token.
  if (typeof surplus === 'string') return 'text';
  if (Array.isArray(surplus)) return surplus.length > 0 ? 'list' : undefined;
  if (typeof surplus !== 'object' || surplus === null || 'tasks' in surplus) return undefined;
  const prototype: unknown = Object.getPrototypeOf(surplus);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? Object.keys(surplus)[0] : undefined;
}

function checked(name: string, method: Method): Method {
  const advice = name in REACH ? `${name}() clears ${REACH[name]}.` : `${name}() takes no such argument.`;
  function call(...given: unknown[]): unknown {
    const option = optionIn(given[method.length]);
    if (option !== undefined) throw unknownOption(option, advice);
    return method(...given);
  }
  return types.isAsyncFunction(method) ? (...given) => new Promise((resolve) => resolve(call(...given))) : call;
}

/** Has each method refuse options in an argument that it does not take, as in `reset({ account: 'alice' })`. */
export const refusingSurplus = <Methods extends object>(methods: Methods): Methods =>
  Object.fromEntries(
    Object.entries(methods).map(([name, method]) => [name, checked(name, method as Method)]),
  ) as Methods;
