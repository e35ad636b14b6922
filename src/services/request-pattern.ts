import { unescape } from 'node:querystring';
import type { RequestPattern } from '../../types/admin';
import { withoutVersion } from '../core/api-version';
import { invalidField } from '../core/errors';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** Refuses a pattern that could never match. */
export function checkPattern({ method, path = '/' }: RequestPattern): void {
  if (method !== undefined && !METHODS.includes(method.toUpperCase()))
    throw invalidField('method', `be one of ${METHODS.join(', ')}, or be left out for any`);
  if (!/^[/*]/.test(path)) throw invalidField('path', 'start with "/", with no host before it');
  if (path.includes('?')) throw invalidField('path', 'have no query, since only the path is looked at');
  if (/\/:\w|\{\w+\}|\/\.\*/.test(path)) throw invalidField('path', 'be plain text, with * for any part that varies');
}

const plain = (text: string): string => unescape(text).toLowerCase();

/** Like routes, patterns ignore letter case, percent-encoding, a final slash and the version in front of a path. */
export function matches(pattern: RequestPattern, method: string, path: string): boolean {
  if (pattern.method !== undefined && pattern.method.toUpperCase() !== method) return false;
  const [start = '', ...parts] = withoutVersion(pattern.path ?? '')
    .split('*')
    .map(plain);
  const text = `${plain(withoutVersion(path))}/`;
  let at = start.length;
  return (
    text.startsWith(start) &&
    parts.every((part) => {
      const found = text.indexOf(part, at);
      at = found + part.length;
      return found >= 0;
    })
  );
}
