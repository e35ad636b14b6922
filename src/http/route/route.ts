import type { TSchema } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { HttpSettings } from '../../core/http-settings';
import type { App, Caller } from '../../core/identity';
import type { Logger } from '../../core/logger';
import type { Scope } from '../../core/scope';
import type { Handles } from '../../handles/handles';
import type { Session } from '../../handles/sessions';
import type { Services } from '../../services';
import type { SeedEntries } from '../../services/maintenance';
import type { ReplyHeader } from './reply-headers';

/**
 * Who may call a route. `open` needs no token, `app` needs one, and `lowLevel` one with `LOW_LEVEL_API`.
 * `admin` is the launcher's user, `console` the page that the user opens, and `gateway` ignores tokens.
 */
export const ACCESS_LEVELS = ['open', 'app', 'lowLevel', 'admin', 'console', 'gateway'] as const;

export type Access = (typeof ACCESS_LEVELS)[number];

/** A route takes HEAD only if it declares it, because many GET routes make a handle, which a HEAD would leak. */
export const API_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export type Method = (typeof API_METHODS)[number] | 'OPTIONS';

/** The launcher that a route is serving, in the generation of the store that the request began in. */
export interface Context extends Services {
  /** Returns the context of the store's latest generation. It differs from this one after a reset or a load. */
  readonly latest: () => Promise<Context>;
  readonly seedEntries: SeedEntries;
  readonly settings: HttpSettings;
  readonly logger: Logger;
  /** Aborts when the launcher begins to close. */
  readonly closing: AbortSignal;
}

/** Returns the context for a request that has just arrived. */
export type NextContext = () => Promise<Context>;

/** One request, and who made it. */
export interface Exchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly session: Session | undefined;
  readonly app: App | undefined;
  /** Who is calling: the token's `app`, or what the route's `callerOf` returns. */
  readonly caller: Caller | undefined;
  readonly handles: Handles;
  /** Closes once the handler has finished and the reply has been sent or cut off. */
  readonly scope: Scope;
}

/** The error statuses that a route has to declare. Those that follow from its access level or its body are implied. */
export type ErrorStatus = 403 | 404 | 409 | 410 | 412 | 413 | 416 | 422 | 428 | 429;

export interface ParameterDoc {
  readonly in: 'path' | 'query' | 'header';
  readonly name: string;
  readonly schema: TSchema;
  readonly description: string;
  readonly isRequired?: boolean;
  /** The error statuses that any route with this parameter may send. */
  readonly errors?: readonly ErrorStatus[];
}

export interface BodyDoc {
  readonly type: 'application/json' | 'application/octet-stream';
  readonly schema: TSchema;
  /** Whether the body may be left out. It is a function so that it costs nothing until `openapi.yaml` is generated. */
  isOptional(): boolean;
}

/** Something that a route reads from the request: how to read it, and how to document it. */
export interface Input<T> {
  readonly parameters?: readonly ParameterDoc[];
  readonly bodies?: readonly BodyDoc[];
  read(exchange: Exchange, context: Context): T | Promise<T>;
}

export interface ResponseDoc {
  /** The response's name in `openapi.yaml`. By default that comes from its schema's title. */
  readonly name?: string;
  readonly status: number;
  readonly description: string;
  /** By media type. */
  readonly content?: Readonly<Record<string, TSchema>>;
  readonly headers?: readonly ReplyHeader[];
}

/** An error as it goes on the wire. */
export interface Refusal {
  readonly status: number;
  readonly errorCode: number;
  readonly description: string;
  readonly detail: string;
}

/** Turns what a handler returns into the reply, and documents that reply. */
export interface Responder<T> {
  readonly parameters?: readonly ParameterDoc[];
  readonly responses: readonly ResponseDoc[];
  send(value: T, exchange: Exchange, context: Context): void | Promise<void>;
  /** Sends an error in another form than the usual JSON. */
  refuse?(refusal: Refusal, exchange: Exchange, context: Context): void;
}

export type Inputs = Readonly<Record<string, Input<unknown>>>;

/** What a handler is given: the exchange, and the value of each input under its name. */
export type HandlerArguments<A extends Access, I extends Inputs> = Exchange &
  (A extends 'app' | 'lowLevel' ? { readonly app: App; readonly session: Session } : unknown) & {
    readonly [Name in keyof I]: I[Name] extends Input<infer T> ? T : never;
  };

export interface Declaration<A extends Access, I extends Inputs, Result> {
  readonly method: Method | readonly Method[];
  /** `:name` is one segment and `*name` all the rest. A `?` makes the last of them optional. */
  readonly url: string;
  /** Other URLs for the same route. */
  readonly also?: readonly string[];
  readonly access: A;
  readonly summary: string;
  readonly description?: string;
  /** The inputs are read in the order written, so that is also the order in which their errors are found. */
  readonly input?: I;
  readonly reply: Responder<Result>;
  /** The error statuses that the handler may send, besides those of the access level and the inputs. */
  readonly errors?: readonly ErrorStatus[];
  /** Whether the route creates its target. This decides what `If-Match: *` and `If-None-Match: *` mean for it. */
  readonly creates?: 'always' | 'sometimes';
  /** Whether a `POST` changes nothing, and has that method only because it needs a body. */
  readonly isReadOnly?: boolean;
  /** What to do instead, for a client that sends a body which the route does not read. */
  readonly bodyAdvice?: string;
  /** Tells faults and the journal who is calling, on a route where the request says so in place of a token. */
  callerOf?(exchange: Exchange, context: Context): Promise<Caller | undefined>;
  handler(args: HandlerArguments<A, I>, context: Context): NoInfer<Result> | Promise<NoInfer<Result>>;
}

/** A declared route. Authentication, the journal and `openapi.yaml` all derive from it. */
export type Route = Declaration<Access, Inputs, unknown>;

/** Declares a route, and gives its handler the types of its access level, inputs and reply. */
export const route = <A extends Access, Result, I extends Inputs>(declaration: Declaration<A, I, Result>): Route =>
  declaration;

export const isForApps = ({ access }: Route): boolean => access === 'open' || access === 'app' || access === 'lowLevel';

export const methodsOf = ({ method }: Route): readonly Method[] => (typeof method === 'string' ? [method] : method);

/** Whether a route is this launcher's own addition to v0.6, and so need not accept whatever old clients send. */
export const isExtension = ({ url }: Route): boolean => url.startsWith('/v1/') || url.startsWith('/_admin/');

export const parametersOf = ({ input = {}, reply }: Route): ParameterDoc[] =>
  [...Object.values(input), reply].flatMap(({ parameters = [] }) => parameters);

/** Lists the keys that a route's JSON body may have. */
export const bodyKeysOf = ({ input = {} }: Route): string[] =>
  Object.values(input)
    .flatMap(({ bodies = [] }) => bodies)
    .flatMap(({ schema }) => Object.keys((schema.properties as object | undefined) ?? {}));

/** Whether a route may store what it is sent. */
export const isWrite = (route: Route): boolean =>
  !route.isReadOnly && methodsOf(route).some((method) => ['PUT', 'POST', 'PATCH'].includes(method));

/** Lists a route's URLs. A URL with an optional last segment is listed both with and without that segment. */
export const urlsOf = ({ url, also = [] }: Route): string[] =>
  [url, ...also].flatMap((each) => (each.endsWith('?') ? [each.replace(/\/[^/]+$/, ''), each.slice(0, -1)] : each));
