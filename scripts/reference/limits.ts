import { flagOf, LIMITS } from '../../src/core/limits';
import { commentsIn, exportsOf } from './declarations';
import { code, described, table } from './markdown';
import { lookUp, type Page } from './page';

const UNITS = { GiB: 1024 ** 3, MiB: 1024 ** 2, KiB: 1024 };

/** Writes a limit as a person would, such as `16 MiB` or `10,000`. */
export function limitValue(name: string, value: number): string {
  const unit = name.endsWith('Bytes') && Object.entries(UNITS).find(([, bytes]) => value % bytes === 0);
  return unit ? `${value / unit[1]} ${unit[0]}` : value.toLocaleString('en-GB');
}

function limitTable(): string {
  const comments = commentsIn(lookUp(exportsOf('core/limits.ts'), 'LIMITS'));
  const rows = Object.entries(LIMITS).map(([name, { counts, byDefault }]) => [
    counts.replace(/^./, (letter) => letter.toUpperCase()),
    limitValue(name, byDefault),
    code(flagOf(name)),
    described(name, comments[name]),
  ]);
  return table(['Limit', 'Default', 'Flag', 'What happens past the limit'], rows);
}

export const limitsPage: Page = { required: ['all'], sections: { limits: limitTable } };
