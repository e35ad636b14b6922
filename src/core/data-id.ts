import { sha256 } from './crypto/hash';
import { type Codec, encode, type Encoder } from './encoding';
import { LauncherError } from './errors';
import { form } from './form';

export const NAME_BYTES = 32;

/** The address of a structured record. */
export interface StructuredId {
  readonly kind: 'structured';
  readonly name: Buffer;
  readonly typeTag: bigint;
}

/** The address of an appendable record. A public and a private record with the same name are different records. */
export interface AppendableId {
  readonly kind: 'public-appendable' | 'private-appendable';
  readonly name: Buffer;
}

/** The address of a mutable record. */
export interface MutableId {
  readonly kind: 'mutable';
  readonly name: Buffer;
  readonly typeTag: bigint;
}

/** The address of an immutable value. Its name is the hash of the stored bytes. */
export interface ImmutableId {
  readonly kind: 'immutable';
  readonly name: Buffer;
}

export type RecordId = StructuredId | AppendableId | MutableId;

/** The address of anything in the store. Ids of different kinds or tags never collide. */
export type DataId = RecordId | ImmutableId;

/** A kind is encoded as its index in this list, so add new kinds only at the end. */
export const DATA_KINDS = ['structured', 'public-appendable', 'private-appendable', 'immutable', 'mutable'] as const;

export const DATA_ID: Codec<DataId> = {
  write(encoder, id) {
    encoder.choice(DATA_KINDS, id.kind).fixed(id.name, NAME_BYTES);
    if ('typeTag' in id) encoder.u64(id.typeTag);
  },
  read(decoder) {
    const kind = decoder.choice(DATA_KINDS);
    const name = decoder.fixed(NAME_BYTES);
    return kind === 'structured' || kind === 'mutable' ? { kind, name, typeTag: decoder.u64() } : { kind, name };
  },
};

export const DATA_ID_FORM = form('data id', DATA_ID);

export const appendableId = (name: Buffer, isPrivate: boolean): AppendableId => ({
  kind: isPrivate ? 'private-appendable' : 'public-appendable',
  name,
});

/** Returns a record's data id: its `kind`, its `name`, and its `typeTag` if it has one. */
export const dataIdOf = (data: DataId): DataId =>
  'typeTag' in data
    ? { kind: data.kind, name: data.name, typeTag: data.typeTag }
    : { kind: data.kind, name: data.name };

/** The kinds of record, counting public and private appendable data as one. */
export type Family = 'structured' | 'appendable' | 'mutable';

export const familyOf = ({ kind }: Pick<RecordId, 'kind'>): Family =>
  kind === 'structured' || kind === 'mutable' ? kind : 'appendable';

/** Builds the id of a record of any kind. `typeTag` is ignored for appendable data, which has none. */
export const recordId = (kind: RecordId['kind'], name: Buffer, typeTag: bigint): RecordId =>
  kind === 'structured' || kind === 'mutable' ? { kind, name, typeTag } : { kind, name };

export const typeTagOf = (id: DataId): bigint | undefined => ('typeTag' in id ? id.typeTag : undefined);

export const sameId = (a: DataId, b: DataId): boolean =>
  a.kind === b.kind && a.name.equals(b.name) && typeTagOf(a) === typeTagOf(b);

export const describeId = (id: DataId): string =>
  `${id.kind} data at ${id.name.toString('base64url')}${'typeTag' in id ? ` with type tag ${id.typeTag}` : ''}`;

/** Nothing is stored at an id. A missing entry or chunk has the same error kinds, but not this class. */
export class DataNotFoundError extends LauncherError {
  // Private at run time too, since the id may be a whole record, which must not appear in a logged error.
  readonly #id: DataId;

  constructor(kind: 'NoSuchData' | 'NoSuchDataToChange', id: DataId, advice: string) {
    super(kind, `There is no ${describeId(id)}: ${advice}.`);
    this.#id = id;
  }

  isAbout(id: DataId): boolean {
    return sameId(this.#id, id);
  }
}

export function expectKind<Kind extends DataId['kind']>(id: DataId, ...kinds: Kind[]): DataId & { kind: Kind } {
  if ((kinds as string[]).includes(id.kind)) return id as DataId & { kind: Kind };
  throw new LauncherError(
    'ReceivedUnexpectedData',
    `That is the id of ${id.kind} data, not of ${kinds.join(' or ')}: use the routes of its own kind.`,
  );
}

/** The namespace in which the address of a name is simply its SHA-256, as in safe-js. */
export const GLOBAL_NAMESPACE = 'GLOBAL';

/** No UTF-8 text starts with 0xff, so these bytes never collide with a name in the global namespace. */
const joinName = (encoder: Encoder, [namespace, name]: [string, string]): Encoder =>
  encoder.u8(0xff).text(namespace).text(name);

/** Returns the 32-byte address that `/v1` uses for a name in a namespace. */
export const addressOf = (namespace: string, name: string): Buffer =>
  sha256(namespace === GLOBAL_NAMESPACE ? name : encode(joinName, [namespace, name]));
