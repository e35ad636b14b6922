import { reasonOf } from '../core/errors';

/** The way from the top of a seed to one of its values. */
export type KeyPath = readonly (string | number)[];

/** What is wrong with a seed, and where. */
export class SeedError extends Error {
  constructor(
    readonly keys: KeyPath,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(reason, options);
  }
}

/** Runs the work for the value at `keys`, which any failure is then blamed on. These calls nest. */
export async function at<T>(keys: KeyPath, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new SeedError([...keys, ...(cause instanceof SeedError ? cause.keys : [])], reasonOf(cause), { cause });
  }
}

/** Works through the map or the list under `key`, in order. */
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

/** Such as `accounts.alice.apps[0].files["index.html"]`. */
export const showKeys = (keys: KeyPath): string => keys.map(showKey).join('').replace(/^\./, '');
