import { Type } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { invalidField, LauncherError } from '../../core/errors';
import type { Parameter } from './parameters';
import { type ParameterDoc, parametersOf, type Responder, type Route } from './route';

/* Conditional requests (RFC 9110, section 13). A precondition is evaluated or refused, but never ignored. */

/** The current state of a resource, which preconditions are compared with. */
export interface Validators {
  /** Includes the quotes. */
  readonly etag?: string | undefined;
  /** Whether the reply can change while the tag stays the same. A matching tag then never causes a 304. */
  readonly changesUnderTag?: boolean;
  /** In milliseconds since the epoch. */
  readonly modifiedAt?: number | undefined;
}

const conditionHeader = (name: string, description: string): ParameterDoc => ({
  in: 'header',
  name,
  schema: Type.String(),
  description,
  errors: [412],
});

export const IF_NONE_MATCH = conditionHeader('If-None-Match', 'Entity tags, or `*`, that must not be current');

const PRECONDITIONS = [conditionHeader('If-Match', 'Entity tags, or `*`, of which one must be current'), IF_NONE_MATCH];

export const takesPreconditions = (route: Route): boolean =>
  parametersOf(route).some(({ name }) => name === 'If-Match');

/** Also accepts a tag without its quotes, since a shell strips them. */
function matchesTag(header: string, etag: string | undefined, comparison: 'strong' | 'weak'): boolean {
  const given = header.split(',').map((tag) => tag.trim());
  const accepted = etag === undefined ? [] : [etag, etag.slice(1, -1), ...(comparison === 'weak' ? [`W/${etag}`] : [])];
  return given.some((tag) => tag === '*' || accepted.includes(tag));
}

/** `Date.parse` alone would accept `0`, which old pages send to defeat caches. */
const isDate = (header: string | undefined): header is string =>
  header !== undefined && /\d:\d\d:\d/.test(header) && !Number.isNaN(Date.parse(header));

/**
 * An HTTP date is compared in whole seconds. An ISO 8601 date is a file's exact `Last-Modified`, so any other time
 * counts as a change, even an earlier one: an older file may have been moved to the same path.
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
  // An empty header usually comes from a shell variable that is not set.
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

/** Provides a check that a write's handler calls once it knows what is stored. */
export const writeConditions: Parameter<(current: Validators | undefined) => void> = {
  parameters: PRECONDITIONS,
  read:
    ({ request }) =>
    (current) =>
      checkWrite(request, current),
};

/** Returns whether the client already has the current content. Throws if a precondition of the read fails. */
export function isNotModified(request: FastifyRequest, current: Validators): boolean {
  checkUnchanged(request, current);
  const { 'if-none-match': ifNoneMatch, 'if-modified-since': since } = request.headers;
  if (ifNoneMatch !== undefined)
    return matchesTag(ifNoneMatch, current.changesUnderTag ? undefined : current.etag, 'weak');
  return current.modifiedAt !== undefined && isDate(since) && !hasChangedSince(current.modifiedAt, since);
}

/**
 * Checks the preconditions of a write whose target has no entity tag or modification time. A route that only sometimes
 * creates cannot know in advance whether its target exists, so it refuses `*` in both headers.
 */
export function checkWithoutValidators(request: FastifyRequest, { creates }: Route): void {
  if (creates !== 'always') checkWrite(request, {});
  if (creates !== undefined) checkWrite(request, undefined);
}

/** Wraps a read's responder to send `ETag`, and to reply 304 or 412 when the preconditions require it. */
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
