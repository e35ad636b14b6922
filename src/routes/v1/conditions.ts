import { Type } from '@sinclair/typebox';
import { LauncherError } from '../../core/errors';
import { checkPrecondition, type Precondition } from '../../core/precondition';
import { parseU64 } from '../../core/spelling';
import { withErrorStatuses, header, type Parameter } from '../../http/route/parameters';
import { checkNoneMatch, checkUnmodified, conditional, IF_NONE_MATCH } from '../../http/route/preconditions';
import type { Exchange, Responder } from '../../http/route/route';
import { type Field, field, isAbsent, optional } from '../../schema/fields';
import { etagOf } from './naming';

/** Parses `If-Match`. A bare number is accepted, as a shell strips quotes. Weak and non-numeric tags never match. */
const precondition = field<Precondition>(Type.String(), 'be * or a version in quotes, such as "3"', (value) => {
  if (value === '*') return value;
  const tags = String(value)
    .split(',')
    .map((tag) => tag.trim());
  if (!tags.every((tag) => /^(\d+|(W\/)?"[^"]*")$/.test(tag))) return undefined;
  return tags.flatMap((tag) => parseU64(tag.replace(/^"|"$/g, '')) ?? []);
});

const requiredPrecondition: Field<Precondition> = {
  schema: precondition.schema,
  read(value, name) {
    if (!isAbsent(value)) return precondition.read(value, name);
    throw new LauncherError('PreconditionRequired', 'Send If-Match with the current version, or * for any.');
  },
};

const IF_MATCH_DESCRIPTION = 'The current version, in quotes, or `*` for any';

/** Combines `If-Match` with `If-None-Match`. Refuses `If-Unmodified-Since`, as a record has no `Last-Modified`. */
function withOtherConditions({ request }: Exchange, expected: Precondition): Precondition {
  checkUnmodified(request);
  if (request.headers['if-none-match'] === undefined) return expected;
  return (stored) => {
    checkPrecondition(expected, stored);
    checkNoneMatch(request, { etag: etagOf(stored) });
  };
}

const ifMatchHeader = (value: Field<Precondition | undefined>, ...errors: 428[]): Parameter<Precondition | undefined> =>
  withErrorStatuses([412, ...errors], header('If-Match', value, IF_MATCH_DESCRIPTION));

/** The preconditions of a write to something that must exist. */
function preconditions(ifMatch: Parameter<Precondition | undefined>): Parameter<Precondition> {
  return {
    parameters: [...ifMatch.parameters, IF_NONE_MATCH],
    read: (exchange, context) => withOtherConditions(exchange, ifMatch.read(exchange, context) ?? '*'),
  };
}

export const optionalIfMatch = preconditions(ifMatchHeader(optional(precondition)));

export const requiredIfMatch = preconditions(ifMatchHeader(requiredPrecondition, 428));

/** For a write that updates only with `If-Match`. Without that header the value is `undefined`, meaning create. */
export const ifUpdating: Parameter<Precondition | undefined> = {
  ...optionalIfMatch,
  read: (exchange, context) =>
    exchange.request.headers['if-match'] ? optionalIfMatch.read(exchange, context) : undefined,
};

/** A JSON reply whose `version` is its entity tag. */
export const versionedJson = <T extends { readonly version: number | string }>(
  inner: Responder<T>,
  { changesUnderTag }: { changesUnderTag: boolean },
): Responder<T> => conditional(inner, ({ version }) => ({ etag: etagOf(BigInt(version)), changesUnderTag }));
