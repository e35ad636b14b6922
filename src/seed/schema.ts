import {
  type ObjectOptions,
  type Static,
  type TEnum,
  type TObject,
  type TPartial,
  type TProperties,
  type TRecord,
  type TSchema,
  type TString,
  Type,
} from '@sinclair/typebox';
import { ENCRYPTIONS } from '../core/crypto/encryptions';
import { PERMISSIONS } from '../core/identity';
import { MUTABLE_ACTIONS } from '../core/records/mutable';

/* The seed's schema. It validates seeds, provides the `Seed` type, and is published as `seed.schema.json`. */

const text = (description: string): TString => Type.String({ description });

/** An object in which every key is optional and unknown keys are rejected. */
const fields = <Keys extends TProperties>(keys: Keys, options?: ObjectOptions): TPartial<TObject<Keys>> =>
  Type.Partial(Type.Object(keys), { additionalProperties: false, ...options });

/** A map with any keys. TypeBox's default pattern would skip validation for a key that contains a line break. */
const byName = <Value extends TSchema>(value: Value, description: string): TRecord<TString, Value> =>
  Type.Record(Type.String({ pattern: '^[\\s\\S]*$' }), value, { description });

const oneOf = <Word extends string>(words: readonly Word[], description: string): TEnum<Record<string, Word>> =>
  Type.Enum(Object.fromEntries(words.map((word) => [word, word])), { description });

const Scalar = Type.Union([Type.String(), Type.Number(), Type.Boolean()], { description: 'Text, as it is written' });

const CONTENT = {
  text: Scalar,
  json: Type.Unknown({ description: 'Any value, stored as JSON' }),
  base64: text('Bytes'),
  file: text("The path of a file whose bytes are the content, from the seed's folder"),
};

const namespace = text("Any text, GLOBAL or RAW. By default the app's id");
const typeTag = Type.Union([Type.Integer({ minimum: 0 }), Type.String()], { description: 'By default 500' });
const owners = Type.Array(Type.String(), { description: "The accounts that own it. By default the app's" });
const encryption = oneOf(ENCRYPTIONS, "How the content is encrypted, with the app's own keys");

const Content = Type.Union([Scalar, fields(CONTENT)]);

const Structured = fields({ ...CONTENT, namespace, typeTag, encryption, owners });

const Item = fields({ ...CONTENT, by: text("The account that appends it. By default the app's") });

const Appendable = fields({
  namespace,
  private: Type.Boolean({ description: 'Whether the items are sealed to the app' }),
  owners,
  allow: Type.Array(text('One of the only accounts that may append')),
  deny: Type.Array(text('An account that may not append')),
  items: Type.Array(Type.Union([Scalar, Item])),
});

const Actions = Type.Array(oneOf(MUTABLE_ACTIONS, 'An action on the record'));

const Mutable = fields({
  namespace,
  typeTag,
  entries: byName(Content, 'Content by key'),
  permissions: byName(fields({ allow: Actions, deny: Actions }), 'Rules for "anyone", or for this app of an account'),
});

const File = Type.Union([Scalar, fields({ ...CONTENT, metadata: text("The file's metadata") })]);

const App = fields({
  id: text('With the vendor, decides which app this is. It is also the namespace of its records'),
  vendor: Type.String(),
  name: text('By default its id'),
  version: Type.String(),
  site: text('Such as notes.safenet, to be the same app as the pages of that site'),
  token: text('A bearer token that never idles out'),
  permissions: Type.Array(oneOf(PERMISSIONS, 'A permission of the token. By default it has all')),
  structured: byName(Type.Union([Scalar, Structured]), 'Structured data by name'),
  appendable: byName(Type.Union([Type.Null(), Appendable]), 'Appendable data by name'),
  mutable: byName(Type.Union([Type.Null(), Mutable]), 'Mutable data by name'),
  files: byName(File, "Files by path, in the app's own directory"),
  drive: byName(File, "Files by path, in the account's drive"),
  publicNames: byName(byName(Type.String(), "For each service, a directory of the app's files"), 'Long names'),
});

export const SeedSchema = fields(
  {
    $schema: Type.String(),
    accounts: byName(Type.Union([Type.Null(), fields({ apps: Type.Array(App) })]), 'Accounts by name'),
    currentAccount: text('The account of authorisations that name none'),
  },
  { patternProperties: { '^x-': { description: 'Ignored, so it can hold anchors' } } },
);

export const variantsOf = (schema: TSchema): TSchema[] => (schema.anyOf as TSchema[] | undefined) ?? [schema];

export type CheckedSeed = Static<typeof SeedSchema>;
export type SeededApp = Static<typeof App>;
export type SeededContent = Static<typeof Content>;
export type SeededStructured = Static<typeof Structured>;
export type SeededFile = Static<typeof File>;
export type SeededAppendable = Static<typeof Appendable>;
export type SeededMutable = Static<typeof Mutable>;

type DeepReadonly<T> = T extends object ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> } : T;

/**
 * The data that an empty store starts with, and that `reset()` restores. `accounts` maps each account's name to its
 * `apps`. An app can have a fixed `token`, records (`structured`, `appendable` and `mutable`), `files`, `drive` files
 * and `publicNames`. Every key is optional. `currentAccount` is used by authorisation requests that name no account.
 */
export type Seed = DeepReadonly<CheckedSeed>;

/** A seed with keys at the top that start with `x-`, which are ignored. */
export type ExtendedSeed = Seed & Readonly<Record<`x-${string}`, unknown>>;
