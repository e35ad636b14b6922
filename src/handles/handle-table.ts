import { LRUCache } from 'lru-cache';
import type { Clock } from '../core/clock';
import type { Random } from '../core/crypto/nacl';
import { KeyedQueue } from '../core/keyed-queue';
import { limitError, type Limits } from '../core/limits';
import type { Release } from '../core/scope';
import { HANDLE_KINDS, type HandleKind, type HandleValues, releaseHandle, weighHandle } from './kinds';

export interface Handle<Kind extends HandleKind = HandleKind> {
  readonly id: number;
  readonly kind: Kind;
  readonly owner: HandleOwner;
  /** Whether the id was returned in a `Handle-Id` header. `PUT` on such a handle is an update, not a first save. */
  readonly cameInHeader: boolean;
  value: HandleValues[Kind];
  /** Releases the stored chunks that the current value retains. */
  releaseValue: Release | undefined;
  bytes: number;
  lastUsed: number;
}

/** A session, or the pool of handles that were made without a token. */
export interface HandleOwner {
  readonly handles: LRUCache<number, Handle>;
  /** True as soon as a session has been idle for too long, even before the sweep closes it. */
  readonly hasExpired: () => boolean;
  bytes: number;
}

/** Holds all the handles of one launcher, and enforces the limits on their number and memory. */
export class HandleTable {
  private readonly byId = new Map<number, Handle>();
  private readonly owners = new Set<HandleOwner>();
  private bytes = 0;
  readonly pool: HandleOwner;
  /** Runs the edits of a handle one at a time. All callers share the queue, since several can reach one handle. */
  readonly editQueue = new KeyedQueue<number>();

  constructor(
    private readonly limits: Limits,
    private readonly idleMs: number,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {
    this.pool = this.addOwner(() => false, limits.maxOpenHandles);
  }

  addOwner(hasExpired: () => boolean, maxHandles = this.limits.maxHandles): HandleOwner {
    // lru-cache's `max` option would allocate room for every handle up front, in each of thousands of sessions.
    const handles = new LRUCache<number, Handle>({
      maxSize: maxHandles,
      sizeCalculation: () => 1,
      dispose: (handle) => {
        this.byId.delete(handle.id);
        this.recordSize(handle, 0);
        void handle.releaseValue?.();
        releaseHandle(handle.kind, handle.value);
      },
    });
    const owner = { handles, hasExpired, bytes: 0 };
    this.owners.add(owner);
    return owner;
  }

  removeOwner(owner: HandleOwner): void {
    owner.handles.clear();
    this.owners.delete(owner);
  }

  add<Kind extends HandleKind>(
    owner: HandleOwner,
    kind: Kind,
    given: HandleValues[Kind],
    cameInHeader: boolean,
  ): number {
    const value = HANDLE_KINDS[kind].detach?.(given) ?? given;
    const bytes = this.weigh(kind, value);
    const id = this.newId();
    // A request can outlive its session. A handle made then is not stored, since nothing would ever free it.
    if (!this.owners.has(owner)) return id;
    const releaseValue = HANDLE_KINDS[kind].retain?.(value);
    const handle = { id, kind, owner, cameInHeader, value, releaseValue, bytes: 0, lastUsed: this.clock() };
    this.byId.set(id, handle);
    owner.handles.set(id, handle);
    this.resize(handle, bytes);
    return id;
  }

  /** A session can use its own handles and the pool's. A caller without a token can use any, as old clients expect. */
  use(id: number, caller: HandleOwner): Handle | undefined {
    const handle = this.byId.get(id);
    if (!handle) return undefined;
    if (handle.owner === this.pool) {
      const now = this.clock();
      if (this.isIdle(handle, now)) return undefined;
      handle.lastUsed = now;
    } else if (caller !== handle.owner && (caller !== this.pool || handle.owner.hasExpired())) {
      return undefined;
    }
    return handle.owner.handles.get(id);
  }

  replace<Kind extends HandleKind>(handle: Handle<Kind>, value: HandleValues[Kind]): void {
    if (!this.byId.has(handle.id)) return;
    const bytes = this.weigh(handle.kind, value);
    const releaseOld = handle.releaseValue;
    handle.value = value;
    // The new value is retained first, since it may need the same blobs as the old.
    handle.releaseValue = HANDLE_KINDS[handle.kind].retain?.(value);
    void releaseOld?.();
    this.resize(handle, bytes);
  }

  drop({ id, owner }: Handle): void {
    owner.handles.delete(id);
  }

  /** Frees the pool's idle handles. A session's handles are freed when the session ends. */
  expire(): void {
    const now = this.clock();
    const idle: Handle[] = [];
    for (const handle of this.pool.handles.rvalues()) {
      if (!handle || !this.isIdle(handle, now)) break;
      idle.push(handle);
    }
    for (const handle of idle) this.drop(handle);
  }

  /** Call this after the clock has gone back, so that no handle was last used in the future. */
  rewind(): void {
    const now = this.clock();
    for (const handle of this.pool.handles.values()) handle.lastUsed = Math.min(handle.lastUsed, now);
  }

  private isIdle(handle: Handle, now: number): boolean {
    return now - handle.lastUsed >= this.idleMs;
  }

  private weigh<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number {
    const bytes = weighHandle(kind, value);
    const { maxHandleBytes } = this.limits;
    if (bytes > maxHandleBytes) throw limitError('maxHandleBytes', maxHandleBytes, 'PayloadTooLarge');
    return bytes;
  }

  private recordSize(handle: Handle, bytes: number): void {
    this.bytes += bytes - handle.bytes;
    handle.owner.bytes += bytes - handle.bytes;
    handle.bytes = bytes;
  }

  /** Evicts from the owner that uses the most memory, so that one leaking app cannot push out others' handles. */
  private resize(handle: Handle, bytes: number): void {
    this.recordSize(handle, bytes);
    while (this.bytes > this.limits.maxHandleBytes) {
      // Marks this handle as its owner's most recently used, so that it is never the one evicted.
      handle.owner.handles.get(handle.id);
      const others = [...this.owners].filter((owner) => owner.handles.size > (owner === handle.owner ? 1 : 0));
      others.reduce((largest, owner) => (owner.bytes > largest.bytes ? owner : largest)).handles.pop();
    }
  }

  private newId(): number {
    for (;;) {
      const id = Number(this.random(8).readBigUInt64BE() >> 11n);
      if (id !== 0 && !this.byId.has(id)) return id;
    }
  }
}
