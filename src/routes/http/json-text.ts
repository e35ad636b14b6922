import { badRequest, type LauncherError } from '../../core/errors';

const ENCODINGS = new Map([
  [0xfffe, 'utf-16le'],
  [0xfeff, 'utf-16be'],
]);

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

const unknownEncoding = (): LauncherError =>
  badRequest('Invalid JSON: unknown text encoding', 'Send JSON as UTF-8, or as UTF-16 with a byte-order mark.');

/** Each decoder drops its own byte-order mark. */
export function decodeText(body: Buffer): string {
  const encoding = body.length >= 2 ? ENCODINGS.get(body.readUInt16BE()) : undefined;
  try {
    return (encoding ? new TextDecoder(encoding, { fatal: true }) : UTF_8).decode(body);
  } catch {
    throw unknownEncoding();
  }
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
export async function parseJson(text: string, locate = asSent): Promise<unknown> {
  if (text.trim() === '') return {};
  try {
    return (JSON.parse(text) as unknown) ?? {};
  } catch {
    // Unmarked UTF-16 and UTF-32 pass for UTF-8 that is full of NULs, and a position would not explain that.
    throw text.includes('\0') ? unknownEncoding() : await locateFault(text, locate);
  }
}
