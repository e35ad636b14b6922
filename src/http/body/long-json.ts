import { invalidField } from '../../core/errors';
import { limitError } from '../../core/limits';
import { isByte, isObject } from '../../schema/fields';
import type { Context } from '../route/route';
import { invalidJson, parseJson } from './json-text';

const SLICE = 64 * 1024;

/** Matches part of a string's content, and never ends in the middle of an escape. */
const STRING_SLICE = /(?:[^"\\]{1,64}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]){0,1024}/y;
const UNQUOTED_SLICE = new RegExp(`[^"]{0,${SLICE}}`, 'y');
const FLAT_SLICE = new RegExp(`[^"[\\]{}]{0,${SLICE}}`, 'y');
const BEFORE_ARRAY = /\s{0,256}:\s{0,256}(?=\[)/y;

/**
 * Parses JSON that carries a record's content, and may be too long to parse without blocking the event loop. Long
 * strings and the byte array are extracted and parsed in slices. The remainder must fit the usual limit on a body.
 */
export class LongJson {
  /** The text from `position` on, as far as it has been decoded. */
  private ahead = '';
  private position = 0;
  /** The text read so far, with a placeholder for each value in `extracted`. */
  private remainder = '';
  private readonly extracted = new Map<unknown, string | Buffer>();
  /** Maps error positions back to the body: from offset `from` of `remainder` onwards, add `by`. */
  private readonly shifts = [{ from: 0, by: 0 }];

  constructor(
    private readonly texts: Iterator<string, undefined>,
    private readonly maxLength: number,
    private readonly context: Context,
  ) {}

  /** The content is in the body's `data`, either as base64 or as a Buffer that went through `JSON.stringify`. */
  async parse(): Promise<unknown> {
    while (await this.lookAhead()) {
      if (!this.ahead.startsWith('"')) this.keep(this.peek(UNQUOTED_SLICE).length);
      else if (this.ahead.startsWith('"data"')) await this.readData();
      else await this.readString();
    }
    const body = await parseJson(this.remainder, this.context, (offset) => {
      return `at position ${offset + (this.shifts.findLast(({ from }) => from <= offset)?.by ?? 0)}`;
    });
    await this.context.yieldIfBusy();
    this.restore(body);
    if (isObject(body)) this.restore(body.data);
    return body;
  }

  private restore(holder: unknown): void {
    if (!isObject(holder)) return;
    const value = this.extracted.get(holder.data);
    const { maxContentBytes } = this.context.settings.limits;
    // Base64 takes four characters for every three bytes.
    if (typeof value === 'string' && value.length > 4 * Math.ceil(maxContentBytes / 3)) {
      throw limitError('maxContentBytes', maxContentBytes, 'PayloadTooLarge');
    }
    holder.data = value ?? holder.data;
  }

  /** Reads a string. A long one can only be base64, so its line breaks are dropped. */
  private async readString(): Promise<void> {
    const { length } = this.peek(STRING_SLICE, 1);
    if (this.ahead[length + 1] === '"') return this.keep(length + 2);
    let value = '';
    this.skip(1);
    while (!this.ahead.startsWith('"')) {
      const slice = this.peek(STRING_SLICE);
      if (slice === '') throw invalidJson('A string is broken off or badly escaped', `at position ${this.position}`);
      // `replace` would return a V8 rope with a node for each line, which slows the garbage collector.
      value += String(await this.parseSlice(`"${slice}"`))
        .split(/[\r\n]+/)
        .join('');
      this.skip(slice.length);
      await this.lookAhead();
    }
    this.skip(1);
    this.extract(value);
  }

  private async readData(): Promise<void> {
    this.keep('"data"'.length);
    const { length } = this.peek(BEFORE_ARRAY);
    this.keep(length);
    if (length === 0 || this.peek(FLAT_SLICE, 1).length < SLICE) return;
    const parts: Buffer[] = [];
    do {
      this.skip(1);
      await this.lookAhead();
      const flat = this.peek(FLAT_SLICE);
      const slice = this.ahead[flat.length] === ']' ? flat : flat.slice(0, Math.max(0, flat.lastIndexOf(',')));
      const items = (await this.parseSlice(`[${slice}]`)) as number[];
      if (items.length === 0 || !items.every(isByte))
        throw invalidField('data', 'be base64, or a whole array of bytes');
      parts.push(Buffer.from(items));
      this.skip(slice.length);
    } while (this.ahead.startsWith(','));
    this.skip(1);
    this.extract(Buffer.concat(parts));
  }

  /** Parses the next slice, which the caller has wrapped in quotes or brackets. */
  private parseSlice(wrapped: string): Promise<unknown> {
    return parseJson(wrapped, this.context, (offset) => `at position ${this.position + offset - 1}`);
  }

  /** Fills `ahead` with more text than one slice needs. Returns whether any text is left. */
  private async lookAhead(): Promise<boolean> {
    await this.context.yieldIfBusy();
    while (this.ahead.length < 2 * SLICE) {
      const { value } = this.texts.next();
      if (value === undefined) break;
      this.ahead += value;
    }
    return this.ahead !== '';
  }

  private peek(pattern: RegExp, offset = 0): string {
    pattern.lastIndex = offset;
    return pattern.exec(this.ahead)?.[0] ?? '';
  }

  private skip(length: number): void {
    this.ahead = this.ahead.slice(length);
    this.position += length;
  }

  private keep(length: number): void {
    this.append(this.ahead.slice(0, length));
    this.skip(length);
  }

  private extract(value: string | Buffer): void {
    const placeholder = `\0${this.extracted.size}`;
    this.extracted.set(placeholder, value);
    this.append(JSON.stringify(placeholder));
    this.shifts.push({ from: this.remainder.length, by: this.position - this.remainder.length });
  }

  private append(text: string): void {
    this.remainder += text;
    if (this.remainder.length > this.maxLength) throw limitError('maxBodyBytes', this.maxLength, 'PayloadTooLarge');
  }
}
