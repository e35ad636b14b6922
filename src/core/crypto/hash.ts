import { hash } from 'node:crypto';

/** By way of a string, because a Buffer made in C++ costs more than hashing a short name does. */
export const sha256 = (data: Uint8Array | string): Buffer => Buffer.from(hash('sha256', data, 'binary'), 'binary');

/** A short ASCII stand-in for any text or bytes, fit to be part of a store key. */
export const digest = (data: Uint8Array | string): string => hash('sha256', data, 'base64url');
