import { Type } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { invalidField, LauncherError } from '../../core/errors';
import type { Parameter } from './parameters';
import { type ParameterDoc, parametersOf, type Responder, type Route } from './route';

/* Conditional requests, by section 13 of RFC 9110. A precondition is either evaluated or refused, and never dropped. */

/** What preconditions are compared with. */
export interface Validators {
  /** In quotes. */
  readonly etag?: string | undefined;
  /** Whether the reply can change under the same tag, so that the tag must never give a 304. */
  readonly changesUnderTag?: boolean;
  /** In milliseconds since the epoch. */
  readonly modifiedAt?: number | undefined;
}

const described = (name: string, description: string): ParameterDoc => ({
  in: 'header',
  name,
  schema: Type.String(),
  description,
  errors: [412],
});

export const IF_NONE_MATCH = described('If-None-Match', 'Entity tags, or `*`, that must not be current');

const PRECONDITIONS = [described('If-Match', 'Entity tags, or `*`, of which one must be current'), IF_NONE_MATCH];

export const takesPreconditions = (route: Route): boolean =>
  parametersOf(route).some(({ name }) => name === 'If-Match');

/** A tag without its quotes counts too, since a shell strips them. */
function matchesTag(header: string, etag: string | undefined, comparison: 'strong' | 'weak'): boolean {
  const given = header.split(',').map((tag) => tag.trim());
  const spellings =
    etag === undefined ? [] : [etag, etag.slice(1, -1), ...(comparison === 'weak' ? [`W/${etag}`] : [])];
  return given.some((tag) => tag === '*' || spellings.includes(tag));
}

/** `Date.parse` alone would take `0`, which old pages send to defeat caches, for a date. */
const isDate = (header: string | undefined): header is string =>
  header !== undefined && /\d:\d\d:\d/.test(header) && !Number.isNaN(Date.parse(header));

/**
 * An HTTP date has whole seconds. A date in ISO 8601 is a file's exact `Last-Modified`, and any other time counts
 * as a change, because an older file may have been moved into its place.
 */
const hasChangedSince = (time: number, date: string): boolean =>
  /\.\d+Z$/.test(date) ? time !== Date.parse(date) : time - (time % 1000) > Date.parse(date);

const failed = (detail: string): LauncherError => new LauncherError('PreconditionFailed', detail);

/** Refuses an `If-Unmodified-Since` that is out of date or cannot be compared. `If-Match` overrides that header. */
export function checkUnmodified({ headers }: FastifyRequest, modifiedAt?: number): void {
  const since = headers['if-unmodified-since'];
  if (headers['if-match'] || !isDate(since)) return;
  if (modifiedAt === undefined)
    throw invalidField('If-Unmodified-Since', 'be left out, since this has no Last-Modified');
  if (hasChangedSince(modifiedAt, since))
    throw failed('This has changed since the time in If-Unmodified-Since: read it again.');
}

function checkUnchanged(request: FastifyRequest, current: Validators | undefined): void {
  const ifMatch = request.headers['if-match'];
  if (ifMatch && !current)
    throw failed('If-Match needs something that is stored already, and this request would create it: leave it out.');
  if (ifMatch && !matchesTag(ifMatch, current?.etag, 'strong')) {
    throw failed(
      current?.etag === undefined
        ? 'This has no ETag, so If-Match can name none: leave it out.'
        : `The ETag is now ${current.etag}, which If-Match does not name: read it again.`,
    );
  }
  if (current) checkUnmodified(request, current.modifiedAt);
}

/** Refuses a write unless its preconditions hold. `current` is `undefined` if nothing is stored. */
export function checkWrite(request: FastifyRequest, current: Validators | undefined): void {
  // This is what a shell sends for a variable that is not set.
  if (current?.etag !== undefined && request.headers['if-match'] === '')
    throw failed('If-Match is empty: send the ETag.');
  checkUnchanged(request, current);
  if (current) checkNoneMatch(request, current);
}

export function checkNoneMatch({ headers }: FastifyRequest, { etag }: Validators): void {
  const ifNoneMatch = headers['if-none-match'];
  if (ifNoneMatch === undefined || !matchesTag(ifNoneMatch, etag, 'weak')) return;
  throw failed('If-None-Match rules out what is stored, and this request needs or would replace that: leave it out.');
}

/** Gives the handler of a write the check to make, once it knows what is stored. */
export const writeConditions: Parameter<(current: Validators | undefined) => void> = {
  parameters: PRECONDITIONS,
  read:
    ({ request }) =>
    (current) =>
      checkWrite(request, current),
};

/** Refuses a read whose preconditions fail, and gives whether the client has the current content already. */
export function isNotModified(request: FastifyRequest, current: Validators): boolean {
  checkUnchanged(request, current);
  const { 'if-none-match': ifNoneMatch, 'if-modified-since': since } = request.headers;
  if (ifNoneMatch !== undefined)
    return matchesTag(ifNoneMatch, current.changesUnderTag ? undefined : current.etag, 'weak');
  return current.modifiedAt !== undefined && isDate(since) && !hasChangedSince(current.modifiedAt, since);
}

/**
 * Checks a write that has no entity tag and no time to compare. A route that only sometimes creates cannot know in
 * advance whether its target exists, so it refuses `*` in both headers.
 */
export function checkWithoutValidators(request: FastifyRequest, { creates }: Route): void {
  if (creates !== 'always') checkWrite(request, {});
  if (creates !== undefined) checkWrite(request, undefined);
}

/** A reply to a read that sends its entity tag, and that is a 304 or a 412 where the preconditions call for one. */
export const conditional = <T>(inner: Responder<T>, validatorsOf: (value: T) => Validators): Responder<T> => ({
  parameters: [...(inner.parameters ?? []), ...PRECONDITIONS],
  responses: [
    ...inner.responses,
    { status: 304, description: 'The client has the current content', headers: ['ETag'] },
  ],
  send(value, exchange, context) {
    const current = validatorsOf(value);
    if (current.etag !== undefined) exchange.reply.header('etag', current.etag);
    if (!isNotModified(exchange.request, current)) return inner.send(value, exchange, context);
    exchange.reply.code(304).send();
  },
});
