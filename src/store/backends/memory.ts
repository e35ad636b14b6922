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

type Tree = BTree<string, Buffer>;

const newTree = (): Tree => new BTree<string, Buffer>(undefined, simpleComparator);

const sizeOf = (key: string, value: Buffer | undefined): number => (value ? key.length + value.length : 0);

/** Copies a view into a larger buffer. The view would keep that whole buffer alive, outside the memory limit. */
function ownCopyOf(value: Buffer): Buffer {
  if (value.length === value.buffer.byteLength) return value;
  const copy = Buffer.allocUnsafeSlow(value.length);
  copy.set(value);
  return copy;
}

export class MemoryBackend implements Backend {
  readonly name = 'memory';
  private tree = newTree();
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  get(key: string): Promise<Buffer | undefined> {
    return Promise.resolve(this.tree.get(key));
  }

  list(prefix: string, { after, limit = Infinity }: PageRange = {}): Promise<StoreEntry[]> {
    const [start, end] = boundsOf(prefix, after);
    const found: StoreEntry[] = [];
    for (const [key, value] of this.tree.entries(start)) {
      if (key >= end || found.length >= limit) break;
      if (key !== after) found.push({ key, value });
    }
    return Promise.resolve(found);
  }

  async sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return (await this.list(prefix, page)).map(({ key, value }) => ({ key, size: value.length }));
  }

  commit({ checks, writes }: Commit): Promise<boolean> {
    for (const [key, expected] of checks) {
      if (!sameValue(this.tree.get(key), expected)) return Promise.resolve(false);
    }
    let bytes = this.bytes;
    for (const [key, value] of writes) {
      bytes += sizeOf(key, value) - sizeOf(key, checks.has(key) ? checks.get(key) : this.tree.get(key));
    }
    if (bytes > this.maxBytes) return Promise.reject(this.full());
    for (const [key, value] of writes) {
      if (value) this.tree.set(key, ownCopyOf(value));
      else this.tree.delete(key);
    }
    this.bytes = bytes;
    return Promise.resolve(true);
  }

  *scan(prefix = ''): Iterable<StoreEntry> {
    // A clone shares its nodes until one side changes them, so this costs nothing up front.
    for (const [key, value] of this.tree.clone().entries(prefix)) {
      if (!key.startsWith(prefix)) return;
      yield { key, value };
    }
  }

  async replace(entries: EntryStream): Promise<void> {
    const tree = newTree();
    let bytes = 0;
    for await (const { key, value } of entries) {
      bytes += sizeOf(key, value);
      if (bytes > this.maxBytes) throw this.full();
      tree.set(key, ownCopyOf(value));
    }
    this.tree = tree;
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
