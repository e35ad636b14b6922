import type { TSchema } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Admin } from '../../admin/admin';
import type { HttpSettings } from '../../core/http-settings';
import type { App } from '../../core/identity';
import type { Logger } from '../../core/logger';
import type { Scope } from '../../core/scope';
import type { Handles } from '../../handles/handles';
import type { Session, Sessions } from '../../handles/sessions';
import type { Services } from '../../services';
import type { ReplyHeader } from './reply-headers';

/**
 * Who may call a route. `open` needs no token, `app` needs one, and `lowLevel` one with `LOW_LEVEL_API`.
 * `admin` is the launcher's user, `console` the page that the user opens, and `gateway` ignores tokens.
 */
export const ACCESS_LEVELS = ['open', 'app', 'lowLevel', 'admin', 'console', 'gateway'] as const;

export type Access = (typeof ACCESS_LEVELS)[number];
export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** The launcher that a route is serving, in the era that the request began in. The routes themselves hold no state. */
export interface Context extends Services {
  readonly sessions: Sessions;
  readonly admin: Admin;
  readonly settings: HttpSettings;
  readonly logger: Logger;
  /** Aborts when the launcher begins to close. */
  readonly closing: AbortSignal;
}

/** Gives the context of a request that has just arrived. */
export type NextContext = () => Promise<Context>;

/** One request, and who made it. */
export interface Exchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly session: Session | undefined;
  readonly app: App | undefined;
  readonly handles: Handles;
  /** Closes once the handler has finished and the reply has been sent or cut off. */
  readonly scope: Scope;
}

/** The error statuses that only some routes give. Those of a route's access level and of its body need no declaring. */
export type ErrorStatus = 403 | 404 | 409 | 410 | 412 | 413 | 416 | 428 | 429;

export interface ParameterDoc {
  readonly in: 'path' | 'query' | 'header';
  readonly name: string;
  readonly schema: TSchema;
  readonly description: string;
  readonly isRequired?: boolean;
  /** What any route that takes this parameter may answer. */
  readonly errors?: readonly ErrorStatus[];
}

export interface BodyDoc {
  readonly type: 'application/json' | 'application/octet-stream';
  readonly schema: TSchema;
  /** Whether the route can do without it. Only `openapi.yaml` asks, so it is not worked out at start-up. */
  isOptional(): boolean;
}

/** Something that a route reads from the request: how to read it, and how to document it. */
export interface Input<T> {
  readonly parameters?: readonly ParameterDoc[];
  readonly bodies?: readonly BodyDoc[];
  read(exchange: Exchange, context: Context): T | Promise<T>;
}

export interface ResponseDoc {
  /** What `openapi.yaml` calls it, if its schema's title would not say enough. */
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

type Inputs = Readonly<Record<string, Input<unknown>>>;

/** What a handler is given: the exchange, and the value of each input under its name. */
type HandlerArguments<A extends Access, I extends Inputs> = Exchange &
  (A extends 'app' | 'lowLevel' ? { readonly app: App; readonly session: Session } : unknown) & {
    readonly [Name in keyof I]: I[Name] extends Input<infer T> ? T : never;
  };

interface Declaration<A extends Access, I extends Inputs, Result> {
  readonly method: Method | readonly Method[];
  /** `:name` is one segment and `*name` all the rest. A `?` makes the last of them optional. */
  readonly url: string;
  /** Other spellings of the same route. */
  readonly also?: readonly string[];
  readonly access: A;
  readonly summary: string;
  readonly description?: string;
  /** Read in the order written, which is therefore the order of their errors. */
  readonly input?: I;
  readonly reply: Responder<Result>;
  /** What the handler may answer, beyond the errors of the access level and the inputs. */
  readonly errors?: readonly ErrorStatus[];
  /** Whether it makes what the request names, which decides what `If-Match: *` and `If-None-Match: *` mean for it. */
  readonly creates?: 'always' | 'sometimes';
  handler(call: HandlerArguments<A, I>, context: Context): NoInfer<Result> | Promise<NoInfer<Result>>;
}

/** A declared route. Authentication, the journal and `openapi.yaml` all derive from it. */
export type Route = Declaration<Access, Inputs, unknown>;

/** Declares a route, and gives its handler the types of its access level, inputs and reply. */
export const route = <A extends Access, Result, I extends Inputs>(declaration: Declaration<A, I, Result>): Route =>
  declaration;

export const isForApps = ({ access }: Route): boolean => access === 'open' || access === 'app' || access === 'lowLevel';

export const methodsOf = ({ method }: Route): readonly Method[] => (typeof method === 'string' ? [method] : method);

/** The routes that are not of v0.6, and so owe nothing to old clients. */
export const isOwn = ({ url }: Route): boolean => url.startsWith('/v1/') || url.startsWith('/_admin/');

export const parametersOf = ({ input = {}, reply }: Route): ParameterDoc[] =>
  [...Object.values(input), reply].flatMap(({ parameters = [] }) => parameters);

/** Each URL of a route, with an optional last segment spelled out both ways. */
export const urlsOf = ({ url, also = [] }: Route): string[] =>
  [url, ...also].flatMap((each) => (each.endsWith('?') ? [each.replace(/\/[^/]+$/, ''), each.slice(0, -1)] : each));
