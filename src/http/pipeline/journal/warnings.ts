import type { IncomingMessage } from 'node:http';
import { isAbsent, isObject } from '../../../schema/fields';
import { closestKey, suggestKey } from '../../../schema/suggestions';
import { USUAL_HEADERS } from '../option-normaliser';
import { bodyKeysOf, type Exchange, isWrite, parametersOf, type Refusal, type Route } from '../../route/route';
import { requestStateOf } from '../../route/request-state';

/*
 * A v0.6 route must ignore what it does not know, because old clients send extra fields. So it cannot refuse a mistake.
 * It warns instead, but only where it can tell what was probably meant.
 */

const MAX_NAME_LENGTH = 40;
const MAX_WARNINGS = 10;

/** A body may have 100,000 keys, and finding a suggestion for each would hold up other requests for a second. */
const MAX_CHECKED_KEYS = 100;

const keysToCheck = (object: object): string[] =>
  Object.keys(object)
    .slice(0, MAX_CHECKED_KEYS)
    .filter((key) => key.length <= MAX_NAME_LENGTH);

/** Old clients send these to routes that take no body, and mean nothing by them. */
const EMPTY_BODIES = ['', '{}', 'null'];
const MAX_EMPTY_BYTES = 8;

function hasUnreadBody(raw: IncomingMessage): boolean {
  const size = Number(raw.headers['content-length'] ?? raw.readableLength);
  if (size === 0 || raw.readableDidRead) return false;
  return size > MAX_EMPTY_BYTES || !EMPTY_BODIES.includes(String(raw.read() ?? '').trim());
}

/** Returns a function that lists what a route has ignored in a request, though the client probably meant it. */
export function warningFinder(route: Route): (exchange: Exchange, refusal: Refusal | undefined) => string[] {
  if (!isWrite(route)) return () => [];
  const namesIn = (place: string): string[] =>
    parametersOf(route).flatMap((parameter) => (parameter.in === place ? parameter.name : []));
  const fields = bodyKeysOf(route);
  const queryKeys = namesIn('query');
  const headers = namesIn('header');
  const knownHeaders = new Set([...USUAL_HEADERS, ...headers.map((name) => name.toLowerCase())]);

  function describe(meant: string): string {
    if (headers.includes(meant)) return `the header "${meant}"`;
    return fields.includes(meant) ? `the field "${meant}"` : `the query parameter "${meant}"`;
  }

  return ({ request, reply }, refusal) => {
    const { json } = requestStateOf(reply);
    const body = isObject(json) ? json : {};
    const warnings: string[] = [];
    function warn(what: string, given: string, meant: string | undefined): void {
      if (meant === undefined || !isAbsent(body[meant])) return;
      warnings.push(`${request.method} ${route.url} ignored the ${what} "${given}": did you mean ${describe(meant)}?`);
    }
    for (const key of keysToCheck(body)) {
      if (fields.includes(key) || isAbsent(body[key])) continue;
      warn('field', key, suggestKey(key, fields) ?? suggestKey(key, headers));
    }
    for (const key of keysToCheck(request.query as object)) {
      if (!queryKeys.includes(key))
        warn('query parameter', key, suggestKey(key, [...queryKeys, ...fields, ...headers]));
    }
    for (const name of keysToCheck(request.headers)) {
      if (!knownHeaders.has(name)) warn('header', name, closestKey(name, headers));
    }
    const hasSucceeded = !refusal && reply.raw.headersSent;
    if (hasSucceeded && hasUnreadBody(request.raw)) {
      warnings.push(`${request.method} ${route.url} ignored the body: ${route.bodyAdvice ?? 'it takes none'}.`);
    }
    return warnings.slice(0, MAX_WARNINGS);
  };
}
