import type { Nacl } from '../../core/crypto/nacl';
import type { MutableId } from '../../core/data-id';
import { EMPTY } from '../../core/encoding';
import { LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { checkPrecondition, type Precondition } from '../../core/precondition';
import { liveEntry, nextEntryVersion, proposedEntry } from '../../core/records/entry-rules';
import {
  type Change,
  type Entry,
  type EntryAction,
  entrySigningBytes,
  findEntry,
  type MutableRecord,
  type Mutation,
  type PermissionRule,
  signChange,
} from '../../core/records/mutable';
import { checkBatchLength, checkNoMutable, checkPermission } from '../../core/records/mutable-rules';
import { mustExist } from '../../core/records/owned';
import { checkNextVersion } from '../../core/records/ownership';
import type { Proposal } from '../../store/records/vault';
import type { Writer } from '../../store/records/writer';
import type { Dependencies } from '../dependencies';
import type { Accounts } from '../identity/accounts';
import type { Keyring } from '../identity/keyring';

/** An action as a client sends it. An insert may omit its version, which is then computed. */
export type RequestedAction = Omit<EntryAction, 'version'> & { readonly version: bigint | undefined };

/** Reads and changes mutable data. An app signs these changes with its own key, never with its account's. */
export class MutableData {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly keyring: Keyring,
    private readonly accounts: Accounts,
  ) {}

  fetch(id: MutableId): Promise<MutableRecord> {
    return this.dependencies.vault.get(id);
  }

  async fetchEntry(id: MutableId, key: string): Promise<Entry> {
    return liveEntry(await this.dependencies.vault.getWithEntry(id, key), key, 'read');
  }

  async checkVacant(id: MutableId): Promise<void> {
    checkNoMutable(await this.dependencies.vault.find(id));
  }

  create(app: Writer<MutableRecord>, id: MutableId, signedEntries: boolean): Promise<MutableRecord> {
    const change: Change = { type: 'create', owner: app.account.signKey.publicKey, signedEntries };
    return this.dependencies.vault.mutate(id, (_stored, { nacl }) => this.signed(nacl, app, id, change));
  }

  async applyBatch(
    app: Writer<MutableRecord>,
    id: MutableId,
    actions: readonly RequestedAction[],
    expected: Precondition = '*',
  ): Promise<MutableRecord> {
    checkBatchLength(actions.length);
    const keys = actions.map(({ key }) => key);
    return this.change(app, id, keys, (stored, nacl) => {
      checkPrecondition(expected, stored.version);
      return this.batchOf(nacl, app, stored, actions);
    });
  }

  /** Inserts an entry, or updates it if `expected` is given. Deletes the entry if there is no `content`. */
  writeEntry(
    app: Writer<MutableRecord>,
    id: MutableId,
    key: string,
    content: Buffer | undefined,
    expected: Precondition | undefined,
  ): Promise<MutableRecord> {
    const action: EntryAction['action'] = !content ? 'delete' : expected ? 'update' : 'insert';
    return this.change(app, id, [key], (stored, nacl) => {
      checkPermission(stored, app.signKey.publicKey, action);
      if (expected) checkPrecondition(expected, liveEntry(stored, key, 'change').version);
      else if (findEntry(stored, key)?.isDeleted === false) {
        throw new LauncherError('DataExists', `The entry "${key}" exists: send If-Match to update it.`);
      }
      const step = { action, key, content: content ?? EMPTY, version: undefined, signKeys: undefined, signatures: [] };
      return this.batchOf(nacl, app, stored, [step]);
    });
  }

  /** Replaces a user's rule, or removes it if `actions` is `undefined`. */
  setPermissions(
    app: Writer<MutableRecord>,
    id: MutableId,
    user: PermissionRule['user'],
    actions: Omit<PermissionRule, 'user'> | undefined,
    expected: Precondition,
  ): Promise<MutableRecord> {
    return this.change(app, id, [], (stored) => {
      checkPermission(stored, app.signKey.publicKey, 'managePermissions');
      checkPrecondition(expected, stored.version);
      const version = stored.version + 1n;
      return actions
        ? { type: 'setPermissions', version, rule: { user, ...actions } }
        : { type: 'deletePermissions', version, user };
    });
  }

  /** Signs the transfer with the owning account's main key, so this is for the account's holder and not for apps. */
  transfer(id: MutableId, owner: Buffer, version: bigint): Promise<MutableRecord> {
    return this.dependencies.vault.mutate(id, async (found, { nacl }) => {
      const stored = mustExist(found, id);
      checkNextVersion(stored.version, version);
      const account = await this.accounts.findByKey(stored.owner);
      if (!account)
        throw new LauncherError(
          'PermissionDenied',
          "No account of this store holds the owner's key, so no one here can transfer it.",
        );
      return signChange(nacl, id, { type: 'transfer', version, owner }, account.signKey);
    });
  }

  private change(
    app: Writer<MutableRecord>,
    id: MutableId,
    keys: readonly string[],
    build: (stored: MutableRecord, nacl: Nacl) => Change | Promise<Change>,
  ): Promise<MutableRecord> {
    const { vault } = this.dependencies;
    return vault.mutate(
      id,
      async (stored, { nacl }) => this.signed(nacl, app, id, await build(mustExist(stored, id), nacl)),
      keys,
    );
  }

  private signed(
    nacl: Nacl,
    app: Writer<MutableRecord>,
    id: MutableId,
    change: Change,
  ): Proposal<Mutation, MutableRecord> {
    return { ...signChange(nacl, id, change, app.signKey), writer: app };
  }

  private async batchOf(
    nacl: Nacl,
    app: App,
    record: MutableRecord,
    requested: readonly RequestedAction[],
  ): Promise<Change> {
    const actions: EntryAction[] = [];
    for (const step of requested) actions.push(await this.complete(nacl, app, record, step));
    return { type: 'entries', actions };
  }

  /** Fills in the version, and signs with each of the entry's keys that the app holds, except the account's key. */
  private async complete(
    nacl: Nacl,
    app: App,
    record: MutableRecord,
    requested: RequestedAction,
  ): Promise<EntryAction> {
    checkLimit(this.dependencies.limits, 'maxOwners', requested.signKeys?.length ?? 0);
    const stored = findEntry(record, requested.key);
    const step = { ...requested, version: requested.version ?? nextEntryVersion(stored) };
    const next = proposedEntry(stored, step);
    const held = await this.keyring.signers(app, stored?.owners.length ? stored.owners : next.owners);
    const signers = held.filter((pair) => pair !== app.account.signKey);
    if (signers.length === 0) return step;
    const message = entrySigningBytes(record, next);
    return { ...step, signatures: await this.keyring.sign(nacl, message, step.signatures, signers) };
  }
}
