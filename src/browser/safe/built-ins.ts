// Old pages have globals of their own with such names as `URL` and `Request`. The build points every use of these
// names in the script here, where they are what they were when it loaded.
export const { Blob, Element, HTMLLinkElement, Reflect, Request, Response, TextEncoder, URL, fetch } = globalThis;
