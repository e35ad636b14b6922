import type { Clock } from '../core/clock';
import type { Crypto } from '../core/crypto/nacl';
import type { Limits } from '../core/limits';
import type { OnFailure, WithProgress } from '../core/logger';
import type { Blobs } from '../store/content/blobs';
import type { Chunks } from '../store/content/chunks';
import type { GarbageCollector } from '../store/content/garbage';
import type { Histories } from '../store/content/history';
import type { Holds } from '../store/content/holds';
import type { Leases } from '../store/content/leases';
import type { Store } from '../store/kv/store';
import type { Vault } from '../store/records/vault';

/** What the services of one launcher are built with. */
export interface Dependencies {
  readonly store: Store;
  readonly vault: Vault;
  readonly chunks: Chunks;
  readonly blobs: Blobs;
  readonly holds: Holds;
  readonly histories: Histories;
  readonly leases: Leases;
  readonly garbage: GarbageCollector;
  readonly crypto: Crypto;
  /** Returns 32 bytes to derive an account's or an app's key from. They are random, except while a seed is built. */
  readonly secretFor: (purpose: string) => Buffer;
  readonly clock: Clock;
  readonly limits: Limits;
  readonly onFailure: OnFailure;
  readonly withProgress: WithProgress;
}
