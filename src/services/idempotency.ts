import { digest } from '../core/crypto/hash';
import { type ErrorKind, ERRORS, LauncherError } from '../core/errors';
import type { App } from '../core/identity';
import { Collection } from '../store/kv/collection';
import { RUNTIME } from '../store/kv/store';
import type { StoreReader, Transaction } from '../store/kv/transaction';
import type { BeforeCommit } from '../store/records/writer';
import type { Dependencies } from './dependencies';

/** Ten minutes are promised. The rest allows for launchers whose clocks differ. */
const KEEP_MS = 15 * 60_000;
const FREED_PER_COMMIT = 500;

/** A write that carries an idempotency key. */
export interface KeyedRequest {
  readonly app: App;
  readonly key: string;
  /** Returns a hash of what the request asks for. It reads the rest of an upload, so it is called as late as possible. */
  fingerprint(): Promise<string>;
}

type Outcome<Reply> =
  { readonly reply: Reply } | { readonly refusal: { readonly kind: ErrorKind; readonly detail: string } };

interface FirstRequest {
  readonly fingerprint: string;
  readonly expiresAt: number;
  readonly outcome: Outcome<unknown>;
}

const FIRST_REQUESTS = new Collection<FirstRequest>(`${RUNTIME}/idempotency-key`);

/** The ids in `FIRST_REQUESTS`, in the order in which they expire. */
const EXPIRIES = new Collection<string>(`${RUNTIME}/idempotency-expiry`);

const sortableTime = (time: number): string => String(Math.ceil(time)).padStart(16, '0');

/** Stops a write from committing, because another request with the same key has finished first. */
class OvertakenError extends Error {
  constructor(readonly first: FirstRequest) {
    super();
  }
}

/** A refusal by the network is kept. A malformed request and a failure of the store leave the key free for a retry. */
const isFinalRefusal = (error: unknown): error is LauncherError =>
  error instanceof LauncherError && error.errorCode < 0 && ERRORS[error.kind].restStatus < 500;

async function replay<Reply>(request: KeyedRequest, { fingerprint, outcome }: FirstRequest): Promise<Reply> {
  if (fingerprint !== (await request.fingerprint())) {
    throw new LauncherError(
      'IdempotencyKeyReused',
      'This app has sent that Idempotency-Key with another URL, option or body: use a new key for each new write.',
    );
  }
  if ('refusal' in outcome) throw new LauncherError(outcome.refusal.kind, outcome.refusal.detail);
  return outcome.reply as Reply;
}

/** Makes a write happen at most once for each app and idempotency key, across all launchers on the store. */
export class Idempotency {
  constructor(private readonly dependencies: Dependencies) {}

  /**
   * Runs `write`, unless the key has been used, in which case it returns or throws what the first request did.
   * `write` must pass its reply, as JSON data, to `keep`. The reply is then committed together with the write itself.
   */
  async once<Reply>(request: KeyedRequest, write: (keep: BeforeCommit<Reply>) => Promise<Reply>): Promise<Reply> {
    const { store } = this.dependencies;
    const id = digest(`${request.app.identity} ${request.key}`);
    const first = await this.find(store, id);
    if (first) return replay(request, first);
    try {
      return await write(async (transaction, reply) => {
        const other = await this.find(transaction, id);
        if (other) throw new OvertakenError(other);
        this.put(transaction, id, await request.fingerprint(), { reply });
      });
    } catch (error) {
      if (error instanceof OvertakenError) return replay(request, error.first);
      if (!isFinalRefusal(error)) throw error;
      // The write may have been refused only because a repeat of it got there first.
      const fingerprint = await request.fingerprint();
      const refusal = { kind: error.kind, detail: error.message };
      const kept = await store.transact(
        `idempotency ${id}`,
        async (transaction) =>
          (await this.find(transaction, id)) ?? this.put(transaction, id, fingerprint, { refusal }),
      );
      return replay(request, kept);
    }
  }

  async freeExpired(): Promise<void> {
    const { store, clock } = this.dependencies;
    const freed = await store.transact('idempotency expiry', async (transaction) => {
      const now = sortableTime(clock());
      // Nearly always, the oldest key has not expired yet, and then no more needs to be read.
      const [oldest = now] = await EXPIRIES.ids(transaction, 1);
      if (oldest >= now) return 0;
      const page = await EXPIRIES.page(transaction, '', { limit: FREED_PER_COMMIT });
      const expired = page.filter(([position]) => position < now);
      for (const [position, id] of expired) {
        EXPIRIES.delete(transaction, position);
        // The key may have been used again since it expired.
        if (!(await this.find(transaction, id))) FIRST_REQUESTS.delete(transaction, id);
      }
      return expired.length;
    });
    if (freed === FREED_PER_COMMIT) await this.freeExpired();
  }

  private async find(reader: StoreReader, id: string): Promise<FirstRequest | undefined> {
    const first = await FIRST_REQUESTS.get(reader, id);
    return first && first.expiresAt > this.dependencies.clock() ? first : undefined;
  }

  private put(transaction: Transaction, id: string, fingerprint: string, outcome: Outcome<unknown>): FirstRequest {
    const first = { fingerprint, expiresAt: this.dependencies.clock() + KEEP_MS, outcome };
    FIRST_REQUESTS.put(transaction, id, first);
    EXPIRIES.put(transaction, `${sortableTime(first.expiresAt)}/${id}`, id);
    return first;
  }
}
