/* The wallet spells ids and keys in hex, which is safe in a URL. The launcher's JSON spells them in base64. */

const hexOf = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export const toHex = (base64) => hexOf(Array.from(atob(base64), (character) => character.charCodeAt(0)));

export const toBase64 = (hex) => btoa(hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));

export const randomId = () => hexOf(crypto.getRandomValues(new Uint8Array(32)));

export const isId = (value) => typeof value === 'string' && /^[0-9a-f]{64}$/.test(value);

/** Enough of an id for a person to tell it from the others. */
export const shortId = (id) => id.slice(0, 6);
