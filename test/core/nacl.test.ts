import { createHash } from 'node:crypto';
import fc from 'fast-check';
import sodium from 'sodium-native';
import tweetnacl from 'tweetnacl';
import { describe, expect, test } from 'vitest';
import { loadNacl } from '../../src/config/crypto';
import { decrypt, encrypt, seal, unseal } from '../../src/core/crypto/cipher';
import type { Nacl } from '../../src/core/crypto/nacl';
import { bytesOf, crypto, signer } from '../support/records';

const native = loadNacl('native');
const portable = loadNacl('portable');

/** tweetnacl takes tens of milliseconds for each operation on the curve. */
const FEW = { numRuns: 6 };

const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length }).map((a) => Buffer.from(a));
const anyMessage = fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array));
const hex = (text: string) => Buffer.from(text, 'hex');

/** What both implementations give, having checked that it is the same. */
function agreed<T>(operation: (nacl: Nacl) => T) {
  const result = operation(native);
  expect(operation(portable)).toEqual(result);
  return result;
}

const PRIME = 2n ** 255n - 19n;
const ORDER = 2n ** 252n + 27742317777372353535851937790883648493n;
const toInteger = (encoded: Buffer) => BigInt(`0x${Buffer.from(encoded).reverse().toString('hex')}`);
const toBytes = (integer: bigint) => hex(integer.toString(16).padStart(64, '0')).reverse();

/** The binding has these, and its published types do not. */
const curve = sodium as unknown as Record<
  'crypto_core_ed25519_add' | 'crypto_scalarmult_ed25519_base_noclamp',
  (...buffers: Buffer[]) => void
>;

function add(p: Buffer, q: Buffer) {
  const sum = Buffer.alloc(32);
  curve.crypto_core_ed25519_add(sum, p, q);
  return sum;
}

function timesBase(scalar: bigint) {
  const point = Buffer.alloc(32);
  curve.crypto_scalarmult_ed25519_base_noclamp(point, toBytes(scalar));
  return point;
}

const IDENTITY = toBytes(1n);
const ORDER_8 = hex('26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05');
const SMALL_ORDER = Array.from({ length: 7 }).reduce<Buffer[]>(
  (all) => [...all, add(all.at(-1)!, ORDER_8)],
  [IDENTITY],
);
const NON_CANONICAL = [PRIME, PRIME + 1n, PRIME + 2n ** 255n, 1n + 2n ** 255n, PRIME - 1n + 2n ** 255n].map(toBytes);

/** Signs as Ed25519 does, but with whatever points it is given in place of the true key and commitment. */
function signWithPoints(message: Buffer, secret: bigint, publicKey: Buffer, nonce: bigint, commitment: Buffer) {
  const challenge = toInteger(createHash('sha512').update(commitment).update(publicKey).update(message).digest());
  return Buffer.concat([commitment, toBytes((nonce + challenge * secret) % ORDER)]);
}

const messages = (count: number) => Array.from({ length: count }, (_, number) => Buffer.from(`message ${number}`));

describe('signatures', () => {
  test('the two implementations are different ones', () => {
    expect([native.name, portable.name]).toEqual(['native', 'portable']);
  });

  test('the first test vector of RFC 8032 holds', () => {
    const seed = hex('9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60');
    const { publicKey, secretKey } = agreed((nacl) => nacl.signKeyPair(seed));
    expect(publicKey).toEqual(hex('d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a'));
    const signature = agreed((nacl) => nacl.sign(Buffer.alloc(0), secretKey));
    expect(signature.toString('hex')).toMatch(/^e5564300c360ac72.*655141438e7a100b$/);
    expect(agreed((nacl) => nacl.verify(Buffer.alloc(0), signature, publicKey))).toBe(true);
  });

  test('their keys and signatures are those of tweetnacl', () => {
    const property = fc.property(bytes(32), anyMessage, (seed, message) => {
      const secretKey = Buffer.from(tweetnacl.sign.keyPair.fromSeed(seed).secretKey);
      expect(agreed((nacl) => nacl.signKeyPair(seed)).secretKey).toEqual(secretKey);
      expect(agreed((nacl) => nacl.sign(message, secretKey))).toEqual(
        Buffer.from(tweetnacl.sign.detached(message, secretKey)),
      );
    });
    fc.assert(property, FEW);
  });

  test('both make the same keys and signatures, and refuse one with a bit flipped', () => {
    fc.assert(
      fc.property(bytes(32), anyMessage, fc.nat(511), (seed, message, bit) => {
        const { publicKey, secretKey } = agreed((nacl) => nacl.signKeyPair(seed));
        const signature = agreed((nacl) => nacl.sign(message, secretKey));
        expect(agreed((nacl) => nacl.verify(message, signature, publicKey))).toBe(true);
        signature[bit >> 3]! ^= 1 << (bit & 7);
        expect(agreed((nacl) => nacl.verify(message, signature, publicKey))).toBe(false);
      }),
      FEW,
    );
  });

  test.each([Buffer.alloc(32), ...SMALL_ORDER, ...NON_CANONICAL].map((key) => key.toString('hex')))(
    'no forgery passes under the key %s',
    (key) => {
      const forgeries = [Buffer.alloc(64), Buffer.concat([timesBase(5n), toBytes(5n)])];
      for (const message of messages(24)) {
        for (const forgery of forgeries) expect(agreed((nacl) => nacl.verify(message, forgery, hex(key)))).toBe(false);
      }
    },
  );

  test('a signature whose scalar is not reduced is refused', () => {
    const message = bytesOf('message');
    const { publicKey, secretKey } = signer(0);
    const signature = native.sign(message, secretKey);
    signature.set(toBytes(toInteger(signature.subarray(32)) + ORDER), 32);
    expect(agreed((nacl) => nacl.verify(message, signature, publicKey))).toBe(false);
  });

  test('a signature whose commitment is the identity is refused', () => {
    const message = bytesOf('message');
    const key = timesBase(7n);
    const signature = signWithPoints(message, 7n, key, 0n, IDENTITY);
    expect(agreed((nacl) => nacl.verify(message, signature, key))).toBe(false);
  });

  test.each([
    ['key', add(timesBase(7n), ORDER_8), timesBase(11n)],
    ['commitment', timesBase(7n), add(timesBase(11n), ORDER_8)],
    ['key and commitment', add(timesBase(7n), SMALL_ORDER[4]!), add(timesBase(11n), SMALL_ORDER[4]!)],
  ])('both give one verdict on a %s of mixed order', (_, key, commitment) => {
    for (const message of messages(10)) {
      const signature = signWithPoints(message, 7n, key, 11n, commitment);
      expect(portable.verify(message, signature, key)).toBe(native.verify(message, signature, key));
    }
  });

  test('both refuse random keys and signatures, on the curve or off it', () => {
    fc.assert(
      fc.property(bytes(32), bytes(32), (key, commitment) => {
        const signature = Buffer.concat([commitment, toBytes(3n)]);
        expect(agreed((nacl) => nacl.verify(key, signature, key))).toBe(false);
      }),
      FEW,
    );
  });

  test('a key or a signature of the wrong length is false, not an error', () => {
    const message = bytesOf('message');
    const { publicKey, secretKey } = signer(0);
    const signature = native.sign(message, secretKey);
    expect(agreed((nacl) => nacl.verify(message, Buffer.concat([signature, hex('00')]), publicKey))).toBe(false);
    expect(agreed((nacl) => nacl.verify(message, signature.subarray(1), publicKey))).toBe(false);
    expect(agreed((nacl) => nacl.verify(message, signature, publicKey.subarray(1)))).toBe(false);
  });
});

