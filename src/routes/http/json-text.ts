import { TextDecoder } from 'node:util';
import { badRequest, LauncherError } from '../../core/errors';
import type { Context } from './route';

const ENCODINGS = new Map([
  [0xfffe, 'utf-16le'],
  [0xfeff, 'utf-16be'],
]);

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

const unknownEncoding = (): LauncherError =>
  badRequest('Invalid JSON: unknown text encoding', 'Send JSON as UTF-8, or as UTF-16 with a byte-order mark.');

function markedEncoding(start: Buffer): string | undefined {
  return start.length >= 2 ? ENCODINGS.get(start.readUInt16BE()) : undefined;
}

/** Each decoder drops its own byte-order mark. */
function decodeWith(decoder: TextDecoder, bytes: Buffer | undefined, stream = false): string {
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    throw unknownEncoding();
  }
}

export function decodeText(body: Buffer): string {
  const encoding = markedEncoding(body);
  return decodeWith(encoding ? new TextDecoder(encoding, { fatal: true }) : UTF_8, body);
}

export function* decodePieces(pieces: readonly Buffer[]): Iterator<string, undefined> {
  const decoder = new TextDecoder(markedEncoding(Buffer.concat(pieces.slice(0, 2))), { fatal: true });
  for (const piece of pieces) yield decodeWith(decoder, piece, true);
  yield decodeWith(decoder, undefined);
}

/** Each of these costs `JSON.parse` far more than its one character. No body that a route can use has this many. */
const MAX_PARTS = 100_000;

function checkShape(text: string): void {
  let parts = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += Number(character === '\\');
    else if (character === '{' || character === '[' || character === ':') parts += 1;
  }
  if (parts <= MAX_PARTS) return;
  throw new LauncherError(
    'PayloadTooLarge',
    `A JSON body may have ${MAX_PARTS} objects, arrays and keys in all, not ${parts}.`,
  );
}

/** Says where in the body the character at `offset` of the text is. */
type Locator = (offset: number, line: number, column: number) => string;

const asSent: Locator = (offset, line, column) => `at position ${offset} (line ${line + 1}, column ${column + 1})`;

export const invalidJson = (what: string, where: string): LauncherError =>
  badRequest(`Invalid JSON ${where}`, `${what} ${where}.`);

/** `JSON.parse` does not always say where it failed, and it quotes the body, which no log may hold. */
async function locateFault(text: string, locate: Locator): Promise<LauncherError> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  let fault = badRequest('Invalid JSON', 'The body is nested too deeply to be read.');
  try {
    visit(
      text,
      {
        onError(code, offset, _length, line, column) {
          const what = printParseErrorCode(code).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
          throw (fault = invalidJson(what, locate(offset, line, column)));
        },
      },
      { disallowComments: true },
    );
  } catch {
    // The first fault ends the visit, and so does a nesting deeper than the stack.
  }
  return fault;
}

/** An empty body is `{}`, and so is `null`, which everywhere means absent. */
export async function parseJson(text: string, { pace }: Context, locate = asSent): Promise<unknown> {
  if (text.trim() === '') return {};
  if (text.length > MAX_PARTS) {
    checkShape(text);
    await pace();
  }
  try {
    return (JSON.parse(text) as unknown) ?? {};
  } catch {
    await pace();
    // Unmarked UTF-16 and UTF-32 pass for UTF-8 that is full of NULs, and a position would not explain that.
    throw text.includes('\0') ? unknownEncoding() : await locateFault(text, locate);
  }
}
