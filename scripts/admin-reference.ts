import { AdminModel, type Method, type NamedType } from './admin-model';

const onOneLine = (type: string): string =>
  type
    .replace(/\/\*\*.*?\*\/|readonly | \| undefined/gs, '')
    .replace(/\s+/g, ' ')
    .replaceAll('; }', ' }');

const cell = (text = ''): string => text.replaceAll('|', '\\|');

const methodSection = ({ name, comment, route, signatures, example }: Method): string =>
  [
    `### ${name}`,
    comment,
    [route.join(' '), ...signatures.map(onOneLine)].map((line) => `- \`${line}\``).join('\n'),
    `\`\`\`ts\n${example}\n\`\`\``,
  ].join('\n\n');

function typeSection({ name, comment, type, properties }: NamedType): string {
  const rows = properties?.map(
    (each) =>
      `| \`${each.name}${each.isOptional ? '?' : ''}\` | \`${cell(onOneLine(each.type))}\` | ${cell(each.comment)} |`,
  );
  const body = rows ? ['| Key | Type | Meaning |', '|---|---|---|', ...rows].join('\n') : `\`${onOneLine(type)}\``;
  return `### ${name}\n\n${comment}\n\n${body}`;
}

/** The text of the admin API's reference page, before it is formatted. */
export function adminReference(): string {
  const { methods, types } = new AdminModel();
  return [
    '<!-- `npm run generate` writes this page from the declarations in `src/admin`. -->',
    '# Admin operations',
    "Each operation is both a method of the library's launcher and a route. The route takes the same options, in its path\n" +
      'and its query or as a JSON body, and takes content as the body. A method throws a `LauncherError` that has the\n' +
      "route's `errorCode`.",
    '## Methods',
    ...methods.map(methodSection),
    '## Types',
    ...[...types.values()].toSorted((a, b) => a.name.localeCompare(b.name)).map(typeSection),
  ].join('\n\n');
}
