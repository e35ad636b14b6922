import type { Access, ErrorStatus, ParameterDoc, Route } from '../src/http/route/route';

type Status = ErrorStatus | 400 | 401 | 415 | 'default';

/** The name and the meaning of each error response. */
export const ERROR_RESPONSES: Readonly<Record<Status, readonly [name: string, description: string]>> = {
  400: ['BadRequest', 'Bad input or, on the v0.6 routes, an operation that the rules refuse'],
  401: ['Unauthorised', 'A token is missing, or is not live'],
  403: ['Forbidden', 'The token lacks `LOW_LEVEL_API`, or the caller may not do this'],
  404: ['NotFound', 'What the request names is not there'],
  409: ['Conflict', 'It exists already, or the version is not the next one'],
  410: ['Gone', 'The record or the entry was deleted'],
  412: ['PreconditionFailed', 'Another version is stored than the one that the request expects'],
  413: ['TooLarge', 'The body, or the record that it would make, is past its limit'],
  415: ['UnsupportedMediaType', 'The body is in a coding or a form that cannot be read'],
  416: ['RangeNotSatisfiable', 'The range is not within the content'],
  422: ['IdempotencyKeyReused', 'The app has used this `Idempotency-Key` for a different request'],
  428: ['PreconditionRequired', 'The request does not say which version it replaces'],
  429: ['TooManyRequests', 'Too many of these are waiting or open'],
  default: [
    'OtherError',
    'The store failed (503), a reset or a load overtook the request (409), handles have filled their memory (413), ' +
      'a precondition fails (412), or this is a fault that was asked for',
  ],
};

const OF_ACCESS: Readonly<Record<Access, readonly Status[]>> = {
  open: [400, 401],
  app: [400, 401],
  lowLevel: [400, 401, 403],
  admin: [400, 401, 403],
  console: [403],
  gateway: [],
};

/** The errors of a route: those of its access level, the parameters of one of its URLs, its body and its handler. */
export function errorsOf(route: Route, parameters: readonly ParameterDoc[]): Status[] {
  const hasBody = Object.values(route.input ?? {}).some(({ bodies }) => bodies);
  return [
    ...OF_ACCESS[route.access],
    ...parameters.flatMap(({ errors = [] }) => errors),
    ...(hasBody ? ([413, 415] as const) : []),
    ...(route.errors ?? []),
    'default',
  ];
}
