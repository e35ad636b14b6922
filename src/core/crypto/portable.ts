import tweetnacl from 'tweetnacl';
import { KEY_BYTES, type KeyPair, type Nacl, SIGNATURE_BYTES } from './nacl';

const FIELD_PRIME = 2n ** 255n - 19n;
const GROUP_ORDER = 2n ** 252n + 27742317777372353535851937790883648493n;
const ORDER_8_Y = 2707385501144840649318225287225658788936804267575313519463743609750303402022n;

/** The y coordinates of the eight Ed25519 points of order 1, 2, 4 and 8. */
const SMALL_ORDER_Y = [1n, FIELD_PRIME - 1n, 0n, ORDER_8_Y, FIELD_PRIME - ORDER_8_Y];

const littleEndian = (bytes: Buffer): bigint => BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);

function isSoundPoint(encoded: Buffer): boolean {
  const y = BigInt.asUintN(255, littleEndian(encoded));
  return y < FIELD_PRIME && !SMALL_ORDER_Y.includes(y);
}

/**
 * tweetnacl accepts forgeries under a small-order key, the all-zero "no owner" key among them, and accepts
 * several spellings of one signature. libsodium refuses these inputs before it verifies, and so must we.
 */
const isWellFormed = (signature: Buffer, publicKey: Buffer): boolean =>
  signature.length === SIGNATURE_BYTES &&
  publicKey.length === KEY_BYTES &&
  isSoundPoint(publicKey) &&
  isSoundPoint(signature.subarray(0, 32)) &&
  littleEndian(signature.subarray(32)) < GROUP_ORDER;

/** With a small-order key the shared secret is zero, and anyone could open the box. */
const sharesSecret = (publicKey: Buffer, secretKey: Buffer): boolean =>
  tweetnacl.scalarMult(secretKey, publicKey).some((byte) => byte !== 0);

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const ifOpened = (message: Uint8Array | null): Buffer | undefined => (message ? asBuffer(message) : undefined);

const asKeyPair = ({ publicKey, secretKey }: Record<keyof KeyPair, Uint8Array>): KeyPair => ({
  publicKey: asBuffer(publicKey),
  secretKey: asBuffer(secretKey),
});

/** NaCl in plain JavaScript. */
export const portableNacl: Nacl = {
  name: 'portable',

  signKeyPair: (seed) => asKeyPair(tweetnacl.sign.keyPair.fromSeed(seed)),

  sign: (message, secretKey) => asBuffer(tweetnacl.sign.detached(message, secretKey)),

  verify: (message, signature, publicKey) =>
    isWellFormed(signature, publicKey) && tweetnacl.sign.detached.verify(message, signature, publicKey),

  boxKeyPair: (secretKey) => asKeyPair(tweetnacl.box.keyPair.fromSecretKey(secretKey)),

  box: (message, nonce, publicKey, secretKey) =>
    sharesSecret(publicKey, secretKey) ? asBuffer(tweetnacl.box(message, nonce, publicKey, secretKey)) : undefined,

  openBox: (box, nonce, publicKey, secretKey) =>
    sharesSecret(publicKey, secretKey) ? ifOpened(tweetnacl.box.open(box, nonce, publicKey, secretKey)) : undefined,

  secretbox: (message, nonce, key) => asBuffer(tweetnacl.secretbox(message, nonce, key)),

  openSecretbox: (box, nonce, key) => ifOpened(tweetnacl.secretbox.open(box, nonce, key)),
};
