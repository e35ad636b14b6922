import { type Flag, FLAGS, OPEN_FLAGS } from '../../src/command/flags';
import { flagOf, LIMITS } from '../../src/core/limits';
import { commentsIn, exportsOf, LIBRARY, typeOf } from './declarations';
import { limitValue } from './limits';
import { code, type Field, optionTable, splitDefault, table } from './markdown';
import { lookUp, type Page } from './page';
import { fieldsOf } from './types';

/*
 * The launcher's options, as `createLauncher` takes them and as flags. Both get their meaning from the doc comments of
 * `LauncherOptions`, and their groups from `--help`. A flag gets its default from `--help` too.
 */

const flags: Readonly<Record<string, Flag>> = FLAGS;

/** An option that has no flag is listed with those of the server. */
const groupOf = (name: string): string => /\w+/.exec(flags[name]?.heading ?? 'Server')?.[0] ?? '';

function withLimitComment(option: Field): Field {
  const limit = Object.entries(LIMITS).find(([name]) => name === option.name);
  if (!limit) return option;
  const [name, { counts, byDefault }] = limit;
  const type = name.endsWith('Bytes') ? 'number | string' : 'number';
  return { ...option, type, comment: `The maximum number of ${counts}. Defaults to ${limitValue(name, byDefault)}.` };
}

const OPTIONS = fieldsOf(typeOf(lookUp(LIBRARY, 'LauncherOptions'))).map(withLimitComment);

export const OPTION_GROUPS = [...new Set(OPTIONS.map(({ name }) => groupOf(name)))];

const optionsIn = (groups: string[]): Field[] => OPTIONS.filter(({ name }) => groups.includes(groupOf(name)));

export const launcherOptions = (groups: string[]): string => optionTable(optionsIn(groups));

/** Where a description names another option, the command's page names that option's flag. */
const withFlagNames = (text: string): string =>
  text.replace(/`(\w+)`/g, (word, name: string) => (name in flags ? code(flagOf(name)) : word));

function flagRow(name: string, { valueName, isRepeatable, help }: Flag, comment: string | undefined): string[] {
  const [meaning, libraryDefault = ''] = splitDefault({ name, comment });
  const text = withFlagNames(isRepeatable ? `${meaning} You can repeat this flag.` : meaning);
  const flag = flagOf(name);
  if (help.endsWith('(the default)')) return [`${code(flag)}, ${code(flag.replace('--', '--no-'))}`, 'on', text];
  if (!valueName) return [code(flag), 'off', text];
  const byDefault = name in LIMITS ? libraryDefault : (/\(default: (.+)\)$/.exec(help)?.[1] ?? '');
  return [code(`${flag} ${valueName}`), byDefault, text];
}

const flagTable = (rows: string[][]): string => table(['Flag', 'Default', 'Meaning'], rows);

export const commandLinePage: Page = {
  required: [...OPTION_GROUPS, 'open'],
  sections: {
    group: (groups) =>
      flagTable(
        optionsIn(groups).flatMap(({ name, comment }) => (flags[name] ? [flagRow(name, flags[name], comment)] : [])),
      ),
    command() {
      const comments = commentsIn(lookUp(exportsOf('command/command-line.ts'), 'OpenRequest'));
      return flagTable(Object.entries(OPEN_FLAGS).map(([name, flag]) => flagRow(name, flag, comments[name])));
    },
  },
};
