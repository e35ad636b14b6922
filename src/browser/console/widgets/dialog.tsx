import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useShell } from '../console-context';
import type { Children } from './basics';
import { Form, type FormProps } from './form';

export function Dialog({ title, children }: Children & { title: string }): VNode {
  const { show } = useShell();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing it gives the focus back to whatever opened it.
    return () => shown?.close();
  }, []);
  function onEscape(event: Event): void {
    const typed = dialog.current?.querySelector('textarea[data-is-changed="true"]');
    if (typed && event.cancelable && !confirm('Discard what you have typed?')) event.preventDefault();
    else show(undefined);
  }
  return (
    <dialog ref={dialog} class="stack" aria-labelledby={id} onCancel={onEscape}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

/** A form in a dialog, which closes once its action has succeeded. */
export function FormDialog({ title, onSubmit, ...form }: FormProps & { title: string }): VNode {
  const { show } = useShell();
  const close = (): void => show(undefined);
  return (
    <Dialog title={title}>
      <Form {...form} onCancel={close} onSubmit={(fields) => Promise.resolve(onSubmit(fields)).then(close)} />
    </Dialog>
  );
}

interface OpenerProps {
  readonly label: string;
  /** Says which of several buttons with one label this is. */
  readonly about?: string;
  readonly class?: string;
  /** It stays as it is at the click, and so is about what the user saw, whatever live updates bring meanwhile. */
  readonly children: VNode;
}

/** A button that opens a dialog. */
export function Opener({ label, about, class: look, children }: OpenerProps): VNode {
  const { show } = useShell();
  return (
    <button type="button" class={look} aria-label={about && `${label} ${about}`} onClick={() => show(children)}>
      {label}
    </button>
  );
}
