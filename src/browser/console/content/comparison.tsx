import { diffLines } from 'diff';
import type { VNode } from 'preact';
import { readBytes } from '../admin-client';
import { useOnce } from '../load-hooks';
import { Loaded, Nothing } from '../widgets/basics';
import { indented } from './json-layout';
import { MAX_TEXT_BYTES, textOf } from './sniffing';

const PATIENCE_MS = 2000;

async function compare(paths: readonly string[]): Promise<VNode> {
  const contents = await Promise.all(paths.map((path) => readBytes(path, MAX_TEXT_BYTES + 1)));
  const [before, after] = contents.map((bytes) => (bytes.length > MAX_TEXT_BYTES ? undefined : textOf(bytes)));
  if (before === undefined || after === undefined) return <Nothing>Only text of up to 1 MiB can be compared.</Nothing>;
  if (before === after) return <Nothing>These versions have the same content.</Nothing>;
  // JSON is compared as it is shown, unless only its layout has changed.
  const layOut = indented(before) === indented(after) ? String : indented;
  const changes = diffLines(layOut(before), layOut(after), { timeout: PATIENCE_MS });
  if (!changes) return <Nothing>These versions differ too much to compare.</Nothing>;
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

/** The lines that differ between two contents. */
export function Comparison({ paths, stamp }: { paths: readonly [string, string]; stamp: string }): VNode {
  return <Loaded from={useOnce(`${paths.join()} ${stamp}`, () => compare(paths))}>{(view) => view}</Loaded>;
}