describe('boxes', () => {
  test('both make the same secretboxes, and open only whole ones', () => {
    fc.assert(
      fc.property(anyMessage, bytes(24), bytes(32), fc.nat(), (message, nonce, key, place) => {
        const box = agreed((nacl) => nacl.secretbox(message, nonce, key));
        expect(agreed((nacl) => nacl.openSecretbox(box, nonce, key))).toEqual(message);
        expect(agreed((nacl) => nacl.openSecretbox(box.subarray(0, place % box.length), nonce, key))).toBeUndefined();
        box[place % box.length]! ^= 1;
        expect(agreed((nacl) => nacl.openSecretbox(box, nonce, key))).toBeUndefined();
      }),
    );
  });

  test('both make the same boxes, and open only whole ones', () => {
    fc.assert(
      fc.property(anyMessage, bytes(24), bytes(32), bytes(32), (message, nonce, ours, theirs) => {
        const sender = agreed((nacl) => nacl.boxKeyPair(ours));
        const box = agreed((nacl) => nacl.box(message, nonce, native.boxKeyPair(theirs).publicKey, ours))!;
        expect(agreed((nacl) => nacl.openBox(box, nonce, sender.publicKey, theirs))).toEqual(message);
        expect(agreed((nacl) => nacl.openBox(box.subarray(1), nonce, sender.publicKey, theirs))).toBeUndefined();
      }),
      FEW,
    );
  });

  test.each([
    ...[0n, 1n, PRIME - 1n, PRIME, PRIME + 1n, 2n ** 255n].map((u) => toBytes(u).toString('hex')),
    'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800',
    '5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157',
  ])('no box is made or opened with the small-order key %s', (key) => {
    const message = bytesOf('message');
    const nonce = Buffer.alloc(24);
    const secret = bytesOf('secret');
    expect(agreed((nacl) => nacl.box(message, nonce, hex(key), secret))).toBeUndefined();
    expect(agreed((nacl) => nacl.openBox(message, nonce, hex(key), secret))).toBeUndefined();
    expect(() => seal(crypto, message, hex(key))).toThrow(/small order/);
  });

  test('both take a box key that is not reduced as its residue', () => {
    const box = (key: bigint) => agreed((nacl) => nacl.box(hex('01'), Buffer.alloc(24), toBytes(key), bytesOf('s')));
    expect([box(PRIME + 9n), box(2n ** 255n + 9n)]).toEqual([box(9n), box(9n)]);
  });

  test.each([
    [native, portable],
    [portable, native],
  ])('what one encrypts or seals, the other opens with the right key alone (%#)', (writer, reader) => {
    const message = bytesOf('m');
    const keys = native.boxKeyPair(bytesOf('a'));
    const other = native.boxKeyPair(bytesOf('b'));
    const encrypted = encrypt({ ...crypto, nacl: writer }, message, keys.secretKey);
    const sealed = seal({ ...crypto, nacl: writer }, message, keys.publicKey);
    expect([decrypt(reader, encrypted, keys.secretKey), unseal(reader, sealed, keys)]).toEqual([message, message]);
    expect(decrypt(reader, encrypted, other.secretKey) ?? unseal(reader, sealed, other)).toBeUndefined();
    expect(decrypt(reader, hex('01'), keys.secretKey) ?? unseal(reader, hex('01'), keys)).toBeUndefined();
  });
});
