const VERSION_PREFIX = /^\/0\.[56](?:\/|$|(?=\?))/;

/** Every route also answers under `/0.5` and `/0.6`. */
export const withoutVersion = (url: string): string => (url.startsWith('/0.') ? url.replace(VERSION_PREFIX, '/') : url);
