import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { currentAddress, href } from '../page-address';
import { EmptyState } from './basics';

interface TableProps<Row> {
  readonly rows: readonly Row[];
  readonly keyOf: (row: Row) => string | number;
  /** Cell renderers, keyed by heading. On a narrow screen each cell shows its heading. */
  readonly columns: Readonly<Record<string, (row: Row) => ComponentChildren>>;
  /** Shown if there is no row. */
  readonly empty?: string;
  readonly initialRows?: number;
}

export function Table<Row>({ rows, keyOf, columns, empty, initialRows = 100 }: TableProps<Row>): VNode {
  const [shown, setShown] = useState(initialRows);
  if (rows.length === 0) return <EmptyState>{empty}</EmptyState>;
  return (
    <div>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th key={heading} scope="col" data-label={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map((row) => (
            <tr key={keyOf(row)}>
              {Object.entries(columns).map(([heading, cell]) => (
                <td key={heading} data-label={heading}>
                  <div>{cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <button class="more" onClick={() => setShown(2 * shown)}>
          Show more ({rows.length - shown} left)
        </button>
      )}
    </div>
  );
}

/** Maps each page's cursor to the previous page's. After a reload it is empty, so "Previous" leads to page one. */
const cursorsBefore = new Map<string, string | undefined>();

export function Pager({ next }: { next: string | null }): VNode | null {
  const { path, query } = currentAddress();
  if (next === null && query.after === undefined) return null;
  function turnTo(after: string | undefined): void {
    if (after === next && after !== query.after) cursorsBefore.set(after, query.after);
    scrollTo(0, 0);
  }
  const link = (after: string | undefined, label: string): VNode => (
    <a class="button" href={href(path, { ...query, after })} onClick={() => turnTo(after)}>
      {label}
    </a>
  );
  return (
    <div class="controls end">
      {query.after !== undefined && link(cursorsBefore.get(query.after), 'Previous page')}
      {next !== null && link(next, 'Next page')}
    </div>
  );
}
