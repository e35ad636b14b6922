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
  /** Called for a click anywhere in a row but on a link. A button in the row lets the keyboard do the same. */
  readonly onOpen?: (row: Row) => void;
}

const isOnLink = ({ target }: Event): boolean => target instanceof Element && target.closest('a') !== null;

export function Table<Row>({ rows, keyOf, columns, empty, initialRows = 100, onOpen }: TableProps<Row>): VNode {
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
            <tr key={keyOf(row)} class={onOpen && 'clickable'} onClick={(event) => isOnLink(event) || onOpen?.(row)}>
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

/** A cursor leads only forwards, so the tab remembers the page from which each page was reached. */
const previousPages = {
  get: (page: string): string | null => sessionStorage.getItem(`before ${page}`),
  set: (page: string, previous: string): void => sessionStorage.setItem(`before ${page}`, previous),
};

export function Pager({ next }: { next: string | null }): VNode | null {
  const { path, query } = currentAddress();
  if (next === null && query.after === undefined) return null;
  // The cursor comes last and an open file is left out, so that each page has just one address.
  const { after, ...list } = query;
  const pageAfter = (cursor: string | undefined): string => href(path, { ...list, file: undefined, after: cursor });
  const previous = previousPages.get(pageAfter(after));
  return (
    <div class="controls end">
      {after !== undefined && (
        <a class="button" href={previous ?? pageAfter(undefined)}>
          {previous ? 'Previous page' : 'First page'}
        </a>
      )}
      {next !== null && (
        <a
          class="button"
          href={pageAfter(next)}
          onClick={() => next !== after && previousPages.set(pageAfter(next), pageAfter(after))}
        >
          Next page
        </a>
      )}
    </div>
  );
}
