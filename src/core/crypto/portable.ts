import { createPrivateKey, createPublicKey, type JsonWebKey, sign, verify } from 'node:crypto';
import tweetnacl from 'tweetnacl';
import { asBuffer } from '../encoding';
import { KEY_BYTES, type KeyPair, type Nacl, SIGNATURE_BYTES } from './nacl';

const FIELD_PRIME = 2n ** 255n - 19n;
const GROUP_ORDER = 2n ** 252n + 27742317777372353535851937790883648493n;
const ORDER_8_Y = 2707385501144840649318225287225658788936804267575313519463743609750303402022n;

/** The y coordinates of the eight Ed25519 points of order 1, 2, 4 and 8. */
const SMALL_ORDER_Y = [1n, FIELD_PRIME - 1n, 0n, ORDER_8_Y, FIELD_PRIME - ORDER_8_Y];

const littleEndian = (bytes: Buffer): bigint => BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);

function isAcceptablePoint(encoded: Buffer): boolean {
  const y = BigInt.asUintN(255, littleEndian(encoded));
  return y < FIELD_PRIME && !SMALL_ORDER_Y.includes(y);
}

/**
 * OpenSSL accepts forgeries under a small-order key, such as the all-zero "no owner" key, and may accept non-canonical
 * encodings of a key or signature. libsodium refuses these inputs before it verifies, and so must we.
 */
const isWellFormed = (signature: Buffer, publicKey: Buffer): boolean =>
  signature.length === SIGNATURE_BYTES &&
  publicKey.length === KEY_BYTES &&
  isAcceptablePoint(publicKey) &&
  isAcceptablePoint(signature.subarray(0, 32)) &&
  littleEndian(signature.subarray(32)) < GROUP_ORDER;

/** With a small-order key the shared secret is zero, and anyone could open the box. */
const sharesSecret = (publicKey: Buffer, secretKey: Buffer): boolean =>
  tweetnacl.scalarMult(secretKey, publicKey).some((byte) => byte !== 0);

const ifOpened = (message: Uint8Array | null): Buffer | undefined => (message ? asBuffer(message) : undefined);

const asKeyPair = ({ publicKey, secretKey }: Record<keyof KeyPair, Uint8Array>): KeyPair => ({
  publicKey: asBuffer(publicKey),
  secretKey: asBuffer(secretKey),
});

/** The DER bytes that precede an Ed25519 seed in PKCS #8. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

/** Node imports a key many times faster from a JWK than from DER, but a JWK needs the public key. */
const jwkOf = (publicKey: Buffer, seed?: Buffer): { format: 'jwk'; key: JsonWebKey } => ({
  format: 'jwk',
  key: { kty: 'OKP', crv: 'Ed25519', x: publicKey.toString('base64url'), d: seed?.toString('base64url') },
});

/** NaCl without a native addon: Node's own OpenSSL for signatures, and tweetnacl for boxes. */
export const portableNacl: Nacl = {
  name: 'portable',

  signKeyPair(seed) {
    const privateKey = createPrivateKey({ format: 'der', type: 'pkcs8', key: Buffer.concat([PKCS8_PREFIX, seed]) });
    const publicKey = Buffer.from(privateKey.export({ format: 'jwk' }).x ?? '', 'base64url');
    return { publicKey, secretKey: Buffer.concat([seed, publicKey]) };
  },

  sign: (message, secretKey) =>
    sign(null, message, createPrivateKey(jwkOf(secretKey.subarray(KEY_BYTES), secretKey.subarray(0, KEY_BYTES)))),

  verify: (message, signature, publicKey) =>
    isWellFormed(signature, publicKey) && verify(null, message, createPublicKey(jwkOf(publicKey)), signature),

  boxKeyPair: (secretKey) => asKeyPair(tweetnacl.box.keyPair.fromSecretKey(secretKey)),

  box: (message, nonce, publicKey, secretKey) =>
    sharesSecret(publicKey, secretKey) ? asBuffer(tweetnacl.box(message, nonce, publicKey, secretKey)) : undefined,

  openBox: (box, nonce, publicKey, secretKey) =>
    sharesSecret(publicKey, secretKey) ? ifOpened(tweetnacl.box.open(box, nonce, publicKey, secretKey)) : undefined,

  secretbox: (message, nonce, key) => asBuffer(tweetnacl.secretbox(message, nonce, key)),

  openSecretbox: (box, nonce, key) => ifOpened(tweetnacl.secretbox.open(box, nonce, key)),
};
