import { digest } from '../../core/crypto/hash';
import type { Site } from '../../core/host-names';
import { Collection } from '../../store/kv/collection';
import type { StoreReader } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { TreeEditor } from '../files/tree';

export interface DnsService {
  readonly name: string;
  /** A service holds its directory's id, and so follows it through renames and moves. */
  readonly directoryId: string;
  /** Only for the copy of a folder, which belongs to this service alone. It rises with each change. */
  readonly edition?: number;
}

export interface LongName {
  readonly name: string;
  /** `null` for a name that the launcher publishes from a folder, and has given to no one. */
  readonly account: string | null;
  readonly services: readonly DnsService[];
}

/** By the digest of the name. */
const LONG_NAMES = new Collection<LongName>('long-name');
const NAMES_BY_ACCOUNT = new Collection<string>('account-name');

const indexId = (account: string, name = ''): string => `${digest(account)}/${name}`;

export const isFolder = ({ edition }: DnsService): boolean => edition !== undefined;

export const serviceIn = (name: LongName | undefined, site: Site): DnsService | undefined =>
  name?.services.find((service) => service.name === site.service);

/** Differs whenever a service is given another directory, or its folder is published with a change. */
export const revisionOf = (service: DnsService | undefined): string =>
  service ? `${service.directoryId}.${service.edition ?? 0}` : '';

export async function findName(reader: StoreReader, name: string): Promise<LongName | undefined> {
  const found = await LONG_NAMES.get(reader, digest(name));
  // A name with no account has only folders, though format 1 gave them no edition.
  return found?.account === null
    ? { ...found, services: found.services.map((service) => ({ ...service, edition: service.edition ?? 0 })) }
    : found;
}

export const allNames = (reader: StoreReader): Promise<LongName[]> => LONG_NAMES.list(reader);

export const namesOfAccount = (reader: StoreReader, account: string): Promise<string[]> =>
  NAMES_BY_ACCOUNT.list(reader, indexId(account));

/** The changes of one name take turns. */
export const editName = (
  { store, clock }: Dependencies,
  name: string,
  work: (tree: TreeEditor) => Promise<void>,
): Promise<void> => store.transact(`long name ${name}`, (transaction) => work(new TreeEditor(transaction, clock())));

/** Stores a name as `next`, or frees it. The index by account follows, and a folder goes with its service. */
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
