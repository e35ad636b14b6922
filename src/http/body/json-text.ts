import { badRequest, isError, LauncherError } from '../../core/errors';
import type { Context } from '../route/route';
import { decodeText, unknownEncoding } from './charsets';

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
    `A JSON body may have ${MAX_PARTS} objects, arrays and keys in all, not ${parts}: send less at once.`,
  );
}

/** Says where in the body the character at `offset` of the text is. */
type Locator = (offset: number, line: number, column: number) => string;

const asSent: Locator = (offset, line, column) => `at position ${offset} (line ${line + 1}, column ${column + 1})`;

export const invalidJson = (what: string, where: string): LauncherError =>
  badRequest(`Invalid JSON ${where}`, `${what} ${where}: send valid JSON.`);

/** `JSON.parse` does not always say where it failed, and it quotes the body, which no log may hold. */
async function locateFault(text: string, locate: Locator): Promise<LauncherError> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  let fault = badRequest('Invalid JSON', 'The body is nested too deeply to be read: flatten it.');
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

/** What is sent by mistake, by how it starts, and the cure. */
const MISTAKES: readonly [RegExp, string][] = [
  [/^\s*--\S+\r?\ncontent-/i, 'a multipart form, and this route takes JSON: send that as the whole body'],
  [/^[\w.%+[\]-]+=/, 'a URL-encoded form, and this route takes JSON: send {"name": "value"}, not name=value'],
  [/^\[object \w+\]/, 'an object that was turned into text, and this route takes JSON: pass it to JSON.stringify'],
  [/^'?\{\s*['\w]|^'[{[]/, 'JSON without its double quotes, which a shell may have taken: quote it, or send a file'],
  [/^@/, 'the name of a file, and this route takes JSON: use curl -d @FILE, which reads it'],
];

export async function parseBody(body: Buffer, contentType: string | undefined, context: Context): Promise<unknown> {
  try {
    return await parseJson(decodeText(body, contentType), context);
  } catch (error) {
    const start = body.toString('latin1', 0, 256);
    const mistake = MISTAKES.find(([pattern]) => pattern.test(start))?.[1];
    if (!mistake || !isError(error, 'BadRequest')) throw error;
    throw badRequest(error.description, `${error.description}: the body is ${mistake}.`);
  }
}
