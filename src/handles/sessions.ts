import { LRUCache } from 'lru-cache';
import type { Clock } from '../core/clock';
import type { Grant, GrantSummary } from '../core/identity';
import type { HandleTable } from './handle-table';
import { Handles } from './handles';
import type { HandleKind } from './kinds';

/** The persistent store of grants. They outlive this process, and other launchers share them. */
export interface GrantSource {
  find(token: string): Promise<Grant | undefined>;
  list(): Promise<GrantSummary[]>;
  /** Returns a value that changes whenever the set of grants changes. */
  stamp(): Promise<string | undefined>;
  touch(id: string, lastUsed: number): Promise<void>;
  /** Removes a grant, unless it was used after the time `usedBy`. Returns whether it was removed. */
  revoke(id: string, usedBy?: number): Promise<boolean>;
}

/** A grant in use at this launcher. */
export interface Session extends Grant {
  readonly handles: Handles;
  lastUsed: number;
  /** The value of `lastUsed` that was last written to the stored grant. */
  storedLastUsed: number;
  /** Lets a reply that outlasts the session, such as an event stream, notice that it must stop. */
  isRevoked?: boolean;
}

export interface SessionSummary extends GrantSummary {
  readonly handles: Partial<Record<HandleKind, number>>;
  readonly expiresAt: number;
}

interface SessionOptions {
  readonly grants: GrantSource;
  readonly handleTable: HandleTable;
  readonly clock: Clock;
  readonly idleMs: number;
  readonly maxSessions: number;
  /** Called when background work fails. */
  readonly onError: (error: unknown) => void;
}

const PURGE_EVERY_MS = 60_000;

/** The expiry time of a token that never expires. A launcher's clock cannot be set this late. */
const NEVER = Date.UTC(9999, 11, 31);

