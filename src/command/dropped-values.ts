import { inspect } from 'node:util';
import type { Command, Option } from 'commander';

const SECRET_FLAGS = ['--admin-token', '--database-url'];

/** A URL may hold a password, whichever option it was given to. */
const isSecret = (flag: string, value: string): boolean =>
  SECRET_FLAGS.includes(flag) || /:\/\/[^/]|:\/\/\/.*\?/.test(value);

function warningsOf(command: Command, option: Option, given: ReadonlySet<string>): string[] {
  const flag = `--${option.name()}`;
  // A repeatable option keeps a list of all its values, so it drops none.
  const kept: unknown[] = [command.getOptionValue(option.attributeName())].flat();
  const dropped = [...given].filter((value) => !kept.includes(value));
  if (dropped.length === 0) return [];
  const shown = dropped.map((value) => (isSecret(flag, value) ? 'a value that may be secret' : inspect(value)));
  return [`${flag} takes one value, so it keeps the last and drops ${shown.join(' and ')}.`];
}

/**
 * Records each value that an option of the command or of a subcommand is given. After parsing, the returned function
 * gives a warning for each option in which a later value replaced a different one.
 */
export function trackDroppedValues(root: Command): () => string[] {
  const tracked = [root, ...root.commands].flatMap((command) =>
    command.options
      .filter((option) => option.required)
      .map((option) => {
        const given = new Set<string>();
        command.on(`option:${option.name()}`, (value: string) => given.add(value));
        return () => warningsOf(command, option, given);
      }),
  );
  return () => tracked.flatMap((warnings) => warnings());
}
