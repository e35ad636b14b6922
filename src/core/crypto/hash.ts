import { hash } from 'node:crypto';

/** Hashes to a string first, because creating a Buffer in C++ costs more than hashing a short name. */
export const sha256 = (data: Uint8Array | string): Buffer => Buffer.from(hash('sha256', data, 'binary'), 'binary');

/** A short ASCII hash of any text or bytes, for use in a store key. */
export const digest = (data: Uint8Array | string): string => hash('sha256', data, 'base64url');
