/* The pieces of Markdown that the reference pages share. Prettier aligns the tables afterwards. */

/** An option, a key or a field. */
export interface Field {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly comment: string | undefined;
}

export const code = (text: string): string => `\`${text}\``;

export const codeBlock = (text: string): string => `\`\`\`ts\n${text}\n\`\`\``;

export const paragraphs = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join('\n\n');

export const linkTo = (heading: string): string => `[${code(heading)}](#${heading.toLowerCase()})`;

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
  return [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

/** Returns the description, and fails if there is none. */
export function described(name: string, comment: string | undefined): string {
  if (!comment) throw new Error(`${name} has no description. Give it one where it is declared.`);
  return comment;
}

/** A description gives a default in its last sentence, which starts with "Defaults to". */
export function splitDefault({
  name,
  comment,
}: Pick<Field, 'name' | 'comment'>): [meaning: string, byDefault?: string] {
  const [meaning, byDefault] = described(name, comment).split(/\s*Defaults\s+to\s+/);
  return [described(name, meaning), byDefault?.replace(/\.$/, '')];
}

/** Required options come first, and `signal`, which nearly every call of the client has, comes last. */
const rankOf = ({ name, isOptional }: Field): number => Number(isOptional) + Number(name === 'signal');

/** A table of what a caller may give. */
export function optionTable(options: readonly Field[]): string {
  const rows = options
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((option) => {
      const [meaning, byDefault = ''] = splitDefault(option);
      return [code(option.name), code(option.type), option.isOptional ? byDefault : '**required**', meaning];
    });
  return table(['Option', 'Type', 'Default', 'Meaning'], rows);
}

/** A table of what an object has. */
export function fieldTable(fields: readonly Field[]): string {
  const rows = fields.map(({ name, type, isOptional, comment }) => [
    code(isOptional ? `${name}?` : name),
    code(type),
    described(name, comment),
  ]);
  return table(['Field', 'Type', 'Meaning'], rows);
}

function commentLines(comment = ''): string[] {
  const lines = comment.replace(/\s+/g, ' ').match(/\S.{0,99}(?= |$)/g) ?? [];
  return lines.map((line) => `// ${line}`);
}

/** An object's type as TypeScript, which suits fields whose names explain most of them. */
export function interfaceBlock(name: string, fields: readonly Field[]): string {
  const lines = fields.flatMap(({ name, type, isOptional, comment }) => [
    ...commentLines(comment),
    `${name}${isOptional ? '?' : ''}: ${type};`,
  ]);
  return codeBlock(`interface ${name} {\n${lines.join('\n')}\n}`);
}

/** A sentence that links to each of `types` that `text` mentions. */
export function typeLinks(text: string, types: readonly string[]): string | undefined {
  const mentioned = [...new Set(text.match(/\w+/g))].filter((word) => types.includes(word));
  return mentioned.length > 0 ? `See ${mentioned.map(linkTo).join(', ')}.` : undefined;
}

/** Shortens a type for a reader: one line, with no comments and no `readonly`. */
export const tidyType = (type: string): string =>
  type
    .replace(/\/\*\*.*?\*\/|readonly /gs, '')
    .replace(/\s+/g, ' ')
    .replace(/[;,] }/g, ' }')
    .replace(/([<(]) | ([>)])/g, '$1$2')
    .replace(/^ ?\| /, '')
    .trim();

/** The `?` of an optional field already says that it may be `undefined`. */
export const withoutUndefined = (type: string): string =>
  type.replaceAll(' | undefined;', ';').replace(/ \| undefined(?= }|$)/g, '');
