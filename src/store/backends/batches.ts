import type { EntryStream, StoreEntry } from '../kv/backend';

export const BATCH_BYTES = 4 * 1024 * 1024;
export const BATCH_ENTRIES = 2000;

/** A store of up to this size is small enough to rewrite in one step, which blocks all other access. */
export const QUICK_BYTES = 8 * 1024 * 1024;

/** Groups a stream of entries into batches that are worth a transaction, yet small enough to keep in memory. */
export async function* inBatches(entries: EntryStream): AsyncIterable<StoreEntry[]> {
  let batch: StoreEntry[] = [];
  let bytes = 0;
  for await (const entry of entries) {
    bytes += entry.value.length;
    if (batch.push(entry) < BATCH_ENTRIES && bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}
