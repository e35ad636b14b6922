// Old pages define their own globals with names such as `URL` and `Request`. The build redirects every use of these
// names in safe.js to the values below, which are captured when the script loads.
export const { Blob, Element, HTMLLinkElement, Reflect, Request, Response, TextEncoder, URL, fetch } = globalThis;
