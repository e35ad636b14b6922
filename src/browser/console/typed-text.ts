/*
 * A form whose text would be lost carries a mark from the first keystroke until it is sent. The mark is in the DOM, so
 * that whatever is about to remove a part of the page can ask about that part.
 */

const MARK = 'data-has-typed-text';

export function markTypedText(form: HTMLFormElement | null, isMarked: boolean): void {
  form?.toggleAttribute(MARK, isMarked);
}

export const hasTypedText = (within: ParentNode | null): boolean => Boolean(within?.querySelector(`[${MARK}]`));

/** Whether this part of the page may be removed: it has no typed text, or the user agrees to lose that. */
export const mayDiscard = (within: ParentNode | null): boolean =>
  !hasTypedText(within) || confirm('Discard what you have typed?');
