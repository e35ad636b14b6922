import { reasonOf } from '../core/errors';
import type { Backend } from './backend';
import { MemoryBackend } from './backends/memory';

export type StoreLocation =
  { readonly kind: 'memory'; readonly maxBytes: number } | { readonly kind: 'sqlite'; readonly directory: string };

/** Opens a store. A database module is loaded only when it is asked for. */
export async function openBackend(location: StoreLocation): Promise<Backend> {
  if (location.kind === 'memory') return new MemoryBackend(location.maxBytes);
  try {
    const { SqliteBackend } = await import('./backends/sqlite');
    return new SqliteBackend(location.directory);
  } catch (cause) {
    throw new Error(`Cannot use the store in ${location.directory}: ${reasonOf(cause)}`, { cause });
  }
}
