import ts from 'typescript';
import { checker, CLIENT, commentOf, declarationOf, LIBRARY, membersOf, resolved, typeOf } from './declarations';
import { type Field, tidyType, withoutUndefined } from './markdown';

/* Writes types as a reader wants them: as they are in the source, but with no name that the package does not export. */

const EXPORTED = new Set([...Object.values(LIBRARY), ...Object.values(CLIENT)]);

/** These are simpler than their definitions. The pages explain that the option `format` decides what `T` is. */
const SIMPLIFIED: Readonly<Record<string, string>> = {
  'ValueIn<F, T>': 'T',
  F: 'Format',
  I: 'Identity',
  Fetch: 'typeof fetch',
  ExtendedSeed: 'Seed',
};

const isInternal = (symbol: ts.Symbol): boolean =>
  !EXPORTED.has(symbol) &&
  Boolean(symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface)) &&
  !declarationOf(symbol).getSourceFile().fileName.includes('node_modules');

/** What an alias or an interface stands for. */
export function definitionOf(symbol: ts.Symbol): string {
  const declaration = declarationOf(symbol);
  if (ts.isTypeAliasDeclaration(declaration)) return typeText(declaration.type);
  const fields = fieldsOf(typeOf(symbol)).map(
    ({ name, type, isOptional }) => `${name}${isOptional ? '?' : ''}: ${type}`,
  );
  return `{ ${fields.join('; ')} }`;
}

/** Turns `(typeof WORDS)[number]` into a union of those words, in their order. */
function wordsOf(node: ts.IndexedAccessTypeNode): string {
  const words = checker.getTypeArguments(checker.getTypeFromTypeNode(node.objectType) as ts.TypeReference);
  return words.map((word) => checker.typeToString(word).replaceAll('"', "'")).join(' | ');
}

function expanded(node: ts.Node): string {
  if (ts.isIndexedAccessTypeNode(node)) return wordsOf(node);
  if (ts.isTypeReferenceNode(node)) {
    const simplified = SIMPLIFIED[node.getText()];
    if (simplified) return simplified;
    const symbol = checker.getSymbolAtLocation(node.typeName);
    if (symbol && isInternal(resolved(symbol))) {
      const definition = definitionOf(resolved(symbol));
      return ts.isArrayTypeNode(node.parent) && /^[^{]* \| /.test(definition) ? `(${definition})` : definition;
    }
  }
  const children = node.getChildren().filter((child) => !ts.isJSDoc(child) && child.getWidth() > 0);
  if (children.length === 0) return node.getText();
  const spaceBefore = (child: ts.Node): string => (child.getFullStart() < child.getStart() ? ' ' : '');
  return children.map((child, index) => (index > 0 ? spaceBefore(child) : '') + expanded(child)).join('');
}

export const typeText = (node: ts.Node): string => tidyType(expanded(node)).replace('Seed | Seed', 'Seed');

function typeOfMember(member: ts.Symbol): string {
  const { type } = (member.declarations?.[0] ?? {}) as { type?: ts.TypeNode };
  return type ? typeText(type) : checker.typeToString(checker.getTypeOfSymbol(member));
}

/** The fields of an object type. A union gives the fields of all its variants, and `string | Options` those of `Options`. */
export function fieldsOf(type: ts.Type): Field[] {
  const variants = (type.isUnion() ? type.types : [type])
    .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    .map(membersOf);
  const members = variants.flat();
  return [...new Set(members.map(({ name }) => name))].map((name) => {
    const named = members.filter((member) => member.name === name);
    const isOptional = named.length < variants.length || named.some(({ flags }) => flags & ts.SymbolFlags.Optional);
    const types = new Set(named.map(typeOfMember).filter((text) => text !== 'undefined'));
    const text = [...types].join(' | ');
    const comment = named.map(commentOf).find(Boolean);
    return {
      name,
      isOptional,
      type: isOptional ? withoutUndefined(text).replace(/^\((.*=>.*)\)$/, '$1') : text,
      comment,
    };
  });
}
