import { type ComponentChildren, Fragment, type VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { useConsole } from '../console-context';
import { formatDate, formatDuration } from '../format';
import type { LoadState } from '../load-hooks';

export interface Children {
  readonly children?: ComponentChildren;
}

interface CardProps extends Children {
  readonly title: ComponentChildren;
  /** Controls, beside the title. */
  readonly tools?: ComponentChildren;
  readonly class?: string;
}

export function Card({ title, tools, children, class: className = '' }: CardProps): VNode {
  const id = useId();
  return (
    <section class={`card ${className}`} aria-labelledby={id}>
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

export const Muted = ({ children }: Children): VNode => <span class="quiet">{children}</span>;

export const EmptyState = ({ children }: Children): VNode => <p class="nothing">{children}</p>;

/** Shows a key or an address. It is shortened by CSS only, so copying it gives the whole value. */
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

/** Shows how long ago a time was, by the launcher's clock. */
export function Ago({ time }: { time: string | null }): VNode {
  const elapsed = Date.parse(useConsole().status.now) - Date.parse(time ?? '');
  if (time === null) return <Muted>Unknown</Muted>;
  return (
    <time dateTime={time} title={formatDate(time)}>
      {Math.abs(elapsed) < 5000 ? 'just now' : elapsed < 0 ? formatDate(time) : `${formatDuration(elapsed)} ago`}
    </time>
  );
}

/** Renders the data once it has loaded, and otherwise the error or a loading message. */
export function Loaded<T>({ from, children }: { from: LoadState<T>; children: (data: T) => ComponentChildren }): VNode {
  if (from.data === undefined) return <EmptyState>{from.error?.message ?? 'Reading…'}</EmptyState>;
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
      // The clipboard API needs HTTPS or loopback. Without it, select the text for the user to copy.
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
