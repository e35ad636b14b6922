import { ClientError, CODE, invalidArgument } from './error';

/** How values are stored: as JSON, as UTF-8 text, or as the bytes of a `Uint8Array`. */
export type Format = 'json' | 'text' | 'bytes';

/** A `Uint8Array` that `Blob` and `fetch` accept. TypeScript before 5.7 would refuse `Uint8Array<ArrayBuffer>`. */
export type Bytes = ReturnType<typeof Uint8Array.of>;

/** The type of the values in a format. In JSON they are `T`. */
export type ValueIn<F extends Format, T> = [F] extends ['text'] ? string : [F] extends ['bytes'] ? Bytes : T;

export interface FormatOptions<F extends Format = Format> {
  /** How values are stored: as JSON, as UTF-8 text, or as the bytes of a `Uint8Array`. Defaults to `json`. */
  readonly format?: F | undefined;
}

/**
 * Either a value or an error. A value cannot be read if it is encrypted for another app, is too large, or was stored in
 * another format.
 */
export type Decoded<T> =
  | {
      /** The value. It is absent if it cannot be read. */
      readonly value: T;
      /** Why the value cannot be read. It is absent if there is a value. */
      readonly error?: undefined;
    }
  | { readonly value?: undefined; readonly error: ClientError };

export function checkFormat(format: string = 'json'): Format {
  if (format === 'json' || format === 'text' || format === 'bytes') return format;
  throw invalidArgument(`format must be "json", "text" or "bytes", not "${format}".`);
}

/** Returns a name such as `Uint8Array`. Unlike `instanceof`, this works across the realms of a test runner. */
const typeNameOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** `JSON.stringify` would silently store these as `{}`, or as a list of numbers. */
const NOT_JSON = /^(Map|Set|Blob|File|Promise|ArrayBuffer|DataView|.+Array)$/;

/** A replacer for `JSON.stringify`. It checks `this[key]`, because `value` has already passed through `toJSON`. */
function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const type = typeNameOf(this[key]);
  if (typeof value === 'number' && !Number.isFinite(value)) throw new TypeError(`it holds ${value}`);
  if (NOT_JSON.test(type)) throw new TypeError(`it holds a value of the type ${type}`);
  return value;
}

function toJson(value: unknown): string | undefined {
  try {
    return JSON.stringify(value, refuseLoss);
  } catch (error) {
    throw invalidArgument(`The value cannot be stored as JSON: ${(error as Error).message}.`);
  }
}

/** Bytes are copied, so that a retry sends the same ones even if the caller has changed its array. */
export function encode(value: unknown, format: Format): Bytes {
  if (format === 'bytes' && typeNameOf(value) === 'Uint8Array') return new Uint8Array(value as Uint8Array);
  const text = format === 'json' ? toJson(value) : value;
  if (format !== 'bytes' && typeof text === 'string') return new TextEncoder().encode(text);
  throw invalidArgument(
    `The format "${format}" cannot store this ${typeNameOf(value)}: ` +
      '"json" takes what JSON can hold, "text" a string, and "bytes" a Uint8Array.',
  );
}

export function decode<T>(bytes: Uint8Array, format: Format): Decoded<T> {
  if (format === 'bytes') return { value: bytes as T };
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: format === 'text' });
  try {
    const text = decoder.decode(bytes);
    return { value: (format === 'text' ? text : JSON.parse(text)) as T };
  } catch (cause) {
    const detail = `The content cannot be read in the format "${format}": ask for the one that it was stored in.`;
    const body = { errorCode: CODE.undecodable, description: 'FfiError::UnsuccessfulEncodeDecode', detail };
    return { error: new ClientError(400, body, { cause }) };
  }
}

export function valueOrThrow<T>(decoded: Decoded<T>): T {
  if (decoded.error) throw decoded.error;
  return decoded.value;
}

/** Returns a string with one character for each byte, which is what `btoa` and a header take. */
export const toByteString = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

export const toBase64 = (bytes: Uint8Array): string => btoa(toByteString(bytes));

export function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  return new Uint8Array(binary.length).map((_zero, index) => binary.charCodeAt(index));
}

export const sizeOfBase64 = (base64: string): number => Math.floor((base64.replace(/=+$/, '').length * 3) / 4);

/**
 * Returns a name that no one can guess or has taken: 32 random bytes in hex. The name is valid in the `RAW` namespace
 * too.
 *
 * @example
 * await alice.structured(`card/${randomName()}`).create({ title: 'Plan' });
 */
export const randomName = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(32)), (byte) => byte.toString(16).padStart(2, '0')).join('');
