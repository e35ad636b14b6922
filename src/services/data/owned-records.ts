import type { KeyPair, Nacl } from '../../core/crypto/nacl';
import { appendableId, type RecordId } from '../../core/data-id';
import { LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { checkPrecondition, type Precondition } from '../../core/precondition';
import { type Draft, firstVersionOf, proposalOf } from '../../core/records/draft';
import { mustExist, type OwnedRecord, signingBytes, type Submission } from '../../core/records/owned';
import { checkMajority, invalidSuccessor } from '../../core/records/ownership';
import { MAX_RECORD_BYTES } from '../../core/records/size';
import { type Action, isDeleted, isLive, UNVERSIONED_TAG, VERSIONED_TAG } from '../../core/records/structured';
import type { Transaction } from '../../store/kv/transaction';
import { findVersionSummary } from '../../store/records/catalogue';
import type { Proposal, Propose } from '../../store/records/vault';
import type { Writer } from '../../store/records/writer';
import type { Dependencies } from '../dependencies';
import type { Keyring } from '../identity/keyring';
import type { ContentStore } from './content-store';

type IdOf<R extends OwnedRecord> = RecordId & Pick<R, 'kind'>;

const notAnOwner = ({ account }: App): LauncherError =>
  invalidSuccessor(`This account, "${account.name}", is not an owner of the record: send the token of one that is.`);

const cannotBeRevised = (stored: OwnedRecord): LauncherError =>
  new LauncherError(
    'InvalidOperation',
    isDeleted(stored)
      ? 'That record was deleted: create it again, with no If-Match.'
      : 'That record was made unclaimable: use another name.',
  );

/** Signs and saves both structured and appendable records. */
export class OwnedRecords {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly keyring: Keyring,
    private readonly contents: ContentStore,
  ) {}

  isOwner(app: App | undefined, record: OwnedRecord): Promise<boolean> {
    return this.keyring.holdsAny(app, record.owners);
  }

  /** Finds the record that a caller probably meant by a missing `id`: same name, but another type tag or privacy. */
  async findSimilarRecord(id: RecordId): Promise<RecordId | undefined> {
    const other: RecordId =
      'typeTag' in id
        ? { ...id, typeTag: id.typeTag === UNVERSIONED_TAG ? VERSIONED_TAG : UNVERSIONED_TAG }
        : appendableId(id.name, id.kind === 'public-appendable');
    const { store } = this.dependencies;
    return (await findVersionSummary(store, other))?.state === 'live' && !(await findVersionSummary(store, id))
      ? other
      : undefined;
  }

  /** Makes a first save of the record that `build` returns, signed with each owner key that the app holds. */
  create<R extends OwnedRecord>(
    app: Writer<R>,
    id: IdOf<R>,
    build: (stored: R | undefined, transaction: Transaction) => R | Promise<R>,
    isProbablyNew = false,
  ): Promise<R> {
    const propose: Propose<R | undefined, Submission<R>, R> = async (stored, { transaction, nacl }) => {
      const first = await build(stored, transaction);
      checkLimit(this.dependencies.limits, 'maxOwners', first.owners.length);
      const signers = await this.keyring.signers(app, first.owners);
      return { action: 'create', record: await this.sign(nacl, first, 'save', signers), writer: app };
    };
    return this.dependencies.vault.submit<R>(id, propose, isProbablyNew);
  }

  async saveFirst<R extends OwnedRecord>(app: Writer<R>, draft: Draft<R>): Promise<Draft<R>> {
    const record = await this.create<R>(app, draft.record, async (_stored, transaction) => {
      await this.contents.checkDraft(transaction, app, draft);
      return firstVersionOf(draft);
    });
    return { record, hold: draft.hold };
  }

  /** Saves the draft as the next version, adding the app's signatures to those already in the draft. */
  async saveNext<R extends OwnedRecord>(app: App, draft: Draft<R>, action: Action = 'save'): Promise<Draft<R>> {
    const record = await this.dependencies.vault.submit<R>(draft.record, async (stored, { transaction, nacl }) => {
      if (action === 'save') await this.contents.checkDraft(transaction, app, draft);
      const signers = await this.keyring.signers(app, stored?.owners ?? []);
      const isUnsigned = signers.length === 0 && !draft.pending;
      if (isUnsigned && stored && isLive(stored) && stored.version === draft.record.version) throw notAnOwner(app);
      return this.propose(nacl, app, draft, action, signers);
    });
    return { record, hold: action === 'save' ? draft.hold : undefined };
  }

  /**
   * Fetches, edits and saves a record atomically, and gives it to `transferTo` if that is set. The keys that the app
   * holds must make a majority by themselves.
   */
  revise<R extends OwnedRecord>(
    app: Writer<R>,
    id: IdOf<R>,
    expected: Precondition,
    action: Action,
    edit: (stored: R, transaction: Transaction) => R | Promise<R> = (stored) => stored,
    transferTo?: readonly Buffer[],
  ): Promise<R> {
    return this.dependencies.vault.submit<R>(id, async (found, { transaction, nacl }) => {
      const stored = mustExist(found, id);
      if (!isLive(stored)) throw cannotBeRevised(stored);
      // The vault checks the majority again. Checking it here first stops a refused edit from storing chunks.
      const signers = await this.keyring.signers(app, stored.owners);
      if (signers.length === 0) throw notAnOwner(app);
      checkMajority(stored.owners, signers);
      checkPrecondition(expected, stored.version);
      return this.propose(nacl, app, { record: await edit(stored, transaction), transferTo }, action, signers);
    });
  }

  /** Returns an oversized record unsigned, since the vault will refuse it anyway. */
  async sign<R extends OwnedRecord>(nacl: Nacl, record: R, action: Action, signers: readonly KeyPair[]): Promise<R> {
    const message = signingBytes(record, action);
    if (message.length > MAX_RECORD_BYTES) return record;
    return { ...record, signatures: await this.keyring.sign(nacl, message, record.signatures, signers) };
  }

  private async propose<R extends OwnedRecord>(
    nacl: Nacl,
    writer: Writer<R>,
    draft: Draft<R>,
    action: Action,
    signers: readonly KeyPair[],
  ): Promise<Proposal<Submission<R>, R>> {
    return { action, record: await this.sign(nacl, proposalOf(draft, action), action, signers), writer };
  }
}
