import { createReadStream, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';

/** Linux reads no more than this of a `#!` line. */
const MAX_SHEBANG_BYTES = 256;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A shell command is often too long to be a path.
    return false;
  }
}

/** Returns the file that a program's name stands for: the path that it is, or else the first match on `PATH`. */
export function findProgram(name: string): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return (basename(name) === name ? folders.map((folder) => join(folder, name)) : [name]).find(isFile);
}

/** Says what is wrong with the `#!` line of a program, or returns `undefined` if it has no such fault. */
export async function problemWithShebang(name: string): Promise<string | undefined> {
  const path = findProgram(name);
  const start = path && (await text(createReadStream(path, { end: MAX_SHEBANG_BYTES })).catch(() => undefined));
  const [line = ''] = start?.split('\n') ?? [];
  if (!line.startsWith('#!')) return undefined;
  if (line.endsWith('\r')) return 'its #! line ends in a carriage return (CR): save it with LF line endings, not CRLF';
  const [, interpreter] = /^#!\s*(?:\S*\/env\s+(?=\w[\w.-]*\s*$))?(\S+)/.exec(line) ?? [];
  if (interpreter === undefined || findProgram(interpreter)) return undefined;
  return `its #! line names the interpreter ${interpreter}, which was not found`;
}
