import { addressOf } from './data-id';
import { MAX_U64 } from './encoding';
import { invalidField } from './errors';

/** Standard or URL-safe, padded or not, and perhaps wrapped in lines. Node's own decoder skips what it cannot read. */
export function parseBase64(text: string): Buffer | undefined {
  const unwrapped = text.replace(/[\r\n]+/g, '');
  const padding = unwrapped.endsWith('==') ? 2 : Number(unwrapped.endsWith('='));
  const digits = unwrapped.slice(0, unwrapped.length - padding);
  const isSound = !/[^\w+/-]/.test(digits) && digits.length % 4 !== 1 && (padding === 0 || unwrapped.length % 4 === 0);
  return isSound ? Buffer.from(digits, 'base64') : undefined;
}

/** 32 bytes in hex or base64, whose lengths tell them apart. */
export function parseAddress(text: string): Buffer | undefined {
  const bytes = /^[\da-f]{64}$/i.test(text) ? Buffer.from(text, 'hex') : parseBase64(text);
  return bytes?.length === 32 ? bytes : undefined;
}

/** The namespace in which a name spells out its address. */
const RAW_NAMESPACE = 'RAW';

export function addressOfName(namespace: string, name: string): Buffer {
  const address = namespace === RAW_NAMESPACE ? parseAddress(name) : addressOf(namespace, name);
  if (address) return address;
  throw invalidField('name', 'be 32 bytes in URL-safe base64 or hex');
}

/** A JSON number past 2^53 - 1 has already been rounded, so it is refused: such a value comes as a string. */
export function parseU64(value: unknown): bigint | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? BigInt(value) : undefined;
  if (typeof value !== 'string' || !/^\d{1,20}$/.test(value)) return undefined;
  return BigInt(value) <= MAX_U64 ? BigInt(value) : undefined;
}

/** A number, which may arrive as a decimal string. */
export function parseNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : undefined;
}
