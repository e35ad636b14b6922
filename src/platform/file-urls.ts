import { fileURLToPath } from 'node:url';

/** jsdom has a `URL` class of its own, so `instanceof` would not do. */
export const isUrl = (value: unknown): value is URL => Object.prototype.toString.call(value) === '[object URL]';

/**
 * Returns the path of a `file:` URL, which may be an object or text, and any other value as text.
 * `file:data` is left alone, because its writer means a relative path and a URL parser would read `/data`.
 */
export function pathFrom(given: string | URL): string {
  const text = String(given);
  return /^file:\//i.test(text) ? fileURLToPath(text) : text;
}
