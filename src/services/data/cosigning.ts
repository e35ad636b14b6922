import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { type Draft, proposalOf } from '../../core/records/draft';
import { checkSignable, mustExist, type OwnedRecord, sameContent } from '../../core/records/owned';
import { invalidSuccessor, type Signature, signaturesRequired } from '../../core/records/ownership';
import { passesRule } from '../../core/records/rule';
import type { Action } from '../../core/records/structured';
import type { Dependencies } from '../dependencies';
import type { Keyring } from '../identity/keyring';
import type { OwnedRecords } from './owned-records';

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
