import ts from 'typescript';
import { checker, commentOf, declarationOf, exampleOf, typeOf } from './declarations';
import { codeBlock, described, optionTable, paragraphs, typeLinks } from './markdown';
import { fieldsOf, typeText } from './types';

/* Writes the entry of a function, a method, a property or a constant. */

/** A parameter with one of these names is shown as a table, and not by the name of its type. */
const TABLE_PARAMETERS = ['options', 'init', 'changes'];

/** These have tables of their own on their pages. */
const NAMED_OPTIONS = ['CallOptions', 'SubscribeOptions', 'LauncherOptions'];

/** A destructured parameter has no name. One with a default is the options, and any other is named after its type. */
function nameOf(parameter: ts.ParameterDeclaration): string {
  if (ts.isIdentifier(parameter.name)) return parameter.name.text;
  if (parameter.initializer) return 'options';
  return (parameter.type?.getText() ?? '').replace(/<.*/, '').toLowerCase();
}

const hasTable = (parameter: ts.ParameterDeclaration): boolean =>
  TABLE_PARAMETERS.includes(nameOf(parameter)) && !NAMED_OPTIONS.includes(parameter.type?.getText() ?? '');

function parameterText(parameter: ts.ParameterDeclaration): string {
  const { type, initializer, questionToken } = parameter;
  const byDefault = initializer && ts.isStringLiteral(initializer) ? ` = ${initializer.getText()}` : '';
  const name = `${nameOf(parameter)}${!byDefault && (questionToken ?? initializer) ? '?' : ''}`;
  return `${name}${type && !hasTable(parameter) ? `: ${typeText(type)}` : ''}${byDefault}`;
}

function signatureText(name: string, { typeParameters, parameters, type }: ts.SignatureDeclaration): string {
  const shown = typeParameters?.filter((each) => each.name.text !== 'F').map(typeText) ?? [];
  const start = `${name}${shown.length > 0 ? `<${shown.join(', ')}>` : ''}(`;
  const end = `): ${type ? typeText(type) : 'void'}`;
  const list = parameters.map(parameterText);
  const line = start + list.join(', ') + end;
  return line.length <= 100 ? line : `${start}\n${list.map((each) => `  ${each},\n`).join('')}${end}`;
}

/** The overloads of a function. A property has none, even if its type is that of a function. */
function signaturesOf(symbol: ts.Symbol): ts.SignatureDeclaration[] {
  if (symbol.flags & ts.SymbolFlags.PropertyOrAccessor) return [];
  return typeOf(symbol)
    .getCallSignatures()
    .map((signature) => signature.getDeclaration());
}

function valueText(name: string, symbol: ts.Symbol): string {
  const { type } = declarationOf(symbol) as { type?: ts.TypeNode };
  const keyword = symbol.flags & ts.SymbolFlags.Variable ? 'const ' : '';
  return `${keyword}${name}: ${type ? typeText(type) : checker.typeToString(typeOf(symbol)).replaceAll('"', "'")}`;
}

/** `types` are the types that have a heading on the same page, which the entry links to. */
export function functionEntry(name: string, symbol: ts.Symbol, types: readonly string[]): string {
  const signatures = signaturesOf(symbol);
  const lines = signatures.map((signature) => signatureText(name, signature));
  const declaration = lines.join('\n') || valueText(name, symbol);
  const parameter = signatures.at(-1)?.parameters.find(hasTable);
  const options = parameter ? fieldsOf(checker.getTypeAtLocation(parameter.type ?? parameter)) : [];
  const example = exampleOf(symbol);
  return paragraphs(
    `### ${name}`,
    codeBlock(declaration),
    described(name, commentOf(symbol)),
    parameter && optionTable(options),
    typeLinks([declaration, ...options.map(({ type }) => type)].join(' '), types),
    example && codeBlock(example),
  );
}
