import { badRequest, isError, LauncherError } from '../../core/errors';
import type { Context } from '../route/route';
import { decodeText, unknownEncoding } from './charsets';

/** Limits objects, arrays and keys, which are slow to parse for their length. No valid request has this many. */
const MAX_PARTS = 100_000;

function checkComplexity(text: string): void {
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

/** Describes, for an error message, where the character at `offset` of the parsed text is in the body. */
type Locator = (offset: number, line: number, column: number) => string;

const asSent: Locator = (offset, line, column) => `at position ${offset} (line ${line + 1}, column ${column + 1})`;

export const invalidJson = (what: string, where: string): LauncherError =>
  badRequest(`Invalid JSON ${where}`, `${what} ${where}: send valid JSON.`);

/** Finds the error with another parser: `JSON.parse` may give no position, and quotes the body, which logs must not. */
async function findSyntaxError(text: string, locate: Locator): Promise<LauncherError> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  let syntaxError = badRequest('Invalid JSON', 'The body is nested too deeply to be read: flatten it.');
  try {
    visit(
      text,
      {
        onError(code, offset, _length, line, column) {
          const what = printParseErrorCode(code).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
          throw (syntaxError = invalidJson(what, locate(offset, line, column)));
        },
      },
      { disallowComments: true },
    );
  } catch {
    // The visit ends by throwing, either at the first syntax error or when the nesting overflows the stack.
  }
  return syntaxError;
}

/** Returns `{}` for an empty body, and also for `null`, which the API always treats as absent. */
export async function parseJson(text: string, { yieldIfBusy }: Context, locate = asSent): Promise<unknown> {
  if (text.trim() === '') return {};
  if (text.length > MAX_PARTS) {
    checkComplexity(text);
    await yieldIfBusy();
  }
  try {
    return (JSON.parse(text) as unknown) ?? {};
  } catch {
    await yieldIfBusy();
    // UTF-16 and UTF-32 without a byte-order mark decode as UTF-8 full of NULs. A position would not explain that.
    throw text.includes('\0') ? unknownEncoding() : await findSyntaxError(text, locate);
  }
}

/** Bodies that are often sent in place of JSON: a pattern for the start of the body, and advice on the fix. */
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
