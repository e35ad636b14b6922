import type { Clock } from '../../core/clock';
import type { Crypto } from '../../core/crypto/nacl';
import type { RecordId } from '../../core/data-id';
import { base64 } from '../../core/encoding';
import type { RecordName } from '../../core/identity';
import type { AppendableHead } from '../../core/records/appendable';
import type { MutableRecord } from '../../core/records/mutable';
import { type RecordState, stateOf, type StructuredRecord } from '../../core/records/structured';
import { Collection } from '../kv/collection';
import type { Transaction } from '../kv/transaction';
import { pathOf } from './layout';
import { updateIndex } from './name-index';
import type { Writer } from './writer';

/** The part of a record that its summary is computed from. */
export type RecordHead = StructuredRecord | AppendableHead | MutableRecord;

export interface VersionSummary {
  readonly state: RecordState;
  readonly version: string;
  readonly owners: readonly string[];
}

interface Maker {
  readonly identity: string;
  readonly account: string;
  /** The app's id. */
  readonly app: string;
}

interface Origin {
  /** The app that created the record. `maker` is the stored name. */
  readonly maker?: Maker | undefined;
  readonly naming?: RecordName | undefined;
  /** Whether the creator used this name. If only another app did, the creator's list must not reveal the name. */
  readonly isListed?: boolean;
}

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

/** If the creator is unknown, the next app that writes as an owner becomes the creator. Appending does not count. */
function originAfter({ maker, naming, isListed }: Origin, writer: Writer<never> | undefined, isOwner: boolean): Origin {
  if (isListed || !writer) return { maker, naming, isListed };
  if (isOwner) maker ??= { identity: writer.identity, account: writer.account.name, app: writer.info.id };
  const given = writer.naming && { name: writer.naming.name, namespace: writer.naming.namespace };
  return given && maker?.identity === writer.identity
    ? { maker, naming: given, isListed: true }
    : { maker, naming: naming ?? given };
}

function reindex(transaction: Transaction, id: RecordId, { maker, naming, isListed }: Origin, version?: string): void {
  if (isListed && maker && naming) updateIndex(transaction, { identity: maker.identity, ...naming }, id, version);
}

/** Updates a record's metadata and its name index entry, in the transaction that writes the record. */
export class MetadataWriter {
  private revisions = '';

  constructor(
    private readonly clock: Clock,
    private readonly random: Crypto['random'],
  ) {}

  created(transaction: Transaction, record: RecordHead, writer: Writer<never> | undefined): void {
    this.write(transaction, record, versionSummaryOf(record), originAfter({}, writer, true), true);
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
    const origin = originAfter(before ?? {}, writer, isOwner);
    this.write(transaction, record, summary, origin, !before?.isListed || before.version !== summary.version);
  }

  async erase(transaction: Transaction, id: RecordId): Promise<void> {
    reindex(transaction, id, (await METADATA.get(transaction, pathOf(id))) ?? {});
    METADATA.delete(transaction, pathOf(id));
  }

  private write(
    transaction: Transaction,
    id: RecordId,
    summary: VersionSummary,
    origin: Origin,
    needsReindex: boolean,
  ): void {
    const revision = this.newRevision();
    // The spreads come last: on Node 20, adding properties after a leading spread is thirty times slower.
    METADATA.put(transaction, pathOf(id), { revision, modifiedAt: this.clock(), ...summary, ...origin });
    if (needsReindex) reindex(transaction, id, origin, summary.state === 'live' ? summary.version : undefined);
  }

  /** A call to `random` has a high fixed cost, so one call supplies the revisions of many writes. */
  private newRevision(): string {
    if (this.revisions === '') this.revisions = this.random(64 * REVISION_BYTES).toString('base64url');
    const revision = this.revisions.slice(0, REVISION_LENGTH);
    this.revisions = this.revisions.slice(REVISION_LENGTH);
    return revision;
  }
}
