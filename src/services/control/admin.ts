import { Readable } from 'node:stream';
import { invalidField, LauncherError } from '../../core/errors';
import type { AppInfo, GrantSummary, Permission } from '../../core/identity';
import { parseAddress, parseBase64, parseU64 } from '../../core/spelling';
import type { AccountSummary } from '../identity/accounts';
import type { ApprovalMode, AuthRequest } from '../identity/approval';
import type { Services } from '../index';
import type { FaultRule } from './faults';
import type { RecordPage, RecordQuery, RecordSummary } from './inspector';
import type { JournalEntry } from './journal';

/** A live session. */
export interface SessionInfo {
  readonly id: string;
  readonly account: string;
  readonly app: AppInfo;
  readonly permissions: readonly Permission[];
  /** Its open handles at this launcher, by kind. A kind with none is left out, so a tidy app shows `{}`. */
  readonly handles: Readonly<Record<string, number>>;
  readonly expiresAt: string;
}

/** Hands a mutable record to another key. */
export interface MutableTransfer {
  /** In hex or base64. */
  readonly address: string;
  readonly typeTag: number | string;
  /** The new owner's public key, in base64. */
  readonly owner: string;
  /** The record's next version. */
  readonly version: number | string;
}

/** The operations of the admin API. */
export interface Admin {
  /** Empties records, accounts, sessions, faults and the journal. Folders given as `site` are published again. */
  reset(): Promise<void>;
  /** The whole store as one stream, consistent as of its first byte. */
  snapshot(): Readable;
  /** Replaces the store by a snapshot. A damaged one is refused and changes nothing. */
  loadSnapshot(snapshot: Buffer | AsyncIterable<Buffer>): Promise<void>;
  /** The accounts, by name. */
  accounts(): Promise<AccountSummary[]>;
  /** Selects, or creates, the account of authorisations that name none. */
  setCurrentAccount(name: string): Promise<AccountSummary>;
  /** Sets how `POST /auth` is decided from now on. */
  setApproval(mode: ApprovalMode): void;
  /** The authorisations that wait for a decision. */
  authRequests(): AuthRequest[];
  /** Approves or denies a waiting authorisation. */
  decideAuthRequest(id: string, approve: boolean): void;
  /** The live sessions, with their open handles. */
  sessions(): Promise<SessionInfo[]>;
  /** Ends a session and frees its handles. */
  revokeSession(id: string): Promise<void>;
  /** The latest 1,000 requests, oldest first. */
  requests(): JournalEntry[];
  /** The faults that are still to happen. */
  faults(): FaultRule[];
  /** Makes matching requests fail, lag or lose their connection. */
  addFault(rule: FaultRule): FaultRule;
  /** Removes every fault. */
  clearFaults(): void;
  /** Moves expiry and timestamps on, and gives the new time. */
  advanceClock(seconds: number): Promise<Date>;
  /** One page of the stored records. */
  records(query?: RecordQuery): Promise<RecordPage>;
  /** Transfers a mutable record as its account's holder, which no app can. */
  transferMutableData(transfer: MutableTransfer): Promise<RecordSummary>;
}

/** The session table, as far as the admin operations need it. */
export interface SessionControl {
  list(): Promise<(GrantSummary & { handles: SessionInfo['handles']; expiresAt: number })[]>;
  revoke(id: string): Promise<boolean>;
  sweep(): Promise<void>;
  clear(): void;
}

function required<T>(value: T | undefined, field: string, expectation: string): T {
  if (value === undefined) throw invalidField(field, expectation);
  return value;
}

export function createAdmin(services: Services, sessions: SessionControl): Admin {
  const { accounts, approval, clock, faults, folderSites, inspector, journal, mutable, upkeep } = services;

  async function replaceStore(snapshot?: AsyncIterable<Buffer>): Promise<void> {
    await upkeep.replace(snapshot);
    sessions.clear();
    await folderSites.publishAll();
  }

  return {
    async reset() {
      approval.denyAll();
      await replaceStore();
      faults.clear();
      journal.clear();
    },
    snapshot: () => Readable.from(upkeep.snapshot(), { objectMode: false }),
    loadSnapshot: (snapshot) => replaceStore(Buffer.isBuffer(snapshot) ? Readable.from(snapshot) : snapshot),
    accounts: () => accounts.list(),
    setCurrentAccount: (name) => accounts.select(name),
    setApproval(mode) {
      approval.mode = mode;
    },
    authRequests: () => approval.list(),
    decideAuthRequest: (id, approve) => approval.decide(id, approve),
    sessions: async () =>
      (await sessions.list()).map(({ id, account, app, permissions, handles, expiresAt }) => {
        return { id, account, app, permissions, handles, expiresAt: new Date(expiresAt).toISOString() };
      }),
    async revokeSession(id) {
      if (!(await sessions.revoke(id))) throw new LauncherError('NotFound', 'There is no such session: it has ended.');
    },
    requests: () => journal.list(),
    faults: () => faults.list(),
    addFault: (rule) => faults.add(rule),
    clearFaults: () => faults.clear(),
    async advanceClock(seconds) {
      clock.advance(seconds);
      approval.expire();
      await sessions.sweep();
      return new Date(clock.now());
    },
    records: (query = {}) => inspector.page(query),
    async transferMutableData(transfer) {
      const name = required(parseAddress(transfer.address), 'address', 'be 32 bytes in hex or base64');
      const typeTag = required(parseU64(transfer.typeTag), 'typeTag', 'be an unsigned 64-bit integer');
      const key = parseBase64(transfer.owner);
      const owner = required(key?.length === 32 ? key : undefined, 'owner', 'be 32 bytes in base64');
      const version = required(parseU64(transfer.version), 'version', 'be an unsigned 64-bit integer');
      return inspector.summarise(await mutable.transfer({ kind: 'mutable', name, typeTag }, owner, version));
    },
  };
}
