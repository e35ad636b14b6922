import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import nacl from 'tweetnacl';
import { expect, test } from 'vitest';
import type { CoinRecord } from '../../examples/wallet/wallet.js';
import { fromRecordJson, signingBytes } from '../../src';
import { scratchFolder } from '../support/scratch';
import { base64Of, EXAMPLES, startWallets } from './network';

/** A receipt from a launcher that has since closed. */
async function getReceipt() {
  const { alice, bob, launcher } = await startWallets();
  await alice.mint();
  const { address } = await bob.requestPayment();
  await alice.pay(address, { wantsReceipt: true });
  await bob.refresh();
  const { receipt, coin, from } = (await alice.refresh()).payments[0]!;
  await launcher.close();
  return { receipt: receipt!, coin, from, address };
}

function runVerifier(receipt: CoinRecord) {
  const file = join(scratchFolder(), 'receipt.json');
  writeFileSync(file, JSON.stringify(receipt));
  return spawnSync(process.execPath, [join(EXAMPLES, 'verify-receipt.mjs'), file], { encoding: 'utf8' });
}

test("tweetnacl finds the receiver's and the payer's signatures on a receipt", async () => {
  const { receipt, from, address } = await getReceipt();
  const record = fromRecordJson(receipt);
  const signers = record.signatures
    .filter(({ publicKey, signature }) => nacl.sign.detached.verify(signingBytes(record), signature, publicKey))
    .map(({ publicKey }) => publicKey.toString('hex'));
  expect(signers).toEqual([address, from]);
});

test('verify-receipt.mjs names the coin and the address that accepted it', async () => {
  const { receipt, coin, address } = await getReceipt();
  expect(runVerifier(receipt)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`genuine.*${coin}.*to +${address}`, 's')),
  });
});

test.each<[string, (receipt: CoinRecord) => Partial<CoinRecord>, string]>([
  ['another coin', () => ({ address: base64Of('ab'.repeat(32)) }), 'a signature is false'],
  ['another content', () => ({ content: btoa('A button') }), 'not a transfer of a play coin'],
  ["only the payer's signature", ({ signatures }) => ({ signatures: signatures.slice(1) }), 'receiver did not sign'],
  ["only the receiver's signature", ({ signatures }) => ({ signatures: signatures.slice(0, 1) }), "payer's is missing"],
])('verify-receipt.mjs refuses a receipt with %s', async (_name, change, reason) => {
  const { receipt } = await getReceipt();
  expect(runVerifier({ ...receipt, ...change(receipt) })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});
