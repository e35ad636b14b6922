import { createHash } from 'node:crypto';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256'];

const asBase64Url = (hash: string): string =>
  hash
    .replace(/=*(\?.*)?$/, '')
    .replaceAll('+', '-')
    .replaceAll('/', '_');

/**
 * Checks bytes against the `integrity` of a request, as https://www.w3.org/TR/sri/ says: only the hashes of the strongest
 * algorithm count, and unknown algorithms are ignored.
 */
export function matchesIntegrity(bytes: Uint8Array, integrity: string): boolean {
  const entries = integrity.split(/\s+/);
  for (const algorithm of STRONGEST_FIRST) {
    const prefix = `${algorithm}-`;
    const expected = entries.filter((entry) => entry.toLowerCase().startsWith(prefix));
    if (expected.length === 0) continue;
    const actual = createHash(algorithm).update(bytes).digest('base64url');
    return expected.some((entry) => asBase64Url(entry.slice(prefix.length)) === actual);
  }
  return true;
}
