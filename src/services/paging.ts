import { invalidField } from '../core/errors';

const MAX_PAGE = 1000;

export function checkPageSize(limit: number): void {
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE)
    throw invalidField('limit', `be from 1 to ${MAX_PAGE}`);
}

/** Collects up to `limit` of the wanted rows. `last` is the page's last row, and is set only if more rows follow. */
export async function firstPage<Row>(
  all: AsyncIterable<Row> | Iterable<Row>,
  limit: number,
  isWanted: (row: Row) => boolean | Promise<boolean> = () => true,
): Promise<{ rows: Row[]; last: Row | undefined }> {
  const rows: Row[] = [];
  for await (const row of all) {
    if (!(await isWanted(row))) continue;
    if (rows.length === limit) return { rows, last: rows.at(-1) };
    rows.push(row);
  }
  return { rows, last: undefined };
}
