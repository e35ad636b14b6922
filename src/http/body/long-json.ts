import { invalidField } from '../../core/errors';
import { limitError } from '../../core/limits';
import { isByte, isObject } from '../../schema/fields';
import type { Context } from '../route/route';
import { invalidJson, parseJson } from './json-text';

const SLICE = 64 * 1024;

/** Part of the inside of a string. It never ends in the middle of an escape. */
const STRING_SLICE = /(?:[^"\\]{1,64}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]){0,1024}/y;
const UNQUOTED_SLICE = new RegExp(`[^"]{0,${SLICE}}`, 'y');
const FLAT_SLICE = new RegExp(`[^"[\\]{}]{0,${SLICE}}`, 'y');
const BEFORE_ARRAY = /\s{0,256}:\s{0,256}(?=\[)/y;

/**
 * JSON that carries a record's content can be far too long to parse in one go. So its long strings and its array of
 * bytes are lifted out and read in slices, and what is left must be no longer than any other JSON body.
 */
export class LongJson {
  /** The text from `position` on, as far as it has been decoded. */
  private ahead = '';
  private position = 0;
  /** What has been read, with a placeholder for each value in `lifted`. */
  private kept = '';
  private readonly lifted = new Map<unknown, string | Buffer>();
  /** From each offset in `kept` on, how much further on the same character is in the body. */
  private readonly shifts = [{ from: 0, by: 0 }];

  constructor(
    private readonly texts: Iterator<string, undefined>,
    private readonly room: number,
    private readonly context: Context,
  ) {}

  /** The content is the body's `data`: base64, or what `JSON.stringify` makes of a Buffer. */
  async parse(): Promise<unknown> {
    while (await this.lookAhead()) {
      if (!this.ahead.startsWith('"')) this.keep(this.peek(UNQUOTED_SLICE).length);
      else if (this.ahead.startsWith('"data"')) await this.readData();
      else await this.readString();
    }
    const body = await parseJson(this.kept, this.context, (offset) => {
      return `at position ${offset + (this.shifts.findLast(({ from }) => from <= offset)?.by ?? 0)}`;
    });
    await this.context.pace();
    this.putBack(body);
    if (isObject(body)) this.putBack(body.data);
    return body;
  }

  private putBack(holder: unknown): void {
    if (!isObject(holder)) return;
    const value = this.lifted.get(holder.data);
    const { maxContentBytes } = this.context.settings.limits;
    // Base64 takes four characters for every three bytes.
    if (typeof value === 'string' && value.length > 4 * Math.ceil(maxContentBytes / 3)) {
      throw limitError('maxContentBytes', maxContentBytes, 'PayloadTooLarge');
    }
    holder.data = value ?? holder.data;
  }

  /** Only base64 has any use for a long string, so its line breaks are dropped. */
  private async readString(): Promise<void> {
    const { length } = this.peek(STRING_SLICE, 1);
    if (this.ahead[length + 1] === '"') return this.keep(length + 2);
    let value = '';
    this.skip(1);
    while (!this.ahead.startsWith('"')) {
      const slice = this.peek(STRING_SLICE);
      if (slice === '') throw invalidJson('A string is broken off or badly escaped', `at position ${this.position}`);
      // `replace` would give a chain of as many pieces as there are lines, for the garbage collector to walk.
      value += String(await this.parseSlice(`"${slice}"`))
        .split(/[\r\n]+/)
        .join('');
      this.skip(slice.length);
      await this.lookAhead();
    }
    this.skip(1);
    this.lift(value);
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
    this.lift(Buffer.concat(parts));
  }

  /** Parses the slice that is next, given between a pair of quotes or brackets. */
  private parseSlice(wrapped: string): Promise<unknown> {
    return parseJson(wrapped, this.context, (offset) => `at position ${this.position + offset - 1}`);
  }

  /** Decodes more than any one slice needs. Gives whether anything is left. */
  private async lookAhead(): Promise<boolean> {
    await this.context.pace();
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

  private lift(value: string | Buffer): void {
    const placeholder = `\0${this.lifted.size}`;
    this.lifted.set(placeholder, value);
    this.append(JSON.stringify(placeholder));
    this.shifts.push({ from: this.kept.length, by: this.position - this.kept.length });
  }

  private append(text: string): void {
    this.kept += text;
    if (this.kept.length > this.room) throw limitError('maxBodyBytes', this.room, 'PayloadTooLarge');
  }
}
