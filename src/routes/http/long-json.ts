import { limitError, LIMITS } from '../../core/limits';
import { isByte, isObject } from './fields';
import { invalidJson, parseJson } from './json-text';
import type { Context } from './route';

/*
 * JSON that carries a record's content can be far too long to parse in one go. So its long strings and its arrays of
 * bytes are lifted out and read in slices, and what is left must be no longer than any other JSON body.
 */

const SLICE = 64 * 1024;

/** Part of the inside of a string. It never ends in the middle of an escape. */
const STRING_SLICE = /(?:[^"\\]{1,256}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]){0,256}/y;
const ARRAY_OPENING = /\s{0,256}:\s{0,256}\[/y;
const FLAT_SLICE = new RegExp(`[^"[\\]{}]{0,${SLICE}}`, 'y');

/** A long value, and where it ends. */
interface Lifted {
  readonly value: string | Buffer | undefined;
  readonly end: number;
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

const parseSlice = (opening: string, slice: string, closing: string, at: number): Promise<unknown> =>
  parseJson(opening + slice + closing, (offset) => `at position ${at + offset - 1}`);

/** The string whose inside starts at `start`. Only base64 has any use for such a length, so line breaks are dropped. */
async function readString(text: string, start: number, { pace }: Context): Promise<Lifted> {
  const parts: string[] = [];
  let at = start;
  while (text[at] !== '"') {
    await pace();
    const slice = matchAt(STRING_SLICE, text, at);
    if (slice === '') throw invalidJson('A string is broken off or badly escaped', `at position ${at}`);
    parts.push(String(await parseSlice('"', slice, '"', at)).replace(/[\r\n]+/g, ''));
    at += slice.length;
  }
  return { value: parts.join(''), end: at + 1 };
}

/** The flat array whose inside starts at `start`, with no value unless it is of bytes. `undefined` if it is not flat. */
async function readBytes(text: string, start: number, { pace }: Context): Promise<Lifted | undefined> {
  const parts: Buffer[] = [];
  let isBytes = true;
  for (let at = start; ;) {
    await pace();
    const flat = matchAt(FLAT_SLICE, text, at);
    const isLast = text[at + flat.length] === ']';
    const slice = isLast ? flat : flat.slice(0, Math.max(0, flat.lastIndexOf(',')));
    if (slice.trim() === '' || (!isLast && flat.length < SLICE)) return undefined;
    const items = (await parseSlice('[', slice, ']', at)) as number[];
    isBytes &&= items.every(isByte);
    parts.push(Buffer.from(items));
    at += slice.length + 1;
    if (isLast) return { value: isBytes ? Buffer.concat(parts) : undefined, end: at };
  }
}

/** Parses a body whose content is its `data`: base64, or what `JSON.stringify` makes of a Buffer. */
export async function parseWithContent(text: string, context: Context): Promise<unknown> {
  const { maxBodyBytes, maxContentBytes } = context.settings.limits;
  const room = Math.max(maxBodyBytes, LIMITS.maxBodyBytes.byDefault);
  if (text.length <= room) return parseJson(text);

  const lifted = new Map<unknown, Lifted['value']>();
  /** From each offset in what is left, how much further on the same character is in the body. */
  const shifts = [{ from: 0, by: 0 }];
  let left = '';
  let keptTo = 0;

  function lift(start: number, { value, end }: Lifted): void {
    if (end - start < SLICE) return;
    const placeholder = `\0${lifted.size}`;
    lifted.set(placeholder, value);
    left += text.slice(keptTo, start) + JSON.stringify(placeholder);
    keptTo = end;
    shifts.push({ from: left.length, by: end - left.length });
  }

  function checkRoom(upTo: number): void {
    if (left.length + upTo - keptTo > room) throw limitError('maxBodyBytes', room, 'PayloadTooLarge');
  }

  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at)) {
    checkRoom(at);
    const string = await readString(text, at + 1, context);
    lift(at, string);
    const opening = string.value === 'data' ? matchAt(ARRAY_OPENING, text, string.end) : '';
    at = string.end + opening.length;
    const bytes = opening === '' ? undefined : await readBytes(text, at, context);
    if (bytes) lift(at - 1, bytes);
    at = bytes?.end ?? at;
  }
  checkRoom(text.length);

  const body = await parseJson(left + text.slice(keptTo), (offset) => {
    return `at position ${offset + (shifts.findLast(({ from }) => from <= offset)?.by ?? 0)}`;
  });
  await context.pace();
  for (let holder = body, depth = 0; depth < 2 && isObject(holder); holder = holder.data, depth++) {
    const value = lifted.get(holder.data);
    // Base64 takes four characters for every three bytes.
    if (typeof value === 'string' && value.length > 4 * Math.ceil(maxContentBytes / 3)) {
      throw limitError('maxContentBytes', maxContentBytes, 'PayloadTooLarge');
    }
    holder.data = value ?? holder.data;
  }
  return body;
}
