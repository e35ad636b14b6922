import { KEY_BYTES, type Nacl } from './nacl';

/**
 * A `Nacl` for one write, which knows its own signatures again and so need not verify them. The message, the key and the
 * signature must all be the same to the byte: anything else is verified in full. It must be given only sound key pairs.
 */
export function withFreshSignatures(nacl: Nacl): Nacl {
  // Copies, so that no later change to the caller's bytes can pass for what was signed.
  const made: Record<'message' | 'signature' | 'publicKey', Buffer>[] = [];
  return {
    ...nacl,
    sign(message, secretKey) {
      const signature = nacl.sign(message, secretKey);
      const publicKey = Buffer.from(secretKey.subarray(KEY_BYTES));
      made.push({ message: Buffer.from(message), signature: Buffer.from(signature), publicKey });
      return signature;
    },
    verify: (message, signature, publicKey) =>
      made.some(
        (own) => own.signature.equals(signature) && own.publicKey.equals(publicKey) && own.message.equals(message),
      ) || nacl.verify(message, signature, publicKey),
  };
}
