import { diffLines } from 'diff';
import type { VNode } from 'preact';
import { readBytes } from '../admin-client';
import { useAsync } from '../load-hooks';
import { EmptyState, Loaded } from '../widgets/basics';
import { indented } from './json-layout';
import { MAX_TEXT_BYTES, textOf } from './sniffing';

const DIFF_TIMEOUT_MS = 2000;

async function compare(paths: readonly string[]): Promise<VNode> {
  const contents = await Promise.all(paths.map((path) => readBytes(path, MAX_TEXT_BYTES + 1)));
  const [before, after] = contents.map((bytes) => (bytes.length > MAX_TEXT_BYTES ? undefined : textOf(bytes)));
  if (before === undefined || after === undefined)
    return <EmptyState>Only text of up to 1 MiB can be compared.</EmptyState>;
  if (before === after) return <EmptyState>These versions have the same content.</EmptyState>;
  // JSON is indented before it is compared, unless only its white space has changed.
  const layOut = indented(before) === indented(after) ? String : indented;
  const changes = diffLines(layOut(before), layOut(after), { timeout: DIFF_TIMEOUT_MS });
  if (!changes) return <EmptyState>These versions differ too much to compare.</EmptyState>;
  return (
    <pre class="comparison" tabIndex={0}>
      {changes.map(({ value, added, removed }) => {
        const [Run, mark] = added
          ? (['ins', '+'] as const)
          : removed
            ? (['del', '-'] as const)
            : (['span', ' '] as const);
        return (
          <Run>
            {value
              .replace(/\n$/, '')
              .split('\n')
              .map((line) => `${mark} ${line}\n`)
              .join('')}
          </Run>
        );
      })}
    </pre>
  );
}

/** Shows a line diff of the content at two admin routes. */
export function Comparison({ paths, cacheKey }: { paths: readonly [string, string]; cacheKey: string }): VNode {
  return <Loaded from={useAsync(() => compare(paths), `${paths.join()} ${cacheKey}`)}>{(view) => view}</Loaded>;
}
