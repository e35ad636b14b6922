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
 * Returns the record with an item signed by `keys`, unless it has that item. Throws the same errors as a store.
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
 * Returns the live items. An item is `undefined` if it is forged, or if it is sealed and `boxKeys` cannot open it.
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
