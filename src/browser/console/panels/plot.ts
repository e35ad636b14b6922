import type { JournalEntry } from '../../../services/control/admin-types';
import { h, svg } from '../dom';
import { counted, formatSpan } from '../format';

const BARS = 60;
const HEIGHT = 40;

export const isFailure = ({ status }: JournalEntry): boolean => status === 0 || status >= 400;

/** Requests over time, up to `now`. A bar is a second wide, or doubles until the oldest request fits. */
export function plot(entries: readonly JournalEntry[], now: string): HTMLElement {
  const end = Date.parse(now);
  const oldest = Math.min(end, ...entries.map(({ time }) => Date.parse(time)));
  const barMs = 1000 * 2 ** Math.ceil(Math.log2(Math.max(1, (end - oldest) / (1000 * (BARS - 1)))));
  const barOf = ({ time }: JournalEntry): number =>
    BARS - 1 - Math.max(0, Math.floor(end / barMs) - Math.floor(Date.parse(time) / barMs));
  const bars = [...Map.groupBy(entries, barOf)];
  const peak = Math.max(0, ...bars.map(([, inBar]) => inBar.length));
  const rect = (x: number, count: number, className: string): SVGElement => {
    const height = (HEIGHT * count) / peak;
    return svg('rect', { x: x + 0.1, y: HEIGHT - height, width: 0.8, height, class: className });
  };
  const summary = `${counted(entries.length, 'request')}, ${entries.filter(isFailure).length} failed`;
  return h(
    'figure',
    { class: 'plot' },
    svg(
      'svg',
      {
        viewBox: `0 0 ${BARS} ${HEIGHT}`,
        preserveAspectRatio: 'none',
        role: 'img',
        'aria-label': `Plot of ${summary}`,
      },
      bars.map(([x, inBar]) => [rect(x, inBar.length, 'all'), rect(x, inBar.filter(isFailure).length, 'failed')]),
    ),
    h(
      'figcaption',
      {},
      h('span', {}, `${formatSpan(BARS * barMs)} ago`),
      h('span', {}, `${summary}; at most ${peak} in ${formatSpan(barMs)}`),
      h('span', {}, 'now'),
    ),
  );
}
