import type { JSONScanner } from 'jsonc-parser';
import { createTimeSlicer } from '../platform/time-slicer';
import { repeatedKey, SourceError } from './seed-error';
import type { SeedNode } from './tree';

const SCALAR = /^(?:"|-?\d|(?:true|false|null)$)/;

class NotJsonError extends SourceError {}

/** Reads JSON with comments and trailing commas. Unlike the parser of jsonc-parser, it yields to the event loop. */
class JsonTreeBuilder {
  private readonly yieldIfBusy = createTimeSlicer();
  /** The current token as it is written, and where it starts. It is empty at the end of the text. */
  private token = '';
  private offset = 0;
  /** Whether the text so far has something that YAML would take for text: a comment, `NaN`, or `1 2` with no comma. */
  private isMisreadByYaml = false;

  constructor(
    private readonly text: string,
    private readonly scanner: JSONScanner,
  ) {}

  async build(): Promise<SeedNode> {
    this.advance();
    const node = await this.value();
    if (this.token !== '') this.refuse('the end of the file');
    return node;
  }

  /** Scans what follows a syntax error, and returns whether the whole text can be given to the YAML parser instead. */
  async isSafeAsYaml(): Promise<boolean> {
    for (; this.token !== ''; this.advance()) await this.yieldIfBusy();
    return !this.isMisreadByYaml;
  }

  private async value(): Promise<SeedNode> {
    await this.yieldIfBusy();
    const { token, offset } = this;
    if (this.skip('{')) return { kind: 'map', entries: await this.entries(), offset };
    if (this.skip('[')) return { kind: 'list', items: await this.items(), offset };
    if (token.startsWith('"')) return { kind: 'scalar', value: this.string(), offset };
    if (!SCALAR.test(token) || this.scanner.getTokenError()) this.refuse('a value, with any text in double quotes');
    this.advance();
    if (SCALAR.test(this.token) && this.offset > offset + token.length) this.isMisreadByYaml = true;
    return { kind: 'scalar', value: JSON.parse(token), written: token === 'null' ? undefined : token, offset };
  }

  private async items(): Promise<SeedNode[]> {
    const items: SeedNode[] = [];
    while (!this.skip(']')) {
      items.push(await this.value());
      if (!this.skip(',') && this.token !== ']') this.refuse('a comma or "]"');
    }
    return items;
  }

  private async entries(): Promise<Map<string, SeedNode>> {
    const entries = new Map<string, SeedNode>();
    while (!this.skip('}')) {
      const { offset } = this;
      if (!this.token.startsWith('"')) this.refuse('a key in double quotes');
      const key = this.string();
      if (entries.has(key)) throw repeatedKey(offset, key);
      if (!this.skip(':')) this.refuse('a colon');
      entries.set(key, { ...(await this.value()), offset });
      if (!this.skip(',') && this.token !== '}') this.refuse('a comma or "}"');
    }
    return entries;
  }

  private string(): string {
    if (this.scanner.getTokenError()) this.refuse('text that ends on its line, with each backslash written as \\\\');
    const value = this.scanner.getTokenValue();
    this.advance();
    return value;
  }

  private skip(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  /** Moves to the next token that is neither white space nor a whole comment. */
  private advance(): void {
    for (;;) {
      this.scanner.scan();
      this.offset = this.scanner.getTokenOffset();
      this.token = this.text.slice(this.offset, this.scanner.getPosition());
      const isComment = /^\/[/*]/.test(this.token);
      // In YAML, the slashes of an unquoted URL follow a colon.
      if (isComment && this.text[this.offset - 1] !== ':') this.isMisreadByYaml = true;
      if (this.token === 'NaN' || this.token === 'Infinity') this.isMisreadByYaml = true;
      if (isComment ? this.scanner.getTokenError() : !/^[ \t\r\n]/.test(this.token)) return;
    }
  }

  private refuse(expected: string): never {
    const found = this.token === '' ? 'the file ends' : `there is ${this.token.slice(0, 20).replace(/\s.*/s, '')}`;
    throw new NotJsonError(this.offset, `This is not JSON: ${found} where it needs ${expected}.`);
  }
}

/**
 * Parses a seed as JSON, which is several times faster than parsing the same text as YAML. Returns `undefined` if the
 * text is no JSON but may be YAML, which even a file named `.json` is allowed to hold.
 */
export async function parseJson(text: string, isJsonFile: boolean): Promise<SeedNode | undefined> {
  if (!/^\s*(?:\{|\/[/*])/.test(text)) return undefined;
  const { createScanner } = await import('jsonc-parser');
  const builder = new JsonTreeBuilder(text, createScanner(text));
  try {
    return await builder.build();
  } catch (error) {
    if (error instanceof NotJsonError && (!isJsonFile || (await builder.isSafeAsYaml()))) return undefined;
    throw error;
  }
}
