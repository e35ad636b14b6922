import { type Child, nodesOf } from './dom';

/** The user opens and closes a `<details>`, not the view. */
const USERS_OWN = 'open';

const identityOf = (node: Node): string =>
  node instanceof Element ? `${node.nodeName} ${node.getAttribute('data-key') ?? ''}` : node.nodeName;

function update(shown: Node, wanted: Node): void {
  if (shown.isEqualNode(wanted)) return;
  if (!(shown instanceof Element && wanted instanceof Element)) {
    shown.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of shown.getAttributeNames()) {
    if (name !== USERS_OWN && !wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) shown.setAttribute(name, value);
  patch(shown, [...wanted.childNodes]);
}

/**
 * Makes `parent` hold `children`, but keeps each node that is already there, and with it the user's focus and
 * selection. Siblings are matched by tag and `data-key`, in order. A kept node keeps its listeners too, so whatever
 * a listener depends on must be in the key of its element or of one around it.
 */
export function patch(parent: Element, ...children: Child[]): void {
  const spare = Map.groupBy(parent.childNodes, identityOf);
  const nodes = nodesOf(children).map((wanted) => {
    const shown = spare.get(identityOf(wanted))?.shift();
    if (shown) update(shown, wanted);
    return shown ?? wanted;
  });
  // Moving a node takes its focus away, so the leftovers go first and the rest need not move.
  for (const leftover of [...spare.values()].flat()) leftover.remove();
  let next: Node | null = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}
