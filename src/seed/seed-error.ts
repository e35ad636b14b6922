import { reasonOf } from '../core/errors';

/** The keys and list indexes that lead from the top of a seed to one of its values. */
export type KeyPath = readonly (string | number)[];

export class SeedError extends Error {
  constructor(
    readonly keys: KeyPath,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(reason, options);
  }
}

/** An error that is found while a seed file is parsed, at an offset in its text. */
export class SourceError extends Error {
  constructor(
    readonly offset: number | undefined,
    reason: string,
  ) {
    super(reason);
  }
}

/** Runs `work`, and rethrows any failure as a `SeedError` at `keys`. Nested calls build up the full path. */
export async function at<T>(keys: KeyPath, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new SeedError([...keys, ...(cause instanceof SeedError ? cause.keys : [])], reasonOf(cause), { cause });
  }
}

/** Calls `work` in order for each value of the map or list under `key`, and adds the value's path to any error. */
export async function eachIn<T>(
  key: string,
  values: Readonly<Record<string, T>> | readonly T[] | undefined,
  work: (value: T, name: string) => unknown,
): Promise<void> {
  for (const [name, value] of Object.entries(values ?? {})) {
    await at([key, Array.isArray(values) ? Number(name) : name], () => work(value, name));
  }
}

function showKey(key: string | number): string {
  return typeof key === 'string' && /^[\w$-]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** Formats a path, such as `accounts.alice.apps[0].files["index.html"]`. */
export const showKeys = (keys: KeyPath): string => keys.map(showKey).join('').replace(/^\./, '');

export const repeatedKey = (offset: number | undefined, key: string): SourceError =>
  new SourceError(offset, `${showKeys([key])}: This key is given twice.`);

export const TOO_DEEP = 'The seed is nested too deeply.';
