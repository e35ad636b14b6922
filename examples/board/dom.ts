/** Returns the element of this class or tag, which the markup is known to have. */
export const find = (parent: ParentNode, selector: string) => parent.querySelector(selector) as HTMLInputElement;

export const copyOf = (template: string) =>
  (document.getElementById(template) as HTMLTemplateElement).content.firstElementChild?.cloneNode(true) as HTMLElement;

/** Users' text goes into the page as text, never as markup. */
export function line(author: string, text: string) {
  const item = document.createElement('li');
  item.append(Object.assign(document.createElement('b'), { textContent: author }), ` ${text}`);
  return item;
}

export function showProblem(error?: unknown) {
  find(document, '#problem').textContent = error instanceof Error ? error.message : '';
}

export const act = (action: Promise<unknown>) => action.then(() => showProblem(), showProblem);

/** Empties the field at once, so that a double click sends once, and puts the text back if that fails. */
export function onSubmit(form: HTMLElement, send: (text: string) => Promise<unknown>) {
  const input = find(form, 'input');
  form.onsubmit = (event) => {
    event.preventDefault();
    const text = input.value;
    input.value = '';
    if (!text.trim()) return;
    const sending = send(text);
    sending.catch(() => (input.value ||= text));
    void act(sending);
  };
}
