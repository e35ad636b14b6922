import { type ErrorEntry, ERRORS } from '../../src/core/errors';
import { commentsIn, exportsOf } from './declarations';
import { code, described, table } from './markdown';
import { lookUp, type Page } from './page';

/** The original launcher gave each of its layers a range of codes. */
function groupOf({ code }: ErrorEntry): string {
  if (code > 0) return 'request';
  if (code > -500) return 'network';
  if (code > -1000) return 'files';
  return code > -1500 ? 'names' : 'other';
}

function errorTable(groups: string[]): string {
  const comments = commentsIn(lookUp(exportsOf('core/errors.ts'), 'ERRORS'));
  const rows = Object.entries<ErrorEntry>(ERRORS)
    .filter(([, entry]) => groups.includes(groupOf(entry)))
    .map(([kind, entry]) => [
      String(entry.code),
      code(kind),
      entry.status === entry.restStatus ? String(entry.status) : `${entry.status} / ${entry.restStatus}`,
      described(kind, comments[kind]),
      code(entry.description),
    ]);
  return table(['Code', 'Name', 'Status', 'Meaning', '`description`'], rows);
}

export const errorsPage: Page = {
  required: [...new Set(Object.values(ERRORS).map(groupOf))],
  sections: { errors: errorTable },
};
