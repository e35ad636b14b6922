import ts from 'typescript';
import { CLIENT, commentOf, declarationOf, isAdmin, LIBRARY, membersOf, type Symbols, typeOf } from './declarations';
import { functionEntry } from './functions';
import { codeBlock, described, type Field, fieldTable, interfaceBlock, optionTable, paragraphs } from './markdown';
import { launcherOptions, OPTION_GROUPS } from './options';
import { lookUp, type Page } from './page';
import { definitionOf, fieldsOf } from './types';

/* The pages of what the package exports: the library, the launcher and the client. */

/** The types that have a heading to link to. A class, like `Launcher`, has a heading for each member instead. */
const typeNamesIn = (symbols: Symbols): string[] =>
  Object.entries(symbols)
    .filter(([name, { flags }]) => name !== 'Launcher' && flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias))
    .map(([name]) => name);

function shapeOf(name: string, symbol: ts.Symbol): string {
  const declaration = declarationOf(symbol);
  if (!ts.isTypeAliasDeclaration(declaration)) return interfaceBlock(name, fieldsOf(typeOf(symbol)));
  return codeBlock(`type ${name}${declaration.typeParameters ? '<T>' : ''} = ${definitionOf(symbol)};`);
}

/** The fields that a class inherits from `Error` need no description. */
const ownFieldsOf = (symbol: ts.Symbol): Field[] =>
  fieldsOf(typeOf(symbol)).filter(
    ({ name }) => !(symbol.flags & ts.SymbolFlags.Class && ['name', 'message', 'stack', 'cause'].includes(name)),
  );

function sectionsOf(symbols: Symbols): Page['sections'] {
  const types = typeNamesIn(symbols);
  const typeEntries =
    (body: (name: string, symbol: ts.Symbol) => string | undefined) =>
    (names: string[]): string =>
      paragraphs(
        ...names.map((name) => {
          const symbol = lookUp(symbols, name);
          return paragraphs(`### ${name}`, described(name, commentOf(symbol)), body(name, symbol));
        }),
      );
  return {
    functions: (names) => paragraphs(...names.map((name) => functionEntry(name, lookUp(symbols, name), types))),
    /** Takes a type, and the name of a variable of that type for the headings. */
    members([type = '', variable = '']) {
      const symbol = lookUp(symbols, type);
      const members = membersOf(typeOf(symbol)).filter((member) => !isAdmin(member));
      const entries = members.map((member) => functionEntry(`${variable}.${member.name}`, member, types));
      return paragraphs(described(type, commentOf(symbol)), ...entries);
    },
    /* A type is shown as a table of fields, a table of options, TypeScript, or its description alone. */
    fields: typeEntries((_name, symbol) => fieldTable(ownFieldsOf(symbol))),
    options: typeEntries((_name, symbol) => optionTable(fieldsOf(typeOf(symbol)))),
    shapes: typeEntries(shapeOf),
    summaries: typeEntries(() => undefined),
  };
}

const ON_LAUNCHER_PAGE = ['createLauncher', 'Launcher', 'LauncherOptions', 'LauncherConnectOptions', 'LogLevel'];

const libraryExports = (isWanted: (name: string) => boolean): Symbols =>
  Object.fromEntries(Object.entries(LIBRARY).filter(([name, symbol]) => !isAdmin(symbol) && isWanted(name)));

const pageOf = (symbols: Symbols): Page => ({ required: Object.keys(symbols), sections: sectionsOf(symbols) });

export const clientPage = pageOf(CLIENT);

export const libraryPage = pageOf(libraryExports((name) => !ON_LAUNCHER_PAGE.includes(name)));

export const launcherPage: Page = {
  required: [...ON_LAUNCHER_PAGE, ...OPTION_GROUPS],
  sections: { ...sectionsOf(libraryExports((name) => ON_LAUNCHER_PAGE.includes(name))), group: launcherOptions },
};
