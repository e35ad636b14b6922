import type { StructuredId } from '../../core/data-id';
import { base64 } from '../../core/encoding';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { checkPrecondition, type Precondition } from '../../core/precondition';
import { type Draft, proposalOf } from '../../core/records/draft';
import { checkSignable, mustExist, type OwnedRecord, sameContent } from '../../core/records/owned';
import { hasKey, invalidSuccessor, type Signature, signaturesRequired } from '../../core/records/ownership';
import { passesRule } from '../../core/records/rule';
import { type Action, type StructuredRecord, VERSIONED_TAG } from '../../core/records/structured';
import { findBlobs, hashOfNode, pin } from '../../store/content/record-blobs';
import { recordKey } from '../../store/records/layout';
import { readRecord } from '../../store/records/layouts';
import type { Dependencies } from '../dependencies';
import type { Keyring } from '../identity/keyring';
import type { OwnedRecords } from './owned-records';
import { checkLive, checkSameId } from './structured';

/** The proposal that a co-signer is requested to sign, compared with the stored record. */
export interface Review<R> {
  readonly action: Action;
  readonly stored: R;
  readonly proposal: R;
  readonly contentChanged: boolean;
  readonly signaturesRequired: number;
}

export interface Signed<R extends OwnedRecord> {
  readonly draft: Draft<R>;
  readonly signaturesRequired: number;
}

interface SigningRequest {
  readonly action: Action;
  readonly expected: Precondition;
  /** The public key to sign with, which the app must hold. By default, the account's key. */
  readonly signKey: Buffer | undefined;
  propose(stored: StructuredRecord): StructuredRecord;
}

interface SignedProposal {
  readonly proposal: StructuredRecord;
  readonly signaturesRequired: number;
}

/** Whether a tag-501 proposal, which nobody has signed yet, has new content but still the stored record's history. */
const dropsDataVersion = (stored: StructuredRecord, proposal: StructuredRecord): boolean =>
  stored.typeTag === VERSIONED_TAG &&
  proposal.signatures.length === 0 &&
  proposal.history.length === stored.history.length &&
  !sameContent(stored, proposal);

/** Collects signatures in a draft. A draft can be forged, so its owners and version are checked against the store. */
export class Cosigning {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly keyring: Keyring,
    private readonly records: OwnedRecords,
  ) {}

  async review<R extends OwnedRecord>(draft: Draft<R>, requested: Action | undefined): Promise<Review<R>> {
    const action = requested ?? draft.pending?.action ?? 'save';
    const stored = await this.storedFor(draft);
    const proposal = proposalOf(draft, action);
    const isSignable = await this.dependencies.vault.runRule(passesRule(checkSignable(stored, proposal, action)));
    return {
      action,
      stored,
      proposal,
      contentChanged: !sameContent(stored, proposal),
      signaturesRequired: signaturesRequired(stored.owners, isSignable ? proposal.signatures : []),
    };
  }

  /** Signs with each stored or incoming owner key that the app holds. */
  sign<R extends OwnedRecord>(app: App, draft: Draft<R>, action: Action): Promise<Signed<R>> {
    return this.collect(draft, action, async (proposal, stored) => {
      const signers = await this.keyring.signers(app, [...stored.owners, ...proposal.owners]);
      if (signers.length === 0)
        throw invalidSuccessor(
          'This app holds no key of a stored or an incoming owner: pass the draft to an owner to sign.',
        );
      return (await this.records.sign(this.dependencies.crypto.nacl, proposal, action, signers)).signatures;
    });
  }

  /**
   * Checks a proposal and the signatures that it has, and adds the signature of one key. No other key of the app signs,
   * so a stranger who asks for a receiver's signature cannot get an owner's as well.
   */
  async signProposal(app: App, id: StructuredId, request: SigningRequest): Promise<SignedProposal> {
    const { vault, crypto, limits } = this.dependencies;
    const { action, expected, signKey = app.account.signKey.publicKey } = request;
    const stored = await vault.get(id);
    checkLive(stored);
    checkPrecondition(expected, stored.version);
    const unsigned = request.propose(stored);
    checkSameId(id, unsigned);
    checkLimit(limits, 'maxOwners', unsigned.owners.length);
    const signer = await this.keyring.signer(app, signKey);
    if (!hasKey([...stored.owners, ...unsigned.owners], signKey))
      throw invalidSuccessor(
        `The key ${base64(signKey)} is neither a stored owner nor an incoming one: name one with Sign-Key.`,
      );
    const complete = dropsDataVersion(stored, unsigned) ? await this.withExtendedHistory(stored, unsigned) : unsigned;
    const proposal = await this.records.sign(crypto.nacl, complete, action, [signer]);
    await vault.runRule(checkSignable(stored, proposal, action));
    return { proposal, signaturesRequired: signaturesRequired(stored.owners, proposal.signatures) };
  }

  add<R extends OwnedRecord>(draft: Draft<R>, action: Action, signature: Signature): Promise<Signed<R>> {
    return this.collect(draft, action, (proposal) => [...proposal.signatures, signature]);
  }

  replace<R extends OwnedRecord>(
    draft: Draft<R>,
    action: Action,
    signatures: readonly Signature[],
  ): Promise<Signed<R>> {
    return this.collect(draft, action, () => signatures);
  }

  /** Adds the stored content to the history. The proposal may be saved at any time, so the history's chunks are pinned. */
  private withExtendedHistory(stored: StructuredRecord, proposal: StructuredRecord): Promise<StructuredRecord> {
    const { store, histories } = this.dependencies;
    return store.transact(recordKey(stored), async (transaction) => {
      if ((await readRecord(transaction, stored))?.version !== stored.version)
        throw invalidSuccessor('The record changed while this proposal was being signed: send it again.');
      const history = await histories.extend(transaction, stored.history, stored.content);
      for (const blob of await findBlobs(transaction, history.roots.map(hashOfNode))) await pin(transaction, blob);
      return { ...proposal, history };
    });
  }

  private async collect<R extends OwnedRecord>(
    draft: Draft<R>,
    action: Action,
    getSignatures: (proposal: R, stored: R) => readonly Signature[] | Promise<readonly Signature[]>,
  ): Promise<Signed<R>> {
    const stored = await this.storedFor(draft);
    const proposal = proposalOf(draft, action);
    checkLimit(this.dependencies.limits, 'maxOwners', proposal.owners.length);
    const signatures = await getSignatures(proposal, stored);
    await this.dependencies.vault.runRule(checkSignable(stored, { ...proposal, signatures }, action));
    return {
      draft: { ...draft, pending: { action, signatures } },
      signaturesRequired: signaturesRequired(stored.owners, signatures),
    };
  }

  private async storedFor<R extends OwnedRecord>({ record }: Draft<R>): Promise<R> {
    return mustExist(await this.dependencies.vault.find<OwnedRecord>(record), record) as R;
  }
}
