import { loadCrypto, loadNacl } from '../config/crypto';
import { unseal } from '../core/crypto/cipher';
import { type DataId, expectKind } from '../core/data-id';
import type { AppendableRecord } from '../core/records/appendable';
import { checkAppend, reservedSize } from '../core/records/appendable-rules';
import { type Item, prepareAppend, verifiedItem } from '../core/records/item';
import { hasKey } from '../core/records/ownership';
import { runRule } from '../core/records/rule';
import { asBoxKeys, asDataId, asSignKeys, type SecretKeys } from './arguments';

/**
 * Returns a copy of the list with one more item, which points to `dataId` and is signed with `keys`. If the list
 * already has that item, it is returned unchanged. This throws what a store would, for example if the list's filter
 * excludes the key.
 *
 * @example
 * const longer = append(list, dataIdOf(record), bob);
 */
export function append(record: AppendableRecord, dataId: DataId, keys: SecretKeys): AppendableRecord {
  expectKind(record, 'public-appendable', 'private-appendable');
  const crypto = loadCrypto();
  const request = prepareAppend(crypto, record, asDataId(dataId, 'dataId'), asSignKeys(keys, 'keys'));
  const isLive = hasKey(record.data, request.item);
  runRule(crypto.nacl, checkAppend({ head: record, size: reservedSize(record) }, request, isLive));
  return isLive ? record : { ...record, data: [...record.data, request.item] };
}

/**
 * Returns the list's items, without the deleted ones. For a private list, pass the key pair of its `encryptKey` as
 * `boxKeys`. An item is `undefined` if its signature is forged, or if `boxKeys` cannot decrypt it.
 *
 * @example
 * const [item] = itemsOf(append(list, dataIdOf(record), bob));
 * assert.deepEqual(item?.publicKey, bob.publicKey);
 */
export function itemsOf(record: AppendableRecord, boxKeys?: SecretKeys): (Item | undefined)[] {
  expectKind(record, 'public-appendable', 'private-appendable');
  const nacl = loadNacl();
  const recipient = boxKeys && asBoxKeys(boxKeys, 'boxKeys');
  return record.data.map((stored) => {
    const bytes = record.encryptKey ? recipient && unseal(nacl, stored, recipient) : stored;
    return runRule(nacl, verifiedItem(record, bytes));
  });
}
