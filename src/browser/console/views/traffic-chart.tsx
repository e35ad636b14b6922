import { Fragment, type VNode } from 'preact';
import type { JournalEntry } from '../../../../types/admin';
import { useConsole } from '../console-context';
import { formatCount, formatDuration } from '../format';

const BARS = 60;
const HEIGHT = 40;

export const isFailure = ({ status }: JournalEntry): boolean => status === 0 || status >= 400;

/** A bar chart of requests up to now. A bar covers one second, doubled until the oldest request fits. */
export function TrafficChart({ entries }: { entries: readonly JournalEntry[] }): VNode {
  const end = Date.parse(useConsole().status.now);
  const oldest = Math.min(end, ...entries.map(({ time }) => Date.parse(time)));
  const barMs = 1000 * 2 ** Math.ceil(Math.log2(Math.max(1, (end - oldest) / (1000 * (BARS - 1)))));
  const barOf = ({ time }: JournalEntry): number =>
    BARS - 1 - Math.max(0, Math.floor(end / barMs) - Math.floor(Date.parse(time) / barMs));
  const bars = [...Map.groupBy(entries, barOf)];
  const peak = Math.max(0, ...bars.map(([, inBar]) => inBar.length));
  const rect = (x: number, count: number, className: string): VNode => {
    const height = (HEIGHT * count) / peak;
    return <rect x={x + 0.1} y={HEIGHT - height} width={0.8} height={height} class={className} />;
  };
  const summary = `${formatCount(entries.length, 'request')}, ${entries.filter(isFailure).length} failed`;
  return (
    <figure class="plot">
      <svg viewBox={`0 0 ${BARS} ${HEIGHT}`} preserveAspectRatio="none" role="img" aria-label={`Plot of ${summary}`}>
        {bars.map(([x, inBar]) => (
          <Fragment key={x}>
            {rect(x, inBar.length, 'all')}
            {rect(x, inBar.filter(isFailure).length, 'failed')}
          </Fragment>
        ))}
      </svg>
      <figcaption>
        <span>{formatDuration(BARS * barMs)} ago</span>
        <span>
          {summary}; at most {peak} in {formatDuration(barMs)}
        </span>
        <span>now</span>
      </figcaption>
    </figure>
  );
}
