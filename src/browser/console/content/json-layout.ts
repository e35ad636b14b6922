/* JSON is laid out token by token. Parsing and printing it again would round long numbers and drop repeated keys. */

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAX_INDENTS = 40;

export interface Token {
  readonly text: string;
  readonly kind?: 'name' | 'string' | 'literal' | undefined;
}

export function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Splits valid JSON into tokens, and adds line breaks and indentation to them. */
export function layOutTokens(json: string): Token[] {
  const tokens = json.match(TOKENS) ?? [];
  let depth = 0;
  const newLine = (step: number): string => `\n${'  '.repeat(Math.min((depth += step), MAX_INDENTS))}`;
  return tokens.map((text, index) => {
    if (text === '{' || text === '[') return { text: text + newLine(1) };
    if (text === '}' || text === ']') return { text: newLine(-1) + text };
    if (text === ',') return { text: text + newLine(0) };
    if (text === ':') return { text: ': ' };
    if (text.startsWith('"')) return { text, kind: tokens[index + 1] === ':' ? 'name' : 'string' };
    return /^[{[]/.test(text) ? { text: text.replace(/\s/g, '') } : { text, kind: 'literal' };
  });
}

/** Indents JSON, and returns any other text unchanged. */
export const indented = (text: string): string =>
  isJson(text)
    ? layOutTokens(text)
        .map((token) => token.text)
        .join('')
    : text;
