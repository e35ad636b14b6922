import { LRUCache } from 'lru-cache';
import type { Clock } from '../core/clock';
import type { Random } from '../core/crypto/nacl';
import { KeyedQueue } from '../core/keyed-queue';
import { limitError, type Limits } from '../core/limits';
import type { Release } from '../core/scope';
import { type HandleKind, type HandleValues, detach, releaseHandle, retain, weighHandle } from './kinds';

export interface Handle<Kind extends HandleKind = HandleKind> {
  readonly id: number;
  readonly kind: Kind;
  readonly holder: HandleOwner;
  /** Whether the id left in a `Handle-Id` header, which changes what `PUT` means for it. */
  readonly cameInHeader: boolean;
  value: HandleValues[Kind];
  /** Releases what the present value needs in the store. */
  releaseValue: Release | undefined;
  bytes: number;
  lastUsed: number;
}

/** A session, or the pool of handles that were made without a token. */
export interface HandleOwner {
  readonly handles: LRUCache<number, Handle>;
  /** True from the moment that a session's idle time is up, which is before the sweep that closes it. */
  readonly hasExpired: () => boolean;
  bytes: number;
}

/** All the handles of one launcher, within the caps on their number and their memory. */
export class HandleTable {
  private readonly byId = new Map<number, Handle>();
  private readonly holders = new Set<HandleOwner>();
  private bytes = 0;
  readonly pool: HandleOwner;
  /** One queue for all callers, since several of them can reach one handle. */
  readonly edits = new KeyedQueue<number>();

  constructor(
    private readonly limits: Limits,
    private readonly idleMs: number,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {
    this.pool = this.openHolder(() => false, limits.maxOpenHandles);
  }

  openHolder(hasExpired: () => boolean, maxHandles = this.limits.maxHandles): HandleOwner {
    // `max` would allocate room for every handle up front, in each of thousands of sessions.
    const handles = new LRUCache<number, Handle>({
      maxSize: maxHandles,
      sizeCalculation: () => 1,
      dispose: (handle) => {
        this.byId.delete(handle.id);
        this.count(handle, 0);
        void handle.releaseValue?.();
        releaseHandle(handle.kind, handle.value);
      },
    });
    const holder = { handles, hasExpired, bytes: 0 };
    this.holders.add(holder);
    return holder;
  }

  closeHolder(holder: HandleOwner): void {
    holder.handles.clear();
    this.holders.delete(holder);
  }

  add<Kind extends HandleKind>(
    holder: HandleOwner,
    kind: Kind,
    given: HandleValues[Kind],
    cameInHeader: boolean,
  ): number {
    const value = detach(kind, given);
    const bytes = this.weigh(kind, value);
    const id = this.newId();
    // A request can outlive its session. What it makes then must not.
    if (!this.holders.has(holder)) return id;
    const releaseValue = retain(kind, value);
    const handle = { id, kind, holder, cameInHeader, value, releaseValue, bytes: 0, lastUsed: this.clock() };
    this.byId.set(id, handle);
    holder.handles.set(id, handle);
    this.resize(handle, bytes);
    return id;
  }

  /** A session sees its own handles and the pool's. A caller without a token sees any, as old clients expect. */
  use(id: number, caller: HandleOwner): Handle | undefined {
    const handle = this.byId.get(id);
    if (!handle) return undefined;
    if (handle.holder === this.pool) {
      const now = this.clock();
      if (this.isIdle(handle, now)) return undefined;
      handle.lastUsed = now;
    } else if (caller !== handle.holder && (caller !== this.pool || handle.holder.hasExpired())) {
      return undefined;
    }
    return handle.holder.handles.get(id);
  }

  replace<Kind extends HandleKind>(handle: Handle<Kind>, value: HandleValues[Kind]): void {
    if (!this.byId.has(handle.id)) return;
    const bytes = this.weigh(handle.kind, value);
    const releaseOld = handle.releaseValue;
    handle.value = value;
    // The new value is retained first, since it may need the same blobs as the old.
    handle.releaseValue = retain(handle.kind, value);
    void releaseOld?.();
    this.resize(handle, bytes);
  }

  drop({ id, holder }: Handle): void {
    holder.handles.delete(id);
  }

  /** Frees the pool's idle handles. A session's go when the session does. */
  expire(): void {
    const now = this.clock();
    const idle: Handle[] = [];
    for (const handle of this.pool.handles.rvalues()) {
      if (!handle || !this.isIdle(handle, now)) break;
      idle.push(handle);
    }
    for (const handle of idle) this.drop(handle);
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

  private count(handle: Handle, bytes: number): void {
    this.bytes += bytes - handle.bytes;
    handle.holder.bytes += bytes - handle.bytes;
    handle.bytes = bytes;
  }

  /** Room comes from whoever holds the most, so one leaking app cannot push out the others' handles. */
  private resize(handle: Handle, bytes: number): void {
    this.count(handle, bytes);
    while (this.bytes > this.limits.maxHandleBytes) {
      // The handle that needs the room becomes the newest of its holder, and so is never the one to go.
      handle.holder.handles.get(handle.id);
      const others = [...this.holders].filter((holder) => holder.handles.size > (holder === handle.holder ? 1 : 0));
      others.reduce((largest, holder) => (holder.bytes > largest.bytes ? holder : largest)).handles.pop();
    }
  }

  private newId(): number {
    for (;;) {
      const id = Number(this.random(8).readBigUInt64BE() >> 11n);
      if (id !== 0 && !this.byId.has(id)) return id;
    }
  }
}
