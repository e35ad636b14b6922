import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useConsole } from '../console-context';
import type { Children } from './basics';
import { Form, type FormProps } from './form';

export function Dialog({ title, children }: Children & { title: string }): VNode {
  const { showDialog } = useConsole();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing the dialog returns the focus to the element that opened it.
    return () => shown?.close();
  }, []);
  function onEscape(event: Event): void {
    const typed = dialog.current?.querySelector('textarea[data-is-changed="true"]');
    if (typed && event.cancelable && !confirm('Discard what you have typed?')) event.preventDefault();
    else showDialog(undefined);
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
  const { showDialog } = useConsole();
  const close = (): void => showDialog(undefined);
  return (
    <Dialog title={title}>
      <Form {...form} onCancel={close} onSubmit={(fields) => Promise.resolve(onSubmit(fields)).then(close)} />
    </Dialog>
  );
}

interface DialogButtonProps {
  readonly label: string;
  /** Extends the accessible name, to tell apart buttons that have the same label. */
  readonly about?: string;
  readonly class?: string;
  /** The dialog. It is captured at the click, so later polling does not change what the user is acting on. */
  readonly children: VNode;
}

export function DialogButton({ label, about, class: className, children }: DialogButtonProps): VNode {
  const { showDialog } = useConsole();
  const open = (): void => showDialog(children);
  return (
    <button type="button" class={className} aria-label={about && `${label} ${about}`} onClick={open}>
      {label}
    </button>
  );
}
