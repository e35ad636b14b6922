import { KEY_BYTES, type Nacl } from './nacl';

/**
 * Returns a `Nacl` for one write, which remembers the signatures that it makes and skips verifying them. The message,
 * the key and the signature must all match exactly: anything else is verified in full. Sign only with valid key pairs.
 */
export function withFreshSignatures(nacl: Nacl): Nacl {
  // These are copies, so that bytes which the caller changes later are not mistaken for the signed ones.
  const ownSignatures: Record<'message' | 'signature' | 'publicKey', Buffer>[] = [];
  return {
    ...nacl,
    sign(message, secretKey) {
      const signature = nacl.sign(message, secretKey);
      const publicKey = Buffer.from(secretKey.subarray(KEY_BYTES));
      ownSignatures.push({ message: Buffer.from(message), signature: Buffer.from(signature), publicKey });
      return signature;
    },
    verify: (message, signature, publicKey) =>
      ownSignatures.some(
        (own) => own.signature.equals(signature) && own.publicKey.equals(publicKey) && own.message.equals(message),
      ) || nacl.verify(message, signature, publicKey),
  };
}
