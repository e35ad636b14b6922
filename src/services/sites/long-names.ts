import { digest } from '../../core/crypto/hash';
import type { Site } from '../../core/host-names';
import { Collection } from '../../store/kv/collection';
import type { StoreReader } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { TreeEditor } from '../files/tree';

export interface DnsService {
  readonly name: string;
  /** An id, not a path, so that the service follows its directory through renames and moves. */
  readonly directoryId: string;
  /** Set only for a published folder's copy, which belongs to this service alone. It counts the copy's revisions. */
  readonly edition?: number;
}

export interface LongName {
  readonly name: string;
  /** `null` if the name was published from a folder and has no owner. */
  readonly account: string | null;
  readonly services: readonly DnsService[];
}

const LONG_NAMES = new Collection<LongName>('long-name');
const NAMES_BY_ACCOUNT = new Collection<string>('account-name');

const indexId = (account: string, name = ''): string => `${digest(account)}/${name}`;

export const isFolder = ({ edition }: DnsService): boolean => edition !== undefined;

export const serviceIn = (name: LongName | undefined, site: Site): DnsService | undefined =>
  name?.services.find((service) => service.name === site.service);

/** Returns a value that changes when the service gets another directory, or its folder is republished with changes. */
export const revisionOf = (service: DnsService | undefined): string =>
  service ? `${service.directoryId}.${service.edition ?? 0}` : '';

export async function findName(reader: StoreReader, name: string): Promise<LongName | undefined> {
  const found = await LONG_NAMES.get(reader, digest(name));
  // Every service of an ownerless name is a folder, but store format 1 did not mark them with an `edition`.
  return found?.account === null
    ? { ...found, services: found.services.map((service) => ({ ...service, edition: service.edition ?? 0 })) }
    : found;
}

export const allNames = (reader: StoreReader): Promise<LongName[]> => LONG_NAMES.list(reader);

export const namesOfAccount = (reader: StoreReader, account: string): Promise<string[]> =>
  NAMES_BY_ACCOUNT.list(reader, indexId(account));

/** Edits a name in a transaction. Edits of the same name run one at a time. */
export const editName = (
  { store, clock }: Dependencies,
  name: string,
  work: (tree: TreeEditor) => Promise<void>,
): Promise<void> => store.transact(`long name ${name}`, (transaction) => work(new TreeEditor(transaction, clock())));

/** Writes or deletes a name, updates the index by account, and deletes the folder copies of removed services. */
export async function writeName(
  tree: TreeEditor,
  name: string,
  next: Omit<LongName, 'name'> | undefined,
): Promise<void> {
  const { transaction } = tree;
  const { account = null, services = [] } = (await findName(transaction, name)) ?? {};
  if (account !== null) NAMES_BY_ACCOUNT.delete(transaction, indexId(account, name));
  for (const { directoryId } of services.filter(isFolder)) {
    const isKept = next?.services.some((service) => service.directoryId === directoryId);
    const home = isKept ? undefined : await tree.findDirectory(directoryId);
    if (home) await tree.remove(home);
  }
  if (!next) return LONG_NAMES.delete(transaction, digest(name));
  LONG_NAMES.put(transaction, digest(name), { ...next, name });
  if (next.account !== null) NAMES_BY_ACCOUNT.put(transaction, indexId(next.account, name), name);
}
