import { addressOf } from './data-id';
import { MAX_U64 } from './encoding';
import { invalidField } from './errors';

/** Parses standard or URL-safe base64, with optional padding and line breaks. Node's decoder would skip bad input. */
export function parseBase64(text: string): Buffer | undefined {
  const unwrapped = text.replace(/[\r\n]+/g, '');
  const padding = unwrapped.endsWith('==') ? 2 : Number(unwrapped.endsWith('='));
  const digits = unwrapped.slice(0, unwrapped.length - padding);
  const isValid = !/[^\w+/-]/.test(digits) && digits.length % 4 !== 1 && (padding === 0 || unwrapped.length % 4 === 0);
  return isValid ? Buffer.from(digits, 'base64') : undefined;
}

/** Parses 32 bytes in hex or base64. The length of the text decides which. */
export function parseAddress(text: string): Buffer | undefined {
  const bytes = /^[\da-f]{64}$/i.test(text) ? Buffer.from(text, 'hex') : parseBase64(text);
  return bytes?.length === 32 ? bytes : undefined;
}

/** The namespace in which a name is the address itself, in hex or base64. */
const RAW_NAMESPACE = 'RAW';

export function addressOfName(namespace: string, name: string): Buffer {
  const address = namespace === RAW_NAMESPACE ? parseAddress(name) : addressOf(namespace, name);
  if (address) return address;
  throw invalidField('name', 'be 32 bytes in URL-safe base64 or hex');
}

/** Refuses a JSON number above 2^53 - 1, which has already been rounded. Larger values must be sent as strings. */
export function parseU64(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return parseU64(String(value));
  if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? BigInt(value) : undefined;
  if (typeof value !== 'string' || !/^\d{1,20}$/.test(value)) return undefined;
  return BigInt(value) <= MAX_U64 ? BigInt(value) : undefined;
}

export function parseNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : undefined;
}
