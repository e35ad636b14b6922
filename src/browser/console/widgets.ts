import { type Child, h } from './dom';

type Tone = 'plain' | 'good' | 'bad';

export function button(label: Child, onClick: () => void, className?: string): HTMLButtonElement {
  const element = h('button', { type: 'button', class: className }, label);
  element.addEventListener('click', onClick);
  return element;
}

export const badge = (text: Child, tone: Tone = 'plain'): HTMLElement => h('span', { class: `badge ${tone}` }, text);

export const quiet = (...text: Child[]): HTMLElement => h('span', { class: 'quiet' }, text);

export const nothing = (text: string): HTMLElement => h('p', { class: 'nothing' }, text);

/** A key or an address. The style sheet shortens it, so a copy is still whole. */
export const keyText = (key: string): HTMLElement => h('code', { class: 'key', title: key }, key);

export const option = (value: string, label: string): HTMLOptionElement =>
  h('option', { value, 'data-key': value }, label);

export const facts = (pairs: Readonly<Record<string, Child>>): HTMLElement =>
  h(
    'dl',
    { class: 'facts' },
    Object.entries(pairs).map(([term, value]) => [h('dt', {}, term), h('dd', {}, value)]),
  );

/** A table with one column for each entry of `columns`. On a narrow screen each cell shows its own heading. */
export const table = <Row>(
  rows: readonly Row[],
  keyOf: (row: Row) => string | number,
  columns: Readonly<Record<string, (row: Row) => Child>>,
): HTMLElement =>
  h(
    'table',
    {},
    h(
      'thead',
      {},
      h(
        'tr',
        {},
        Object.keys(columns).map((heading) => h('th', { scope: 'col' }, heading)),
      ),
    ),
    h(
      'tbody',
      {},
      rows.map((row) =>
        h(
          'tr',
          { 'data-key': keyOf(row) },
          Object.entries(columns).map(([heading, cell]) => h('td', { 'data-label': heading }, h('div', {}, cell(row)))),
        ),
      ),
    ),
  );

/** Shows the start of a long list, with a button that shows more of it. */
export class Fold {
  private shown: number;

  constructor(
    private readonly step: number,
    private readonly redraw: () => void,
  ) {
    this.shown = step;
  }

  view<Item>(items: readonly Item[], show: (some: Item[]) => Child): Child {
    const hidden = items.length - this.shown;
    const unfold = (): void => {
      this.shown += Math.max(this.step, this.shown);
      this.redraw();
    };
    return [show(items.slice(0, this.shown)), hidden > 0 && button(`Show more (${hidden} left)`, unfold, 'more')];
  }
}
