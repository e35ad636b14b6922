import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { asError, refresh } from '../load-hooks';
import { currentAddress, updateQuery } from '../page-address';
import type { Children } from './basics';

/** A form's text fields by name. Empty fields are left out. */
export type Fields = Partial<Record<string, string>>;

export interface FormProps extends Children {
  /** The label of the submit button. */
  readonly action: string;
  readonly isDangerous?: boolean;
  readonly onSubmit: (fields: Fields) => unknown;
  readonly onCancel?: () => void;
}

/** A form that shows the error, and keeps what was typed, if `onSubmit` fails. */
export function Form({ action, isDangerous, onSubmit, onCancel, children }: FormProps): VNode {
  const [state, setState] = useState<'ready' | 'busy' | Error>('ready');
  async function submit(form: HTMLFormElement): Promise<void> {
    const filled = [...new FormData(form)].filter(([, value]) => typeof value === 'string' && value !== '');
    setState('busy');
    try {
      await onSubmit(Object.fromEntries(filled) as Fields);
      setState('ready');
    } catch (cause) {
      setState(asError(cause));
    }
    refresh();
  }
  return (
    <form
      class="controls"
      onSubmit={(event) => {
        event.preventDefault();
        if (state !== 'busy') void submit(event.currentTarget);
      }}
    >
      {children}
      {state instanceof Error && (
        <p class="cause whole" role="alert">
          {state.message}
        </p>
      )}
      <div class="controls end submit">
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button class={isDangerous ? 'danger' : 'primary'} aria-disabled={state === 'busy'}>
          {action}
        </button>
      </div>
    </form>
  );
}

interface SelectProps {
  readonly label: string;
  readonly name?: string;
  /** Each option is a value, or a value and its label. */
  readonly options: readonly (string | readonly [value: string, label: string])[];
  readonly value?: string | undefined;
  readonly onChange?: (value: string) => void;
  readonly isInline?: boolean;
}

export function Select({ label, name, options, value, onChange, isInline }: SelectProps): VNode {
  const id = useId();
  const labels = new Map(options.map((option) => (typeof option === 'string' ? [option, option] : option)));
  // Keep the selected value among the options, even if the launcher no longer lists it.
  if (value !== undefined && !labels.has(value)) labels.set(value, value);
  return (
    <div class={isInline ? 'field inline' : 'field'}>
      <label for={id}>{label}</label>
      <select id={id} name={name} value={value} onChange={(event) => onChange?.(event.currentTarget.value)}>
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

export function Search(props: { label: string; hint: string; value: string; onChange: (text: string) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number | undefined>(undefined);
  // The page's address is updated after a debounce, and must not overwrite text that was typed in the meantime.
  useLayoutEffect(() => {
    if (input.current && timer.current === undefined) input.current.value = props.value;
  }, [props.value]);
  useLayoutEffect(() => () => clearTimeout(timer.current), []);
  function onTyped(text: string): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      timer.current = undefined;
      props.onChange(text);
    }, DEBOUNCE_MS);
  }
  return (
    <input
      ref={input}
      class="search"
      type="search"
      aria-label={props.label}
      placeholder={props.hint}
      spellcheck={false}
      onInput={(event) => onTyped(event.currentTarget.value)}
    />
  );
}
