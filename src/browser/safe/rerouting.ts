import { reroute } from './launcher-urls';

/** Has a function of the browser see its arguments as `change` gives them. */
function intercept(owner: object, name: string, change: (args: unknown[], self: unknown) => unknown[]): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  const key = descriptor?.set ? 'set' : 'value';
  const original: unknown = descriptor && Reflect.get(descriptor, key);
  if (typeof original !== 'function') return;
  const changed = new Proxy(original, {
    apply: (target, self, args): unknown => Reflect.apply(target, self, change(args, self)),
    construct: (target, args, kind) => Reflect.construct(target, change(args, undefined), kind) as object,
  });
  Object.defineProperty(owner, name, { [key]: changed });
}

const withUrlAt =
  (place: number) =>
  (args: unknown[]): unknown[] =>
    args.map((arg, index) => (index === place ? (reroute(String(arg)) ?? arg) : arg));

/** A request's body is a stream, and a browser sends no stream over plain HTTP, so it is read first. */
async function moved(request: Request, url: string): Promise<Request> {
  const { method, headers, mode, credentials, cache, redirect, integrity, keepalive, signal } = request;
  const body = ['GET', 'HEAD'].includes(method) ? null : await request.blob();
  return new Request(url, { method, headers, mode, credentials, cache, redirect, integrity, keepalive, signal, body });
}

/** The `fetch` that this calls is the browser's, from `built-ins`. */
function rerouteRequests(): void {
  globalThis.fetch = async (input, init) => {
    const url = reroute(input instanceof Request ? input.url : String(input));
    if (url === undefined) return fetch(input, init);
    return input instanceof Request ? fetch(await moved(new Request(input, init), url)) : fetch(url, init);
  };
  intercept(XMLHttpRequest.prototype, 'open', withUrlAt(1));
  intercept(globalThis, 'EventSource', withUrlAt(0));
}

function rerouteAttribute(element: Element, name: string): void {
  const url = reroute(element.getAttribute(name) ?? '');
  if (url !== undefined) element.setAttribute(name, url);
}

const sourceOf = (element: unknown): string => (element instanceof HTMLLinkElement ? 'href' : 'src');

/** A script's writes are changed as it makes them, before anything loads. Markup is changed as it enters the page. */
function rerouteSources(): void {
  const kinds = [HTMLImageElement, HTMLScriptElement, HTMLIFrameElement, HTMLMediaElement, HTMLSourceElement];
  for (const kind of kinds) intercept(kind.prototype, 'src', withUrlAt(0));
  intercept(Element.prototype, 'setAttribute', (args, element) =>
    args[0] === sourceOf(element) ? withUrlAt(1)(args) : args,
  );
  intercept(globalThis, 'Audio', withUrlAt(0));
  // A script that is written into the page is fetched before any observer hears of it.
  intercept(Document.prototype, 'write', (pieces) =>
    pieces.map((html) =>
      String(html).replace(
        /(<script\s[^>]*?src=["']?)([^"'\s>]+)/gi,
        (_all, start: string, src: string) => start + (reroute(src) ?? src),
      ),
    ),
  );
  new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (!(node instanceof Element)) continue;
        for (const each of [node, ...node.querySelectorAll('[src], link')]) rerouteAttribute(each, sourceOf(each));
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src', 'href'] });
}

/** A link is changed only when it is used, since an editor may store the markup that it lies in. */
function rerouteLinks(): void {
  function onUse(event: Event): void {
    const link = event
      .composedPath()
      .find((each): each is Element => each instanceof Element && each.matches(':any-link'));
    if (link && !link.matches(':read-write')) rerouteAttribute(link, 'href');
  }
  for (const type of ['click', 'auxclick', 'contextmenu']) addEventListener(type, onUse, true);
  intercept(globalThis, 'open', withUrlAt(0));
}

/** Brings what a page asks of `safe://`, `.safenet` and `localhost:8100` to this launcher. */
export function rerouteToLauncher(): void {
  // A page may load this script although it was injected.
  const mark = Symbol.for('safe.js reroutes');
  if (mark in globalThis) return;
  Object.defineProperty(globalThis, mark, {});
  rerouteRequests();
  rerouteSources();
  rerouteLinks();
}