/** The sessions, by bearer token. A session ends when it has been idle for too long, which frees its handles. */
export class Sessions {
  /** The handles of callers without a token. */
  readonly anonymous: Handles;
  private readonly byToken: LRUCache<string, Session>;
  /** The grants' stamp when the sessions were last checked against them, or `null` if one has been added since. */
  private checkedStamp: string | undefined | null = null;
  private purgedAt = -Infinity;
  /** Settles once the grants of evicted sessions are revoked. Until then, their tokens could load them again. */
  private evictions: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: SessionOptions) {
    this.anonymous = new Handles(options.handleTable, options.handleTable.pool);
    // lru-cache expires lazily and by its own clock, so it only keeps the order here; `sweep` does the expiring.
    this.byToken = new LRUCache({
      maxSize: options.maxSessions,
      sizeCalculation: () => 1,
      dispose: (session, _token, reason) => {
        session.handles.close();
        if (reason !== 'evict' || session.isFixed) return;
        const revoked = options.grants.revoke(session.id).catch(options.onError);
        this.evictions = this.evictions.then(() => revoked);
      },
    });
  }

  /** Returns a token's live session, and restarts its idle time. Only a token that must be loaded needs a promise. */
  resume(token: string): Session | undefined | Promise<Session | undefined> {
    const session = this.byToken.get(token);
    if (session && !this.isIdle(session)) return this.touch(session);
    this.byToken.delete(token);
    return this.load(token);
  }

  /** Returns a token's session if this launcher has it in memory. This does not count as a use of the session. */
  peek(token: string): Session | undefined {
    return this.byToken.peek(token);
  }

  /** Ends a session at every launcher. Returns whether the session existed. */
  async revoke(id: string): Promise<boolean> {
    const revoked = await this.options.grants.revoke(id);
    this.end((session) => session.id === id);
    return revoked;
  }

  /** Lists every live session in the store, with the handles that it holds at this launcher. */
  async list(): Promise<SessionSummary[]> {
    const local = new Map([...this.byToken.values()].map((session) => [session.id, session]));
    return (await this.options.grants.list()).flatMap((grant) => {
      const session = local.get(grant.id);
      const lastUsed = Math.max(grant.lastUsed, session?.lastUsed ?? -Infinity);
      if (this.isIdle({ ...grant, lastUsed })) return [];
      const expiresAt = grant.isFixed ? NEVER : lastUsed + this.options.idleMs;
      return { ...grant, lastUsed, handles: session?.handles.count() ?? {}, expiresAt };
    });
  }

  /** Ends idle sessions, and those whose grant has been removed. It runs on a timer, not during a request. */
  async sweep(): Promise<void> {
    this.options.handleTable.expire();
    const idle: [string, Session][] = [];
    for (const entry of this.byToken.rentries() as Iterable<[string, Session]>) {
      if (entry[1].isFixed) continue;
      if (!this.isIdle(entry[1])) break;
      idle.push(entry);
    }
    for (const [token] of idle) this.byToken.delete(token);
    await this.endRevokedSessions();
    if (idle.length > 0 || this.options.clock() - this.purgedAt >= PURGE_EVERY_MS) await this.purgeGrants();
  }

  /** Call this after the clock has gone back, so that no session was last used in the future. */
  rewind(): void {
    const now = this.options.clock();
    for (const session of this.byToken.values()) {
      session.lastUsed = Math.min(session.lastUsed, now);
      session.storedLastUsed = Math.min(session.storedLastUsed, now);
    }
    this.purgedAt = Math.min(this.purgedAt, now);
    this.options.handleTable.rewind();
  }

  /** Frees every handle and forgets every session. The stored grants remain. */
  clear(): void {
    this.byToken.clear();
    this.options.handleTable.pool.handles.clear();
  }

  private async load(token: string): Promise<Session | undefined> {
    await this.evictions;
    const grant = await this.options.grants.find(token);
    // Another request with this token may have loaded it meanwhile.
    const loaded = this.byToken.get(token);
    if (loaded) return this.touch(loaded);
    if (!grant || this.isIdle(grant)) return undefined;
    const { handleTable } = this.options;
    const session: Session = {
      ...grant,
      handles: new Handles(
        handleTable,
        handleTable.addOwner(() => this.isIdle(session)),
      ),
      storedLastUsed: grant.lastUsed,
    };
    this.byToken.set(token, session);
    this.checkedStamp = null;
    this.touch(session);
    await this.evictions;
    return session;
  }

  private touch(session: Session): Session {
    const { clock, grants, idleMs, onError } = this.options;
    session.lastUsed = clock();
    if (session.lastUsed - session.storedLastUsed >= Math.min(idleMs / 10, 60_000)) {
      session.storedLastUsed = session.lastUsed;
      grants.touch(session.id, session.lastUsed).catch(onError);
    }
    return session;
  }

  private isIdle({ lastUsed, isFixed }: Pick<Grant, 'lastUsed' | 'isFixed'>): boolean {
    return !isFixed && this.options.clock() - lastUsed >= this.options.idleMs;
  }

  private end(isRevoked: (session: Session) => boolean): void {
    for (const [token, session] of [...this.byToken.entries()]) {
      session.isRevoked = isRevoked(session);
      if (session.isRevoked) this.byToken.delete(token);
    }
  }

  /** Ends the sessions that another launcher has revoked or reset. It costs one read if no grant has changed. */
  private async endRevokedSessions(): Promise<void> {
    if (this.byToken.size === 0) return;
    const stamp = await this.options.grants.stamp();
    if (stamp === this.checkedStamp) return;
    const unconfirmed = new Set([...this.byToken.values()].map(({ id }) => id));
    this.checkedStamp = stamp;
    try {
      for (const { id } of await this.options.grants.list()) unconfirmed.delete(id);
    } catch (error) {
      this.checkedStamp = null;
      throw error;
    }
    if (unconfirmed.size > 0) this.end(({ id }) => unconfirmed.has(id));
  }

  /** Removes the grants that have expired at every launcher, and the least recently used ones above `maxSessions`. */
  private async purgeGrants(): Promise<void> {
    this.purgedAt = this.options.clock();
    const { grants, maxSessions } = this.options;
    const stored = (await grants.list()).filter(({ isFixed }) => !isFixed);
    const live = (await this.list()).filter(({ isFixed }) => !isFixed).sort((a, b) => b.lastUsed - a.lastUsed);
    const kept = new Set(live.slice(0, maxSessions).map(({ id }) => id));
    await Promise.all(stored.filter(({ id }) => !kept.has(id)).map(({ id, lastUsed }) => grants.revoke(id, lastUsed)));
  }
}
