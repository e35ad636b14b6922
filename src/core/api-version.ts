const VERSION_PREFIX = /^\/0\.[56](?:\/|$|(?=\?))/;

/** Strips a leading `/0.5` or `/0.6`, since every route is also served under those prefixes. */
export const withoutVersion = (url: string): string => (url.startsWith('/0.') ? url.replace(VERSION_PREFIX, '/') : url);
