import { hash } from 'node:crypto';

export const sha256 = (data: Uint8Array | string): Buffer => hash('sha256', data, 'buffer');

/** A short ASCII stand-in for any text or bytes, fit to be part of a store key. */
export const digest = (data: Uint8Array | string): string => hash('sha256', data, 'base64url');
