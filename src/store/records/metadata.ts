import type { Clock } from '../../core/clock';
import type { Crypto } from '../../core/crypto/nacl';
import type { RecordId } from '../../core/data-id';
import { base64 } from '../../core/encoding';
import type { App, RecordName } from '../../core/identity';
import type { AppendableHead } from '../../core/records/appendable';
import type { MutableRecord } from '../../core/records/mutable';
import { type RecordState, stateOf, type StructuredRecord } from '../../core/records/structured';
import { Collection } from '../kv/collection';
import type { Transaction } from '../kv/transaction';
import { pathOf } from './layout';
import { type ListedVersion, updateIndex } from './name-index';
import type { Writer } from './writer';

/** The part of a record that its summary is computed from. */
export type RecordHead = StructuredRecord | AppendableHead | MutableRecord;

export interface VersionSummary {
  readonly state: RecordState;
  readonly version: string;
  readonly owners: readonly string[];
}

/** An app, as the metadata names it. */
interface AppRef {
  readonly identity: string;
  readonly account: string;
  /** The app's id. */
  readonly app: string;
}

interface Origin {
  /** The app that created the record. `maker` is the stored name. */
  readonly maker?: AppRef | undefined;
  /** The app in whose list the record is, if that is no longer its creator. */
  readonly lister?: AppRef | undefined;
  readonly naming?: RecordName | undefined;
  /** Whether the listing app used this name. If only another app did, the list must not reveal the name. */
  readonly isListed?: boolean;
}

/** Whether an app holds the secret half of any of these public keys, which are in base64. */
export type HoldsAny = (app: AppRef, keys: readonly string[]) => Promise<boolean>;

/** Unsigned data that the launcher stores beside a record. A record from an earlier format may have none. */
export interface RecordMetadata extends VersionSummary, Origin {
  /** Random, so that it reveals nothing and never repeats, even after a reset. */
  readonly revision: string;
  readonly modifiedAt: number;
}

const REVISION_BYTES = 9;
const REVISION_LENGTH = (REVISION_BYTES / 3) * 4;

/** Keyed by record path, so that it sorts like the records. "note" is the stored name for metadata. */
export const METADATA = new Collection<RecordMetadata>('note');

export const versionSummaryOf = (record: RecordHead): VersionSummary => ({
  state: record.kind === 'mutable' ? 'live' : stateOf(record),
  version: String(record.version),
  owners: (record.kind === 'mutable' ? [record.owner] : record.owners).map(base64),
});

const refOf = ({ identity, account, info }: App): AppRef => ({ identity, account: account.name, app: info.id });

/** If the creator is unknown, the next app that writes as an owner becomes the creator. Appending does not count. */
function originAfter(before: Origin, writer: Writer<never> | undefined, isOwner: boolean): Origin {
  const { lister, naming, isListed } = before;
  if (isListed || !writer) return { maker: before.maker, lister, naming, isListed };
  const maker = before.maker ?? (isOwner ? refOf(writer) : undefined);
  const given = writer.naming && { name: writer.naming.name, namespace: writer.naming.namespace };
  return given && (lister ?? maker)?.identity === writer.identity
    ? { maker, lister, naming: given, isListed: true }
    : { maker, lister, naming: naming ?? given };
}

function reindex(transaction: Transaction, id: RecordId, origin: Origin, listed?: ListedVersion): void {
  const { maker, lister = maker, naming, isListed } = origin;
  if (isListed && lister && naming) updateIndex(transaction, { identity: lister.identity, ...naming }, id, listed);
}

/** Updates a record's metadata and its name index entry, in the transaction that writes the record. */
export class MetadataWriter {
  private revisions = '';

  constructor(
    private readonly clock: Clock,
    private readonly random: Crypto['random'],
    private readonly holdsAny: HoldsAny,
  ) {}

  created(transaction: Transaction, record: RecordHead, writer: Writer<never> | undefined): void {
    this.write(transaction, record, versionSummaryOf(record), originAfter({}, writer, true));
  }

  /** `isSigned` says that the record's owners signed this write. */
  async changed(
    transaction: Transaction,
    record: RecordHead,
    writer: Writer<never> | undefined,
    isSigned = false,
  ): Promise<void> {
    const before = await METADATA.get(transaction, pathOf(record));
    const summary = versionSummaryOf(record);
    const isOwner = isSigned || (!!writer && summary.owners.includes(base64(writer.account.signKey.publicKey)));
    let origin: Origin = before ?? {};
    if (before && isOwner && writer?.naming && (await this.movesTo(writer, before, summary.owners))) {
      reindex(transaction, record, before);
      origin = { maker: before.maker, lister: refOf(writer) };
    }
    this.write(transaction, record, summary, originAfter(origin, writer, isOwner));
  }

  async erase(transaction: Transaction, id: RecordId): Promise<void> {
    reindex(transaction, id, (await METADATA.get(transaction, pathOf(id))) ?? {});
    METADATA.delete(transaction, pathOf(id));
  }

  /** A record moves to the list of a writer that owns it, once the app that lists it has stopped owning it. */
  private async movesTo(writer: App, before: RecordMetadata, owners: readonly string[]): Promise<boolean> {
    const lister = before.lister ?? before.maker;
    if (!lister || lister.identity === writer.identity || (await this.holdsAny(lister, owners))) return false;
    if (await this.holdsAny(refOf(writer), owners)) return true;
    // The writer may be an owner who passes the record on with this write.
    return (await this.holdsAny(refOf(writer), before.owners)) && !(await this.holdsAny(lister, before.owners));
  }

  private write(transaction: Transaction, id: RecordId, summary: VersionSummary, origin: Origin): void {
    const revision = this.newRevision();
    // The spreads come last: on Node 20, adding properties after a leading spread is thirty times slower.
    METADATA.put(transaction, pathOf(id), { revision, modifiedAt: this.clock(), ...summary, ...origin });
    reindex(transaction, id, origin, summary.state === 'live' ? { version: summary.version, revision } : undefined);
  }

  /** A call to `random` has a high fixed cost, so one call supplies the revisions of many writes. */
  private newRevision(): string {
    if (this.revisions === '') this.revisions = this.random(64 * REVISION_BYTES).toString('base64url');
    const revision = this.revisions.slice(0, REVISION_LENGTH);
    this.revisions = this.revisions.slice(REVISION_LENGTH);
    return revision;
  }
}
