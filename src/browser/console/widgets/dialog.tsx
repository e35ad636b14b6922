import { createContext, type VNode } from 'preact';
import { useContext, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useConsole } from '../console-context';
import { asError } from '../errors';
import { useIsMounted } from '../load-hooks';
import { mayDiscard } from '../typed-text';
import type { Children } from './basics';
import { type Fields, Form, type FormProps } from './form';

/** Closes the dialog that a component is in, and no other. */
const CloseContext = createContext<() => void>(() => undefined);

export const useClose = (): (() => void) => useContext(CloseContext);

/** Returns the function that opens a dialog, and the open dialogs. They all close when `historyIndex` changes. */
export function useDialogs(historyIndex: number): [(dialog: VNode) => void, VNode[]] {
  const [open, setOpen] = useState<{ id: symbol; dialog: VNode }[]>([]);
  useLayoutEffect(() => setOpen([]), [historyIndex]);
  const show = (dialog: VNode): void => setOpen((all) => [...all, { id: Symbol(), dialog }]);
  const close = (closed: symbol): void => setOpen((all) => all.filter(({ id }) => id !== closed));
  const dialogs = open.map(({ id, dialog }) => (
    <CloseContext.Provider key={id} value={() => close(id)}>
      {dialog}
    </CloseContext.Provider>
  ));
  return [show, dialogs];
}

export function Dialog({ title, children }: Children & { title: string }): VNode {
  const close = useClose();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing the dialog returns the focus to the element that opened it.
    return () => shown?.close();
  }, []);
  function onCancel(event: Event): void {
    // A file picker that is given up sends this event too.
    if (event.target !== dialog.current) return;
    event.preventDefault();
    if (mayDiscard(dialog.current)) close();
  }
  // A browser does not let a page refuse a second Escape, so a dialog that should have stayed is opened again.
  const reopen = (): void => dialog.current?.showModal();
  return (
    <dialog ref={dialog} class="stack" aria-labelledby={id} onCancel={onCancel} onClose={reopen}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

export const DoneButton = (): VNode => (
  <div class="controls end">
    <button class="primary" onClick={useClose()}>
      Done
    </button>
  </div>
);

interface FormDialogProps<Result> extends Omit<FormProps<Result>, 'onCancel'> {
  readonly title: string;
}

/** A form in a dialog, which closes once its action has succeeded. */
export function FormDialog<Result>({ title, onSubmit, onSuccess, ...form }: FormDialogProps<Result>): VNode {
  const { notify, showProblem } = useConsole();
  const close = useClose();
  const isOpen = useIsMounted();
  async function submit(fields: Fields): Promise<Result> {
    try {
      return await onSubmit(fields);
    } catch (cause) {
      // The user may have closed the dialog during a slow action, and must still hear that it failed.
      if (!isOpen()) showProblem(`${title}: ${asError(cause).message}`);
      throw cause;
    }
  }
  function finish(result: Result): void {
    if (!isOpen()) return notify(`${title}: this went through after you had closed it.`);
    close();
    onSuccess?.(result);
  }
  return (
    <Dialog title={title}>
      <Form {...form} guardsText onCancel={close} onSubmit={submit} onSuccess={finish} />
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
