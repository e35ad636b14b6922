import { reroute } from './launcher-urls';

/** Wraps a built-in method, constructor or setter, so that its arguments first pass through `change`. */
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
  (position: number) =>
  (args: unknown[]): unknown[] =>
    args.map((arg, index) => (index === position ? (reroute(String(arg)) ?? arg) : arg));

/** Copies a request to another URL. The body is buffered, since browsers cannot stream a body over plain HTTP. */
async function withUrl(request: Request, url: string): Promise<Request> {
  const { method, headers, mode, credentials, cache, redirect, integrity, keepalive, signal } = request;
  const body = ['GET', 'HEAD'].includes(method) ? null : await request.blob();
  return new Request(url, { method, headers, mode, credentials, cache, redirect, integrity, keepalive, signal, body });
}

/** The bare `fetch` here is the browser's original, from `built-ins.ts`, so the replacement does not call itself. */
function rerouteRequests(): void {
  globalThis.fetch = async (input, init) => {
    const url = reroute(input instanceof Request ? input.url : String(input));
    if (url === undefined) return fetch(input, init);
    return input instanceof Request ? fetch(await withUrl(new Request(input, init), url)) : fetch(url, init);
  };
  intercept(XMLHttpRequest.prototype, 'open', withUrlAt(1));
  intercept(globalThis, 'EventSource', withUrlAt(0));
}

function rerouteAttribute(element: Element, name: string): void {
  const url = reroute(element.getAttribute(name) ?? '');
  if (url !== undefined) element.setAttribute(name, url);
}

const urlAttributeOf = (element: unknown): string => (element instanceof HTMLLinkElement ? 'href' : 'src');

/** Rewrites a URL that a script sets at once, before anything loads, and a URL in markup when it enters the DOM. */
function rerouteSources(): void {
  const kinds = [HTMLImageElement, HTMLScriptElement, HTMLIFrameElement, HTMLMediaElement, HTMLSourceElement];
  for (const kind of kinds) intercept(kind.prototype, 'src', withUrlAt(0));
  intercept(Element.prototype, 'setAttribute', (args, element) =>
    args[0] === urlAttributeOf(element) ? withUrlAt(1)(args) : args,
  );
  intercept(globalThis, 'Audio', withUrlAt(0));
  // A script added by `document.write` is fetched before a `MutationObserver` is notified.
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
        for (const each of [node, ...node.querySelectorAll('[src], link')])
          rerouteAttribute(each, urlAttributeOf(each));
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src', 'href'] });
}

/** Rewrites a link only when it is used, because an editor in the page may save the markup that contains it. */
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

/** Sends the page's requests for `safe://`, `.safenet` and `localhost:8100` to this launcher. */
export function rerouteToLauncher(): void {
  // The script runs twice if a page loads it and the gateway also injects it.
  const mark = Symbol.for('safe.js reroutes');
  if (mark in globalThis) return;
  Object.defineProperty(globalThis, mark, {});
  rerouteRequests();
  rerouteSources();
  rerouteLinks();
}
