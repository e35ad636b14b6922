/** A string is always a text node. Nothing in the console parses HTML, so users' text cannot become markup. */
export type Child = Node | string | number | false | null | undefined | readonly Child[];

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function nodesOf(child: Child): Node[] {
  if (child instanceof Node) return [child];
  if (typeof child === 'string' || typeof child === 'number') return [new Text(String(child))];
  return child ? child.flatMap(nodesOf) : [];
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

export const h = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => fill(document.createElement(tag), attributes, children);

export const svg = (tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** An element of `console.html`. */
export function byId<E extends Element>(id: string, type: abstract new () => E): E {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${type.name} with the id ${id}`);
}

export const region = (id: string): HTMLElement => byId(id, HTMLElement);

/** Handles a form in the page, with a reader of its fields that gives `undefined` for an empty one. */
export function onSubmit(id: string, handle: (field: (name: string) => string | undefined) => void): void {
  const form = byId(id, HTMLFormElement);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const data = new FormData(form);
    handle((name) => {
      const value = data.get(name);
      return typeof value === 'string' && value !== '' ? value : undefined;
    });
  });
}
