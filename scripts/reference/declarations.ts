import { join } from 'node:path';
import ts from 'typescript';

/* Finds the declarations in `src`, and their doc comments, through the TypeScript compiler. */

export type Symbols = Readonly<Record<string, ts.Symbol>>;

const SOURCE = join(__dirname, '..', '..', 'src');

const program = ts.createProgram([join(SOURCE, 'index.ts'), join(SOURCE, 'command', 'command-line.ts')], {
  strict: true,
  types: ['node'],
  target: ts.ScriptTarget.ES2023,
});

export const checker = program.getTypeChecker();

export const resolved = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The exports of a file below `src`. */
export function exportsOf(path: string): Symbols {
  const file = program.getSourceFile(join(SOURCE, path));
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`src/${path} is not a module that the package loads.`);
  return Object.fromEntries(checker.getExportsOfModule(module).map((symbol) => [symbol.name, resolved(symbol)]));
}

export const LIBRARY = exportsOf('index.ts');
export const CLIENT = exportsOf('client/index.ts');

export function declarationOf(symbol: ts.Symbol): ts.Declaration {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration) throw new Error(`${symbol.name} has no declaration.`);
  return declaration;
}

/** Whether the symbol is declared in `types/admin.d.ts`, and so belongs on the page of the admin operations. */
export const isAdmin = (symbol: ts.Symbol): boolean =>
  declarationOf(symbol).getSourceFile().fileName.endsWith('types/admin.d.ts');

/** The type that a symbol declares or, for a constant or a function, the type that it has. */
export const typeOf = (symbol: ts.Symbol): ts.Type =>
  symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);

/** The members of a type that its user can reach by name. */
export const membersOf = (type: ts.Type): ts.Symbol[] =>
  type.getProperties().filter((member) => {
    const flags = member.declarations?.[0] ? ts.getCombinedModifierFlags(declarationOf(member)) : 0;
    return !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier) && !member.name.startsWith('__@');
  });

export const commentOf = (symbol: ts.Symbol): string =>
  ts.displayPartsToString(symbol.getDocumentationComment(checker));

export const exampleOf = (symbol: ts.Symbol): string =>
  ts.displayPartsToString(symbol.getJsDocTags(checker).find(({ name }) => name === 'example')?.text);

/** The doc comment of each member of a type, or of each entry of a constant, by name. */
export const commentsIn = (symbol: ts.Symbol): Readonly<Record<string, string>> =>
  Object.fromEntries(membersOf(typeOf(symbol)).map((member) => [member.name, commentOf(member)]));
