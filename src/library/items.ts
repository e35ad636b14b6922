import { loadCrypto, loadNacl } from '../config/crypto';
import { unseal } from '../core/crypto/cipher';
import { type DataId, expectKind } from '../core/data-id';
import type { AppendableRecord } from '../core/records/appendable';
import { checkAppend, reservedSize } from '../core/records/appendable-rules';
import { genuineItem, type Item, prepareAppend } from '../core/records/item';
import { hasKey } from '../core/records/ownership';
import { runRule } from '../core/records/rule';
import { asBoxKeys, asDataId, asSignKeys, type SecretKeys } from './arguments';

/** The record with an item appended by this key pair, unless it has it. Throws the `LauncherError` that a store would. */
export function append(record: AppendableRecord, dataId: DataId, keys: SecretKeys): AppendableRecord {
  expectKind(record, 'public-appendable', 'private-appendable');
  const crypto = loadCrypto();
  const request = prepareAppend(crypto, record, asDataId(dataId, 'dataId'), asSignKeys(keys, 'keys'));
  const isLive = hasKey(record.data, request.item);
  runRule(crypto.nacl, checkAppend({ head: record, size: reservedSize(record) }, request, isLive));
  return isLive ? record : { ...record, data: [...record.data, request.item] };
}

/** The live items. One that is forged, or sealed to other keys than `boxKeys`, is `undefined`. */
export function itemsOf(record: AppendableRecord, boxKeys?: SecretKeys): (Item | undefined)[] {
  expectKind(record, 'public-appendable', 'private-appendable');
  const nacl = loadNacl();
  const recipient = boxKeys && asBoxKeys(boxKeys, 'boxKeys');
  return record.data.map((stored) => {
    const bytes = record.encryptKey ? recipient && unseal(nacl, stored, recipient) : stored;
    return runRule(nacl, genuineItem(record, bytes));
  });
}
