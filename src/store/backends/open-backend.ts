import { resolve } from 'node:path';
import { reasonOf } from '../../core/errors';
import type { Warn } from '../../core/logger';
import type { Backend } from '../kv/backend';
import { MemoryBackend } from './memory';
import { STORE_FILES } from './sqlite/names';

export type StoreLocation =
  | { readonly kind: 'memory'; readonly maxBytes: number }
  | { readonly kind: 'sqlite'; readonly directory: string }
  | { readonly kind: 'postgresql'; readonly url: string };

/** Returns the local paths that a store may use: its folder and each of its files. */
export const pathsOf = (location: StoreLocation): string[] =>
  location.kind === 'sqlite' ? ['.', ...STORE_FILES].map((name) => resolve(location.directory, name)) : [];

async function open(location: StoreLocation, warn: Warn): Promise<Backend> {
  switch (location.kind) {
    case 'memory':
      return new MemoryBackend(location.maxBytes);
    case 'sqlite':
      return new (await import('./sqlite/backend')).SqliteBackend(location.directory, warn);
    case 'postgresql':
      return (await import('./postgres/backend')).PostgresBackend.open(location.url, warn);
  }
}

/** Opens a store. A database module is loaded only when it is asked for. */
export async function openBackend(location: StoreLocation, warn: Warn): Promise<Backend> {
  try {
    return await open(location, warn);
  } catch (cause) {
    // The message never includes the URL, which may contain a password.
    const place = location.kind === 'sqlite' ? location.directory : 'the PostgreSQL database';
    throw new Error(`Cannot use the store in ${place}: ${reasonOf(cause)}`, { cause });
  }
}
