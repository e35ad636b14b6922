import type { Clock } from '../../core/clock';
import type { Crypto } from '../../core/crypto/nacl';
import type { RecordId } from '../../core/data-id';
import { base64 } from '../../core/encoding';
import type { RecordName, Writer } from '../../core/identity';
import type { AppendableHead } from '../../core/records/appendable';
import type { MutableRecord } from '../../core/records/mutable';
import { type RecordState, stateOf, type StructuredRecord } from '../../core/records/structured';
import { Collection } from '../kv/collection';
import type { Transaction } from '../kv/transaction';
import { pathOf } from './layout';
import { updateIndex } from './name-index';

/** As much of a record as its note repeats. */
export type RecordHead = StructuredRecord | AppendableHead | MutableRecord;

export interface Summary {
  readonly state: RecordState;
  readonly version: string;
  readonly owners: readonly string[];
}

export interface Maker {
  readonly identity: string;
  readonly account: string;
  /** The app's id. */
  readonly app: string;
}

interface Origin {
  readonly maker?: Maker | undefined;
  readonly naming?: RecordName | undefined;
  /** Whether the maker gave that name. One that only another app knows is not the maker's to list. */
  readonly isListed?: boolean;
}

/** What the launcher remembers beside a record. It is not signed, and a record of an earlier store may lack one. */
export interface RecordMetadata extends Summary, Origin {
  /** Random, so that it tells nothing and never comes round again, even after a reset. */
  readonly revision: string;
  readonly modifiedAt: number;
}

const REVISION_BYTES = 9;
const REVISION_LENGTH = (REVISION_BYTES / 3) * 4;

/** By the record's path, and so in the order of the records. */
export const METADATA = new Collection<RecordMetadata>('note');

export const summaryOfRecord = (record: RecordHead): Summary => ({
  state: record.kind === 'mutable' ? 'live' : stateOf(record),
  version: String(record.version),
  owners: (record.kind === 'mutable' ? [record.owner] : record.owners).map(base64),
});

/** A record with no known maker goes to the next app that writes it as an owner, and so not to one that appends. */
function originAfter({ maker, naming, isListed }: Origin, writer: Writer | undefined, isOwner: boolean): Origin {
  if (isListed || !writer) return { maker, naming, isListed };
  if (isOwner) maker ??= { identity: writer.identity, account: writer.account.name, app: writer.info.id };
  const given = writer.naming && { name: writer.naming.name, namespace: writer.naming.namespace };
  return given && maker?.identity === writer.identity
    ? { maker, naming: given, isListed: true }
    : { maker, naming: naming ?? given };
}

function relist(transaction: Transaction, id: RecordId, { maker, naming, isListed }: Origin, version?: string): void {
  if (isListed && maker && naming) updateIndex(transaction, { identity: maker.identity, ...naming }, id, version);
}

/** Keeps the notes, each in the transaction that writes its record. */
export class MetadataWriter {
  private revisions = '';

  constructor(
    private readonly clock: Clock,
    private readonly random: Crypto['random'],
  ) {}

  created(transaction: Transaction, record: RecordHead, writer: Writer | undefined): void {
    this.write(transaction, record, summaryOfRecord(record), originAfter({}, writer, true), true);
  }

  /** `isSigned` says that the record's owners signed this write. */
  async changed(
    transaction: Transaction,
    record: RecordHead,
    writer: Writer | undefined,
    isSigned = false,
  ): Promise<void> {
    const before = await METADATA.get(transaction, pathOf(record));
    const summary = summaryOfRecord(record);
    const isOwner = isSigned || (!!writer && summary.owners.includes(base64(writer.account.signKey.publicKey)));
    const origin = originAfter(before ?? {}, writer, isOwner);
    this.write(transaction, record, summary, origin, !before?.isListed || before.version !== summary.version);
  }

  async erase(transaction: Transaction, id: RecordId): Promise<void> {
    relist(transaction, id, (await METADATA.get(transaction, pathOf(id))) ?? {});
    METADATA.delete(transaction, pathOf(id));
  }

  private write(transaction: Transaction, id: RecordId, summary: Summary, origin: Origin, isNews: boolean): void {
    const revision = this.newRevision();
    // On Node 20, a literal that adds to a leading spread is thirty times slower.
    METADATA.put(transaction, pathOf(id), { revision, modifiedAt: this.clock(), ...summary, ...origin });
    if (isNews) relist(transaction, id, origin, summary.state === 'live' ? summary.version : undefined);
  }

  /** Each draw of random bytes costs far more than the bytes do, so one draw serves many writes. */
  private newRevision(): string {
    if (this.revisions === '') this.revisions = this.random(64 * REVISION_BYTES).toString('base64url');
    const revision = this.revisions.slice(0, REVISION_LENGTH);
    this.revisions = this.revisions.slice(REVISION_LENGTH);
    return revision;
  }
}
