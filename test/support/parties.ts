import nacl from 'tweetnacl';
import type { AuthoriseOptions } from '../../src';
import { base64, type Network, startLauncher } from './launcher';

interface Identity {
  signKey: string;
  appSignKey: string;
  encryptKey: string;
}

/** An app's client, with its public keys in base64. */
export async function partyOf({ as }: Network, account: string, options?: AuthoriseOptions) {
  const client = await as(account, options);
  const { body } = await client.get('/v1/identity').expect(200);
  return { ...client, ...(body as Identity) };
}

export type Party = Awaited<ReturnType<typeof partyOf>>;

/** A launcher with the same app authorised for three accounts. */
export async function startWithParties(options?: Parameters<typeof startLauncher>[0]) {
  const network = await startLauncher(options);
  return {
    ...network,
    alice: await partyOf(network, 'alice'),
    bob: await partyOf(network, 'bob'),
    carol: await partyOf(network, 'carol'),
  };
}

/** A signing key whose secret half no launcher sees. Equal seeds give equal keys. */
export function outsideKey(seed: number) {
  const pair = nacl.sign.keyPair.fromSeed(Buffer.alloc(32, seed));
  const publicKey = base64(pair.publicKey);
  return {
    pair,
    publicKey,
    sign: (message: Uint8Array) => ({ publicKey, signature: base64(nacl.sign.detached(message, pair.secretKey)) }),
  };
}

export const NO_OWNER = base64(Buffer.alloc(32));
