import { Readable } from 'node:stream';
import { isError, LauncherError, reasonOf } from '../core/errors';
import { hostOfSite } from '../core/host-names';
import { type GrantSummary, PERMISSIONS } from '../core/identity';
import { TEST_APP } from '../services/identity/apps';
import type { Services } from '../services/index';
import type { StoreEntry } from '../store/kv/backend';
import type { Generations } from '../store/kv/generations';
import { knownApps } from './actors';
import type {
  AccountSummary,
  ApprovalMode,
  AppSummary,
  AuthoriseOptions,
  AuthRequest,
  DetailedJournalEntry,
  FaultRule,
  JournalEntry,
  JournalQuery,
  LauncherStatus,
  MutableTransfer,
  SessionInfo,
  SiteSummary,
} from './admin-types';
import { createFileAdmin, type FileAdmin } from './files';
import { parseTransfer } from './record-options';
import { createRecordAdmin, type RecordAdmin } from './records';
import type { RecordSummary } from './record-types';

/** The operations of the admin API. */
export interface Admin extends RecordAdmin, FileAdmin {
  /** The approval mode, the current account, the time and the backend. */
  status(): Promise<LauncherStatus>;
  /** Empties the store, or returns it to the seed, and clears the faults and the journal. Sites are published again. */
  reset(): Promise<void>;
  /** The whole store as one stream, consistent as of its first byte. */
  snapshot(): Readable;
  /** Replaces the store by a snapshot: a file's path, bytes or a stream. A damaged one is refused and changes nothing. */
  loadSnapshot(snapshot: string | URL | Uint8Array | AsyncIterable<Uint8Array>): Promise<void>;
  /** The accounts, by name. */
  accounts(): Promise<AccountSummary[]>;
  /** Selects, or creates, the account of authorisations that name none. */
  setCurrentAccount(name: string): Promise<AccountSummary>;
  /** The apps that have been authorised, by account. */
  apps(): Promise<AppSummary[]>;
  /** Gives a bearer token, whatever the approval mode. A string is the account's name. */
  authorise(who?: string | AuthoriseOptions): Promise<string>;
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
  /** Those of the latest 1,000 requests that match, oldest first, each with its query and its record. */
  requests(query: JournalQuery & { readonly detailed: true }): DetailedJournalEntry[];
  /** Those of the latest 1,000 requests that match, oldest first. */
  requests(query?: JournalQuery): JournalEntry[];
  /** Empties the journal, and nothing else. */
  clearRequests(): void;
  /** The faults that are still to happen. */
  faults(): FaultRule[];
  /** Makes matching requests fail, lag or lose their connection. */
  addFault(rule: FaultRule): FaultRule;
  /** Removes every fault. */
  clearFaults(): void;
  /** Moves expiry and timestamps on, and gives the new time. */
  advanceClock(seconds: number): Promise<Date>;
  /** The published sites, by host name. */
  sites(): Promise<SiteSummary[]>;
  /** Transfers a mutable record as its account's holder, which no app can. */
  transferMutableData(transfer: MutableTransfer): Promise<RecordSummary>;
}

/** The session table, as far as the admin operations need it. */
interface SessionControl {
  list(): Promise<(GrantSummary & { handles: SessionInfo['handles']; expiresAt: number })[]>;
  resume(token: string): unknown;
  revoke(id: string): Promise<boolean>;
  sweep(): Promise<void>;
}

type Generation = Services & { readonly sessions: SessionControl };

/** `origin` gives what a reset returns to. */
export function createAdmin(
  generations: Pick<Generations<Generation>, 'current' | 'latest'>,
  origin: () => Promise<readonly StoreEntry[]>,
): Admin {
  const { approval, clock, faults, journal } = generations.current;

  async function republish(): Promise<void> {
    try {
      await (await generations.latest()).folderSites.publishAll();
    } catch (cause) {
      if (cause instanceof Error && isError(cause.cause, 'StoreReplaced')) return republish();
      throw new LauncherError('WriteFailure', `The store was replaced, but a site is missing. ${reasonOf(cause)}`, {
        cause,
      });
    }
  }

  /** A snapshot may have been taken under a clock that was moved. A later reset or load leaves nothing to rewind. */
  async function rewindGrants(): Promise<void> {
    await (await generations.latest()).grants.rewind().catch((error: unknown) => {
      if (!isError(error, 'StoreReplaced')) throw error;
    });
  }

  return {
    ...createRecordAdmin(() => generations.latest()),
    ...createFileAdmin(() => generations.latest()),
    status: async () => ({
      approval: approval.mode,
      currentAccount: await generations.current.accounts.currentName(),
      now: new Date(clock.now()).toISOString(),
      store: generations.current.maintenance.storeName,
    }),
    async reset() {
      await generations.current.maintenance.resetTo(await origin());
      faults.clear();
      journal.clear();
      await republish();
    },
    snapshot: () => Readable.from(generations.current.maintenance.snapshot(), { objectMode: false }),
    async loadSnapshot(snapshot) {
      await generations.current.maintenance.load(snapshot);
      await rewindGrants();
      await republish();
    },
    accounts: async () => generations.current.accounts.list(),
    setCurrentAccount: async (name) => (await generations.latest()).accounts.select(name),
    apps: async () => knownApps(generations.current),
    async authorise(who = {}) {
      const options: AuthoriseOptions = typeof who === 'string' ? { account: who } : who;
      const { app = {}, permissions = PERMISSIONS, site } = options;
      const { accounts, grants, sessions } = await generations.latest();
      const { name = TEST_APP.name, id = TEST_APP.id, vendor = TEST_APP.vendor, version = TEST_APP.version } = app;
      const account = options.account ?? (await accounts.currentName());
      const token = await grants.issue({ account, app: { name, id, vendor, version }, permissions, site });
      await sessions.resume(token);
      return token;
    },
    setApproval(mode) {
      approval.mode = mode;
    },
    authRequests: () => approval.list(),
    decideAuthRequest: (id, approve) => approval.decide(id, approve),
    sessions: async () =>
      (await (await generations.latest()).sessions.list()).map(
        ({ id, account, app, permissions, handles, expiresAt }) => {
          return { id, account, app, permissions, handles, expiresAt: new Date(expiresAt).toISOString() };
        },
      ),
    async revokeSession(id) {
      const { sessions } = await generations.latest();
      if (!(await sessions.revoke(id))) throw new LauncherError('NotFound', 'There is no such session: it has ended.');
    },
    requests: (query = {}) => journal.list(query) as DetailedJournalEntry[],
    clearRequests: () => journal.clear(),
    faults: () => faults.list(),
    addFault: (rule) => faults.add(rule),
    clearFaults: () => faults.clear(),
    async advanceClock(seconds) {
      clock.advance(seconds);
      approval.expire();
      await (await generations.latest()).sessions.sweep();
      return new Date(clock.now());
    },
    sites: async () =>
      (await (await generations.latest()).names.all())
        .flatMap(({ name: longName, account, services: published }) =>
          published.map(({ name: service }) => ({
            host: hostOfSite({ service, longName }),
            longName,
            service,
            account,
          })),
        )
        .sort((a, b) => (a.host < b.host ? -1 : 1)),
    async transferMutableData(transfer) {
      const { id, owner, version } = parseTransfer(transfer);
      const { inspector, mutable } = await generations.latest();
      return inspector.summarise(await mutable.transfer(id, owner, version));
    },
  };
}
