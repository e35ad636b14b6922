import { sha256 } from './crypto/hash';
import { type Codec, encode, type Encoder } from './encoding';
import { LauncherError } from './errors';
import { form } from './form';

export const NAME_BYTES = 32;

/** Where a structured record lives. */
export interface StructuredId {
  readonly kind: 'structured';
  readonly name: Buffer;
  readonly typeTag: bigint;
}

/** Where an appendable record lives. A public and a private one of one name are different records. */
export interface AppendableId {
  readonly kind: 'public-appendable' | 'private-appendable';
  readonly name: Buffer;
}

/** Where a mutable record lives. */
export interface MutableId {
  readonly kind: 'mutable';
  readonly name: Buffer;
  readonly typeTag: bigint;
}

/** Where an immutable value lives: its name is the hash of what is stored. */
export interface ImmutableId {
  readonly kind: 'immutable';
  readonly name: Buffer;
}

export type RecordId = StructuredId | AppendableId | MutableId;

/** The address of anything in the store. Ids of different kinds or tags never collide. */
export type DataId = RecordId | ImmutableId;

/** The position of each kind here is its byte on the wire: add at the end only. */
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

/** The id alone, of a record or of anything else that has one. */
export const dataIdOf = (data: DataId): DataId =>
  'typeTag' in data
    ? { kind: data.kind, name: data.name, typeTag: data.typeTag }
    : { kind: data.kind, name: data.name };

/** The kinds of record, with public and private appendable data as one. */
export type Family = 'structured' | 'appendable' | 'mutable';

export const familyOf = ({ kind }: Pick<RecordId, 'kind'>): Family =>
  kind === 'structured' || kind === 'mutable' ? kind : 'appendable';

/** The id of a record of any kind. Appendable data has no type tag. */
export const recordId = (kind: RecordId['kind'], name: Buffer, typeTag: bigint): RecordId =>
  kind === 'structured' || kind === 'mutable' ? { kind, name, typeTag } : { kind, name };

export const typeTagOf = (id: DataId): bigint | undefined => ('typeTag' in id ? id.typeTag : undefined);

export const sameId = (a: DataId, b: DataId): boolean =>
  a.kind === b.kind && a.name.equals(b.name) && typeTagOf(a) === typeTagOf(b);

/** Names an id in an error's detail. */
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

/** The namespace in which a name's address is its plain SHA-256, as safe-js has it. */
export const GLOBAL_NAMESPACE = 'GLOBAL';

/** The first byte cannot start a UTF-8 text, so no global name hashes the same bytes. */
const joinName = (encoder: Encoder, [namespace, name]: [string, string]): Encoder =>
  encoder.u8(0xff).text(namespace).text(name);

/** The 32-byte address that `/v1` gives to a name in a namespace. */
export const addressOf = (namespace: string, name: string): Buffer =>
  sha256(namespace === GLOBAL_NAMESPACE ? name : encode(joinName, [namespace, name]));
