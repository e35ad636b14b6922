import { type ComponentChildren, Fragment, type VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { useShell } from '../console-context';
import { formatDate, formatSpan } from '../format';
import type { Live } from '../load-hooks';

export interface Children {
  readonly children?: ComponentChildren;
}

interface CardProps extends Children {
  readonly title: ComponentChildren;
  /** Controls, beside the title. */
  readonly tools?: ComponentChildren;
  readonly class?: string;
}

export function Card({ title, tools, children, class: look = '' }: CardProps): VNode {
  const id = useId();
  return (
    <section class={`card ${look}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export const Badge = ({ tone, children }: Children & { tone?: 'good' | 'bad' | 'accent' }): VNode => (
  <span class={`badge ${tone ?? ''}`}>{children}</span>
);

export const Quiet = ({ children }: Children): VNode => <span class="quiet">{children}</span>;

export const Nothing = ({ children }: Children): VNode => <p class="nothing">{children}</p>;

/** A key or an address. The style sheet shortens it, so a copy is still whole. */
export const Key = ({ value }: { value: string }): VNode => (
  <code class="key" title={value}>
    {value}
  </code>
);

export const Facts = ({ of }: { of: Readonly<Record<string, ComponentChildren>> }): VNode => (
  <dl class="facts">
    {Object.entries(of).map(([term, value]) => (
      <Fragment key={term}>
        <dt>{term}</dt>
        <dd>{value}</dd>
      </Fragment>
    ))}
  </dl>
);

/** How long ago, by the launcher's clock. */
export function Ago({ time }: { time: string | null }): VNode {
  const elapsed = Date.parse(useShell().status.now) - Date.parse(time ?? '');
  if (time === null) return <Quiet>Unknown</Quiet>;
  return (
    <time dateTime={time} title={formatDate(time)}>
      {Math.abs(elapsed) < 5000 ? 'just now' : elapsed < 0 ? formatDate(time) : `${formatSpan(elapsed)} ago`}
    </time>
  );
}

/** What has been read, or else why not. */
export function Loaded<T>({ from, children }: { from: Live<T>; children: (data: T) => ComponentChildren }): VNode {
  if (from.data === undefined) return <Nothing>{from.error?.message ?? 'Reading…'}</Nothing>;
  return (
    <div class="stack" aria-busy={from.isLoading}>
      {children(from.data)}
    </div>
  );
}

export function Copyable({ text, label }: { text: string; label: string }): VNode {
  const [copied, setCopied] = useState<string>();
  const shown = useRef<HTMLPreElement>(null);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Beyond loopback a page has no clipboard, so the text is selected for the user to copy.
      if (shown.current) getSelection()?.selectAllChildren(shown.current);
    }
  }
  return (
    <div class="copyable">
      <pre ref={shown}>{text}</pre>
      <button type="button" aria-label={`Copy ${label}`} onClick={() => void copy()}>
        {copied === text ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}
