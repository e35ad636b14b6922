import {
  type ObjectOptions,
  type Static,
  type TArray,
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

const Scalar = Type.Union([Type.String(), Type.Number(), Type.Boolean()], {
  description: 'Text, which is stored in UTF-8. A number stays as it is written, so `1.10` is four bytes.',
});

const CONTENT = {
  text: Scalar,
  json: Type.Unknown({ description: 'Any value, which is stored as JSON.' }),
  base64: text('Bytes, written in base64.'),
  file: text("The path of a file whose bytes are stored. A relative path starts from the seed's folder."),
};

const accountNames = (description: string): TArray<TString> => Type.Array(Type.String(), { description });

const namespace = text("The namespace of the record's name: any text, `GLOBAL` or `RAW`. Defaults to the app's `id`.");
const typeTag = Type.Union([Type.Integer({ minimum: 0 }), Type.String()], {
  description: 'The type tag. For a structured record it must be 500, 501, or 15000 and above. Defaults to `500`.',
});
const owners = accountNames("The accounts that own the record. Defaults to the app's account.");
const encryption = oneOf(ENCRYPTIONS, 'Encrypts the content so that only this app can read it. Defaults to `NONE`.');

const Content = Type.Union([Scalar, fields(CONTENT)]);

const Structured = fields({ ...CONTENT, namespace, typeTag, encryption, owners });

const Item = fields({ ...CONTENT, by: text("The account that appends the item. Defaults to the app's account.") });

const Appendable = fields({
  namespace,
  private: Type.Boolean({ description: 'Whether only this app can read the items. Defaults to `false`.' }),
  owners,
  allow: accountNames('The only accounts that may append. Defaults to everyone.'),
  deny: accountNames('The accounts that may not append. You cannot give both this and `allow`.'),
  items: Type.Array(Type.Union([Scalar, Item]), { description: 'The items of the list, in order. Each is content.' }),
});

const action = oneOf(MUTABLE_ACTIONS, 'An action on the record.');

const Rule = fields({
  allow: Type.Array(action, { description: 'The actions that are allowed.' }),
  deny: Type.Array(action, { description: 'The actions that are denied.' }),
});

const Mutable = fields({
  namespace,
  typeTag,
  entries: byName(Content, 'The content of each entry, by its key.'),
  permissions: byName(Rule, "Rules, each under `anyone` or an account's name. A name means this app of that account."),
});

const File = Type.Union([Scalar, fields({ ...CONTENT, metadata: text('Any text to keep with the file.') })]);

const App = fields({
  id: text("The app's id. With `vendor` and `site`, it decides which app this is. Defaults to `test-app`."),
  vendor: text('Who makes the app. Defaults to `safe-launcher-emulator`.'),
  name: text('The name that the launcher shows for the app. Defaults to the `id`.'),
  version: text("The app's version, which is only shown. Defaults to `1.0.0`."),
  site: text("A host such as `blog.safenet`. The app then has the same keys and files as that site's pages."),
  token: text('A fixed bearer token for the app. Its session does not end when it is idle.'),
  permissions: Type.Array(oneOf(PERMISSIONS, 'A permission.'), {
    description: 'The permissions of the `token`. Defaults to both.',
  }),
  structured: byName(Type.Union([Scalar, Structured]), 'Structured records, by name.'),
  appendable: byName(Type.Union([Type.Null(), Appendable]), 'Appendable records (lists), by name.'),
  mutable: byName(Type.Union([Type.Null(), Mutable]), 'Mutable records (maps), by name.'),
  files: byName(File, "Files in the app's own directory, by path."),
  drive: byName(File, "Files in the account's drive, by path."),
  publicNames: byName(
    byName(Type.String(), "For each service, the directory of the app's files that it publishes."),
    'Public names. Each maps the names of its services to directories under `files`.',
  ),
});

const Account = fields({ apps: Type.Array(App, { description: "The account's apps, each with its data." }) });

export const SeedSchema = fields(
  {
    $schema: text('The path of `seed.schema.json`, for an editor. The launcher ignores it.'),
    accounts: byName(Type.Union([Type.Null(), Account]), 'The accounts, by name. An account may be left empty.'),
    currentAccount: text('The account that an app acts for if it names none. Defaults to `default`.'),
  },
  { patternProperties: { '^x-': { description: 'The launcher ignores this key, so it can hold YAML anchors.' } } },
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
 * The data that fills an empty store, and that `reset()` restores. It has the same keys as a seed file, and all of them
 * are optional.
 */
export type Seed = DeepReadonly<CheckedSeed>;

/** A seed with keys at the top that start with `x-`, which are ignored. */
export type ExtendedSeed = Seed & Readonly<Record<`x-${string}`, unknown>>;
