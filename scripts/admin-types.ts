import { AdminModel, docComment } from './admin-model';

/** The text of `types/admin.d.ts`, before it is formatted. */
export function adminTypes(): string {
  const { methods, types } = new AdminModel();
  const members = methods.flatMap(({ comment, route, example, signatures }) => {
    const documentation = docComment(comment, `Over HTTP: \`${route.join(' ')}\``, `@example\n${example}`);
    return signatures.map((signature) => `${documentation}${signature};`);
  });
  const declarations = [...types.values()].map(({ name, comment, type, properties }) => {
    const declaration = properties ? `interface ${name} ${type}` : `type ${name} = ${type};`;
    return `${docComment(comment)}export ${declaration}`;
  });
  return [
    '// `npm run generate` writes this file from the declarations in `src/admin`.',
    "import type { Readable } from 'node:stream';",
    `/** The operations of the admin API. */\nexport interface Admin {\n${members.join('\n\n')}\n}`,
    ...declarations,
  ].join('\n\n');
}
