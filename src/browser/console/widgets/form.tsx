import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { asError, NoReplyError } from '../errors';
import { refresh } from '../load-hooks';
import { markTypedText, mayDiscard } from '../typed-text';
import type { Children } from './basics';

/** A form's text fields by name. Empty fields are left out. */
export type Fields = Partial<Record<string, string>>;

export interface FormProps<Result> extends Children {
  /** The label of the submit button. */
  readonly action: string;
  readonly isDangerous?: boolean;
  /** Whether the submit button is disabled. Any other submit button among the children still works. */
  readonly isBlocked?: boolean;
  /** Whether the user is asked before text that has not been sent is lost. */
  readonly guardsText?: boolean;
  readonly onSubmit: (fields: Fields) => Result | Promise<Result>;
  readonly onSuccess?: (result: Result) => void;
  readonly onCancel?: () => void;
  /** Called for a reset button among the children. The form itself only forgets its error and its unsent text. */
  readonly onReset?: () => void;
}

function fieldsOf(form: HTMLFormElement): Fields {
  const filled = [...new FormData(form)].filter(([, value]) => typeof value === 'string' && value !== '');
  return Object.fromEntries(filled) as Fields;
}

/** A form that shows the error, and keeps what was typed, if `onSubmit` fails. */
export function Form<Result>(props: FormProps<Result>): VNode {
  const { action, isDangerous, isBlocked, guardsText, onSubmit, onSuccess, onCancel, onReset, children } = props;
  const [state, setState] = useState<'ready' | 'busy' | Error>('ready');
  const form = useRef<HTMLFormElement>(null);
  const mayHaveGoneThrough = useRef(false);
  const button = useRef<HTMLButtonElement>(null);

  // The fields are locked during a save, because text that was typed then would be neither sent nor kept.
  const isLocked = guardsText && state === 'busy';

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!form.current || state === 'busy' || (isBlocked && event.submitter === button.current)) return;
    setState('busy');
    try {
      const result = await onSubmit(fieldsOf(form.current));
      markTypedText(form.current, false);
      mayHaveGoneThrough.current = false;
      setState('ready');
      onSuccess?.(result);
    } catch (cause) {
      const { message } = asError(cause);
      // A refusal, such as of a name in use, may be the result of an earlier try whose reply was lost.
      const followsLostReply = mayHaveGoneThrough.current && !(cause instanceof NoReplyError);
      setState(new Error(followsLostReply ? `Your unanswered try may have gone through. ${message}` : message));
      if (cause instanceof NoReplyError && cause.isWrite) mayHaveGoneThrough.current = true;
    }
    refresh();
  }

  function onInput({ target }: Event): void {
    const isText = target instanceof Element && !target.matches('select, [type="checkbox"]');
    if (guardsText && isText) markTypedText(form.current, true);
  }

  function reset(event: Event): void {
    event.preventDefault();
    markTypedText(form.current, false);
    setState('ready');
    onReset?.();
    form.current?.querySelector('textarea')?.focus();
  }

  return (
    <form
      ref={form}
      class={isLocked ? 'controls locked' : 'controls'}
      onBeforeInput={(event) => isLocked && event.preventDefault()}
      onSubmit={(event) => void submit(event)}
      onInput={onInput}
      onReset={reset}
    >
      {children}
      {state instanceof Error && (
        <p class="cause whole" role="alert">
          {state.message}
        </p>
      )}
      <div class="controls end submit">
        {onCancel && (
          <button type="button" onClick={() => mayDiscard(form.current?.parentNode ?? null) && onCancel()}>
            Cancel
          </button>
        )}
        <button ref={button} class={isDangerous ? 'danger' : 'primary'} aria-disabled={state === 'busy' || isBlocked}>
          {action}
        </button>
      </div>
    </form>
  );
}
