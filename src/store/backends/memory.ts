import BTree, { simpleComparator } from 'sorted-btree';
import { describeLimit } from '../../core/limits';
import {
  type Backend,
  boundsOf,
  type Commit,
  type EntrySize,
  type EntryStream,
  type PageRange,
  sameValue,
  type StoreEntry,
  storeFull,
} from '../kv/backend';

/** A small value is kept as a Latin-1 string, which is much cheaper to allocate than a Buffer with its own memory. */
type Kept = Buffer | string;

/** A longer string would take more of V8's limited heap than a Buffer does, whose bytes lie outside the heap. */
const MAX_STRING_BYTES = 512;

function toKept(value: Buffer): Kept {
  if (value.length <= MAX_STRING_BYTES) return value.toString('latin1');
  if (value.length === value.buffer.byteLength) return value;
  // A view into a larger buffer would keep that whole buffer alive, outside the memory limit.
  const copy = Buffer.allocUnsafeSlow(value.length);
  copy.set(value);
  return copy;
}

const toBuffer = (kept: Kept): Buffer => (typeof kept === 'string' ? Buffer.from(kept, 'latin1') : kept);

const sizeOf = (key: string, value: Kept | undefined): number => (value === undefined ? 0 : key.length + value.length);

/** Each entry is kept twice: in a tree, for reading in order, and in a map, which finds one key much faster. */
class Entries {
  readonly inOrder = new BTree<string, Kept>(undefined, simpleComparator);
  readonly byKey = new Map<string, Kept>();

  get(key: string): Buffer | undefined {
    const kept = this.byKey.get(key);
    return kept === undefined ? undefined : toBuffer(kept);
  }

  set(key: string, value: Buffer): void {
    const kept = toKept(value);
    this.byKey.set(key, kept);
    this.inOrder.set(key, kept);
  }

  delete(key: string): void {
    this.byKey.delete(key);
    this.inOrder.delete(key);
  }
}

export class MemoryBackend implements Backend {
  readonly name = 'memory';
  private entries = new Entries();
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  get(key: string): Promise<Buffer | undefined> {
    return Promise.resolve(this.entries.get(key));
  }

  list(prefix: string, { after, limit = Infinity }: PageRange = {}): Promise<StoreEntry[]> {
    const [start, end] = boundsOf(prefix, after);
    const found: StoreEntry[] = [];
    for (const [key, kept] of this.entries.inOrder.entries(start)) {
      if (key >= end || found.length >= limit) break;
      if (key !== after) found.push({ key, value: toBuffer(kept) });
    }
    return Promise.resolve(found);
  }

  async sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return (await this.list(prefix, page)).map(({ key, value }) => ({ key, size: value.length }));
  }

  commit({ checks, writes }: Commit): Promise<boolean> {
    for (const [key, expected] of checks) {
      if (!sameValue(this.entries.get(key), expected)) return Promise.resolve(false);
    }
    let bytes = this.bytes;
    for (const [key, value] of writes) bytes += sizeOf(key, value) - sizeOf(key, this.entries.byKey.get(key));
    if (bytes > this.maxBytes) return Promise.reject(this.full());
    for (const [key, value] of writes) {
      if (value) this.entries.set(key, value);
      else this.entries.delete(key);
    }
    this.bytes = bytes;
    return Promise.resolve(true);
  }

  *scan(prefix = ''): Iterable<StoreEntry> {
    // A clone shares its nodes until one side changes them, so this costs nothing up front.
    for (const [key, kept] of this.entries.inOrder.clone().entries(prefix)) {
      if (!key.startsWith(prefix)) return;
      yield { key, value: toBuffer(kept) };
    }
  }

  async replace(entries: EntryStream): Promise<void> {
    const replacement = new Entries();
    let bytes = 0;
    for await (const { key, value } of entries) {
      bytes += sizeOf(key, value);
      if (bytes > this.maxBytes) throw this.full();
      replacement.set(key, value);
    }
    this.entries = replacement;
    this.bytes = bytes;
  }

  shrink(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    return this.replace([]);
  }

  private full(): Error {
    return storeFull(`${describeLimit('maxMemoryBytes', this.maxBytes)}.`);
  }
}
