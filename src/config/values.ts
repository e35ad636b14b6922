import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { inspect } from 'node:util';
import { reasonOf } from '../core/errors';
import { flagOf } from '../core/limits';
import { isUrl, pathFrom } from '../platform/file-urls';

/* Parsers for option values from a flag, an environment variable or the library. Their errors name the option. */

export const badOption = (option: string, expectation: string, value: unknown): Error =>
  new Error(`${flagOf(option)} must ${expectation}, not ${inspect(value)}`);

type Units = Readonly<Record<string, number>>;

const TIME_UNITS: Units = {
  '': 1,
  'ms|millis(econd)?s?': 0.001,
  's|sec(ond)?s?': 1,
  'm|min(ute)?s?': 60,
  'h|(hr|hour)s?': 3600,
  'd|days?': 86_400,
  'w|weeks?': 604_800,
};

/** A bare `M` is not accepted, because it means 1000² in some tools and 1024² in others. */
const SIZE_UNITS: Units = {
  'b?|bytes?': 1,
  ...Object.fromEntries(
    ['k', 'm', 'g', 't'].flatMap((prefix, index) => [
      [`${prefix}b`, 1000 ** (index + 1)],
      [`${prefix}ib?`, 1024 ** (index + 1)],
    ]),
  ),
};

/** Parses a number with an optional unit from `units`. Returns `NaN` for anything else. */
function amountOf(value: unknown, units: Units = { '': 1 }): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  const [, digits = 'NaN', unit = ''] = /^(\d+(?:_\d{3})*(?:\.\d+)?(?:e\d+)?)\s*([a-z]*)$/i.exec(value.trim()) ?? [];
  const [, factor = NaN] = Object.entries(units).find(([words]) => new RegExp(`^(${words})$`, 'i').test(unit)) ?? [];
  return Number(digits.replaceAll('_', '')) * factor;
}

export function wholeNumber(option: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  const number = amountOf(value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
  throw badOption(option, `be a whole number, ${range}`, value);
}

export function byteCount(option: string, value: unknown): number {
  const hasUnit = typeof value === 'string' && /[a-z]\s*$/i.test(value);
  const bytes = hasUnit ? Math.round(amountOf(value, SIZE_UNITS)) : amountOf(value);
  if (Number.isSafeInteger(bytes) && bytes >= 1) return bytes;
  throw badOption(option, 'be a whole number of bytes, 1 or more, or a size such as 10MiB or 500kB', value);
}

export function seconds(option: string, value: unknown, max: number): number {
  const parts = typeof value === 'string' ? value.trim().split(/(?<=[a-df-z]|[a-z]e)\s*(?=\d)/i) : [value];
  // Ambiguous input is rejected: the 30 of `1h30` could be minutes or seconds, and `1M` a minute or a month.
  const isAmbiguous = (parts.length > 1 ? /\d$/ : /\dM$/).test(String(parts.at(-1)));
  const total = parts.reduce((sum: number, part) => sum + amountOf(part, TIME_UNITS), 0);
  if (!isAmbiguous && total > 0 && total <= max) return total;
  throw badOption(option, `be a number of seconds or a time such as 30m, above 0 and at most ${max} seconds`, value);
}

const normalised = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);

export function choice<T>(option: string, value: unknown, choices: readonly T[]): T {
  const chosen = choices.find((each) => each === normalised(value));
  if (chosen !== undefined) return chosen;
  throw badOption(option, `be one of ${choices.join(', ')}`, value);
}

const BOOLEAN_VALUES = new Map<unknown, boolean>([
  ...[true, 1, '1', 'true', 'yes', 'on'].map((word) => [word, true] as const),
  ...[false, 0, '0', 'false', 'no', 'off', ''].map((word) => [word, false] as const),
]);

export const parseBoolean = (value: unknown): boolean | undefined => BOOLEAN_VALUES.get(normalised(value ?? false));

export function isOn(option: string, value: unknown): boolean {
  const on = parseBoolean(value);
  if (on !== undefined) return on;
  throw badOption(option, 'be true or false', value);
}

export function nonEmptyText(option: string, value: unknown): string {
  if (typeof value === 'string' && value.trim() !== '') return value;
  throw badOption(option, 'be some text', value);
}

function pathOrFileUrl(option: string, value: unknown): string {
  const given = isUrl(value) ? value : nonEmptyText(option, value);
  try {
    return pathFrom(given);
  } catch (cause) {
    throw new Error(`${flagOf(option)} must be the URL of a local file: ${reasonOf(cause)}`, { cause });
  }
}

/** Parses a path or a `file:` URL. Expands a leading `~` or home variable, which env files leave unexpanded. */
export function localPath(option: string, value: unknown): string {
  const given = pathOrFileUrl(option, value);
  const path = given.replace(/^(~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=$|[/\\])/, homedir);
  if (existsSync(path)) return path;
  // The error leaves out the URL, which may contain a password.
  if (/^(\w{2,}:\/\/|file:|sqlite:)/.test(path))
    throw new Error(
      `${flagOf(option)} must be a path, not a URL, unless it starts with file:///; PostgreSQL is --database-url`,
    );
  if (path === ':memory:') throw badOption(option, 'be a path; --memory keeps nothing', given);
  if (/^(~\w|\$\{?\w|%\w+%)/.test(path))
    throw badOption(option, 'be a path that is spelled out, since only ~ is expanded', given);
  return path;
}

/** Flattens one value or an array of values into a list, splitting each value at `separator`. */
export const listOf = (option: string, value: unknown, separator: RegExp): string[] =>
  [value ?? []]
    .flat()
    .flatMap((each: unknown) => nonEmptyText(option, each).trim().split(separator))
    .filter((item) => item !== '');
