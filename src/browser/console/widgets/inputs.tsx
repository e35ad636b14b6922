import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { currentAddress, updateQuery } from '../page-address';

interface SelectProps {
  readonly label: string;
  readonly name?: string;
  /** Each option is a value, or a value and its label. */
  readonly options: readonly (string | readonly [value: string, label: string])[];
  readonly value?: string | undefined;
  readonly onChange?: (value: string) => void;
  readonly isInline?: boolean;
  readonly isRequired?: boolean;
}

export function Select({ label, name, options, value, onChange, isInline, isRequired }: SelectProps): VNode {
  const id = useId();
  const labels = new Map(options.map((option) => (typeof option === 'string' ? [option, option] : option)));
  // Keep the selected value among the options, even if the launcher no longer lists it.
  if (value !== undefined && !labels.has(value)) labels.set(value, value);
  return (
    <div class={isInline ? 'field inline' : 'field'}>
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={value}
        required={isRequired}
        onChange={(event) => onChange?.(event.currentTarget.value)}
      >
        {[...labels].map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A select that is bound to the query parameter `name` of the page's address. */
export function QuerySelect({ name, ...select }: Pick<SelectProps, 'label' | 'options'> & { name: string }): VNode {
  const value = currentAddress().query[name] ?? '';
  return <Select {...select} isInline value={value} onChange={(chosen) => updateQuery({ [name]: chosen })} />;
}

export function Autocomplete(props: {
  label: string;
  name: string;
  known: readonly string[];
  initial?: string;
}): VNode {
  const id = useId();
  return (
    <>
      <label class="grow">
        {props.label}
        <input name={props.name} list={id} defaultValue={props.initial} required autocomplete="off" />
      </label>
      <datalist id={id}>
        {[...new Set(props.known)].map((value) => (
          <option key={value} value={value} />
        ))}
      </datalist>
    </>
  );
}

const DEBOUNCE_MS = 150;

/** A search box that is bound to the query parameter `q` of the page's address. */
export function Search({ label, hint }: { label: string; hint: string }): VNode {
  const { q = '' } = currentAddress().query;
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number | undefined>(undefined);
  // The address is updated after a debounce, and trimmed. It must overwrite neither newer text nor a final space.
  useLayoutEffect(() => {
    if (input.current && timer.current === undefined && input.current.value.trim() !== q) input.current.value = q;
  }, [q]);
  useLayoutEffect(() => () => clearTimeout(timer.current), []);
  function onTyped(text: string, path = currentAddress().path): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      // If the user has just declined to leave this view, the browser may still be on its way back to it.
      if (currentAddress().path !== path) return onTyped(text, path);
      timer.current = undefined;
      updateQuery({ q: text.trim() });
    }, DEBOUNCE_MS);
  }
  return (
    <input
      ref={input}
      class="search"
      type="search"
      aria-label={label}
      placeholder={hint}
      spellcheck={false}
      onInput={(event) => onTyped(event.currentTarget.value)}
    />
  );
}
