import type { Readable } from 'node:stream';
import { type Static, type TSchema, Type } from '@sinclair/typebox';
import { download } from '../http/route/content';
import { json, named, sendJson, type View } from '../http/route/replies';
import type { Context, Method, Responder, Route } from '../http/route/route';
import { typed } from '../schema/annotations';
import type { ObjectField, Shape, ValuesOf } from '../schema/fields';
import type { Upload } from '../services/data/byte-source';
import type { ContentParameter } from './content';

/** What an operation returns: the schema of the method's result, and how the route sends it. */
export interface Returns<T> {
  readonly schema: TSchema;
  readonly reply: Responder<T>;
}

/** Lets a row of a list be spread into a method's options. */
export interface RowCheck<Options> {
  /** The keys that a row may have besides the options. */
  readonly keys: readonly string[];
  /** Throws if one of those keys in `given` differs from the stored record or file. */
  check(given: object, options: Options, context: Context): Promise<void>;
}

interface Declaration<S extends Shape, Result> extends Pick<Route, 'summary' | 'description' | 'errors' | 'creates'> {
  /** An option named in the path is read from there. The others are read from the query, or from the JSON body. */
  readonly route: readonly [method: Method, url: `/_admin/${string}`];
  /** A use of the method, which the tests run. */
  readonly example: string;
  readonly options?: ObjectField<S>;
  /** Has the route read its options from a JSON body, which has this name in `openapi.yaml`. */
  readonly jsonBodyName?: string;
  /** Has the method take each option as an argument of its own, under these names. */
  readonly positional?: readonly string[];
  /** The option that a string stands for, when the method is given one in place of its options. */
  readonly shorthand?: keyof S & string;
  readonly rowCheck?: RowCheck<NoInfer<ValuesOf<S>>>;
  /** The body of the request, which the method takes as its last argument. */
  readonly content?: ContentParameter;
  /** Without this, the method returns nothing and the route sends `OK`. */
  readonly returns?: Returns<Result>;
  /** An extra overload: if the options match the TypeScript type `when`, the method returns `returns`. */
  readonly overload?: { readonly when: string; readonly returns: TSchema };
  /**
   * By default the method first asks the store whether it has been reset, and returns a promise. An `immediate` one
   * starts its work at once, and a `sync` one also returns its result at once.
   */
  readonly timing?: 'immediate' | 'sync';
  /** Whether the method still works after `close()`, because it only reads or clears what the process remembers. */
  readonly worksWhenClosed?: boolean;
  run(options: ValuesOf<S>, context: Context, content: Upload): NoInfer<Result> | Promise<NoInfer<Result>>;
}

/** An admin operation. Its route, its library method, their types and their reference all derive from this. */
export type Operation = Declaration<Shape, unknown>;

/** Declares an operation, and gives `run` the types of its options and its result. */
export const operation = <S extends Shape, Result = void>(declaration: Declaration<S, Result>): Operation =>
  declaration;

export const asJson = <S extends TSchema>(schema: S): Returns<View<Static<S>>> => ({ schema, reply: json(schema) });

/** The method returns the value alone. The route sends it under `key`, in an object that has the name `title`. */
export const wrappedIn = <T>(title: string, key: string, schema: TSchema): Returns<T> => ({
  schema,
  reply: {
    responses: json(named(title, { [key]: schema })).responses,
    send: (value, { reply }) => sendJson(reply, { [key]: value }),
  },
});

export const asStream = (description: string, disposition?: string): Returns<Readable> => ({
  schema: typed(Type.Unknown(), 'Readable'),
  reply: download(description, disposition),
});
