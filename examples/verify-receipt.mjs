// Checks a receipt from the wallet, with no launcher and no network: node examples/verify-receipt.mjs FILE

import { readFileSync } from 'node:fs';
import { fromRecordJson, verify } from 'safe-launcher-emulator';
import { isCoin } from './wallet/coin.js';

function describeReceipt(json) {
  const record = fromRecordJson(json);
  const [receiver] = record.owners;
  const [payer] = record.previousOwners;
  if (!isCoin(json) || record.previousOwners.length !== 1) throw new Error('it is not a transfer of a play coin');
  if (!verify(record)) throw new Error("a signature is false, or the payer's is missing");
  // A transfer is valid without its receiver's signature. That signature is what makes it a receipt.
  if (!record.signatures.some(({ publicKey }) => publicKey.equals(receiver))) {
    throw new Error('the receiver did not sign it');
  }
  const [coin, from, to] = [record.name, payer, receiver].map((bytes) => bytes.toString('hex'));
  return `The receipt is genuine.\n  coin ${coin}, version ${record.version}\n  from ${from}\n  to   ${to}`;
}

try {
  const [file] = process.argv.slice(2);
  if (!file) throw new Error('name its file as the first argument');
  console.log(describeReceipt(JSON.parse(readFileSync(file, 'utf8'))));
} catch (error) {
  console.error(`The receipt does not verify: ${error.message}`);
  process.exitCode = 1;
}
