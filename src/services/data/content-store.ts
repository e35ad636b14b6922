import { CHUNK_BYTES, type ChunkedContent, DATA_MAP, type DataMap, sizeOfChunks } from '../../core/chunk';
import type { Content } from '../../core/content';
import { type Cipher, decrypt, encrypt, PLAIN, seal } from '../../core/crypto/cipher';
import { decode, encode } from '../../core/encoding';
import { isError, LauncherError } from '../../core/errors';
import type { App, AppKeys } from '../../core/identity';
import type { Draft } from '../../core/records/draft';
import type { OwnedRecord } from '../../core/records/owned';
import { invalidSuccessor } from '../../core/records/ownership';
import type { StructuredRecord } from '../../core/records/structured';
import type { Scope } from '../../core/scope';
import { noSuchContent } from '../../store/content/chunks';
import { leaseExpired } from '../../store/content/leases';
import { blobExists, findBlob } from '../../store/content/links';
import { hashOfContent } from '../../store/content/record-blobs';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import type { Keyring } from '../identity/keyring';
import type { SameIdApps } from '../identity/same-id-apps';
import { type ByteSource, readFirstBytes, sourceOfBytes } from './byte-source';

/** Larger content is chunked. This leaves room for a history and a fully signed transfer from 64 owners to 64. */
export const MAX_INLINE_BYTES = 64 * 1024;

/**
 * A launcher chunks only large content, and fills every chunk but the last. A data map of any other shape was made up,
 * perhaps to find out whether some content is stored, so it gets the same error as missing content.
 */
function checkImportedDataMap(map: DataMap): void {
  const isShort = map.length > 0 && sizeOfChunks(map) <= MAX_INLINE_BYTES;
  if (isShort || map.slice(0, -1).some(({ size }) => size !== CHUNK_BYTES)) throw noSuchContent();
}

export function requireApp(app: App | undefined): App {
  if (app) return app;
  throw new LauncherError('OperationForbiddenForApp', 'This is encrypted: send the token of the app that can read it.');
}

interface Decrypted {
  readonly bytes: Buffer;
  readonly cipher: Cipher;
}

/** Encrypts the content of records and immutable values when it is written, and decrypts it when it is read. */
export class ContentStore {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly keyring: Keyring,
    private readonly sameIdApps: SameIdApps,
  ) {}

  inline(app: App | undefined, bytes: Buffer, cipher: Cipher): Content {
    return { cipher: cipher.kind, chunked: false, bytes: this.encrypt(app, bytes, cipher) };
  }

  /** Only the data map is encrypted with `cipher`, since the chunks cannot be read without the keys in the map. */
  chunked(app: App | undefined, chunks: DataMap, cipher: Cipher): Content {
    return { cipher: cipher.kind, chunked: true, bytes: this.encrypt(app, encode(DATA_MAP.write, chunks), cipher) };
  }

  /** Opens a record's content, which stays readable until the scope closes. */
  async open(app: App | undefined, content: Content, scope: Scope, isImported = false): Promise<ByteSource> {
    if (!content.chunked) {
      return sourceOfBytes(content.cipher === 'plain' ? content.bytes : (await this.decrypt(app, content)).bytes);
    }
    const chunks = await this.dataMapOf(app, content);
    if (isImported) checkImportedDataMap(chunks);
    const blob = await findBlob(this.dependencies.store, hashOfContent(content));
    try {
      if (blob !== undefined) return await this.openBlob(blob, chunks, scope);
    } catch (error) {
      // The blob has just been freed, but an earlier store format may have the same chunks outside any blob.
      if (!isError(error, 'NoSuchData')) throw error;
    }
    await this.dependencies.chunks.checkOutsideBlobs(chunks);
    return this.sourceOf({ blob: undefined, chunks });
  }

  /** Throws `NoSuchData` if the blob was freed. A single chunk is read at once, which is cheaper than a hold. */
  async openBlob(blob: string, chunks: DataMap, scope: Scope): Promise<ByteSource> {
    const source = this.sourceOf({ blob, chunks });
    if (chunks.length <= 1) return sourceOfBytes(await readFirstBytes(source, source.size));
    await this.dependencies.holds.acquire([blob], scope);
    return source;
  }

  async dataMapOf(app: App | undefined, content: Content): Promise<DataMap> {
    return decode(DATA_MAP.read, (await this.decrypt(app, content)).bytes);
  }

  sourceOf({ blob, chunks }: ChunkedContent): ByteSource {
    return {
      size: sizeOfChunks(chunks),
      read: (start, end) => this.dependencies.chunks.read(chunks, start, end, blob),
    };
  }

  /** Refuses a draft whose chunks are missing from the store, as this transaction sees it. */
  async checkDraft(
    transaction: Transaction,
    app: App,
    { record, isImported, hold }: Draft<OwnedRecord>,
  ): Promise<void> {
    for (const blob of hold?.blobs ?? []) if (!(await blobExists(transaction, blob))) throw leaseExpired();
    if (isImported && record.kind === 'structured') await this.checkChunksExist(transaction, app, record);
  }

  /** Refuses an imported record that points to missing chunks. Content that the app cannot decrypt is not checked. */
  async checkChunksExist(transaction: Transaction, app: App, { content, history }: StructuredRecord): Promise<void> {
    const { chunks, histories } = this.dependencies;
    try {
      await histories.check(transaction, history);
      if (!content.chunked) return;
      const map = await this.dataMapOf(app, content);
      checkImportedDataMap(map);
      const blob = await findBlob(transaction, hashOfContent(content));
      for (const ref of map) await chunks.get(ref, blob);
    } catch (error) {
      if (isError(error, 'NoSuchData')) throw invalidSuccessor(error.message);
      if (!isError(error, 'SymmetricDecipherFailure', 'UnsuccessfulEncodeDecode')) throw error;
    }
  }

  /** Returns the cipher of `content`, so that an update can reuse it. Throws unless the app can decrypt the content. */
  async cipherOf(app: App, content: Content): Promise<Cipher> {
    return (await this.decrypt(app, content)).cipher;
  }

  private encrypt(app: App | undefined, bytes: Buffer, cipher: Cipher): Buffer {
    const { crypto } = this.dependencies;
    if (cipher.kind === 'symmetric') return encrypt(crypto, bytes, requireApp(app).secretKey);
    return cipher.kind === 'asymmetric' ? seal(crypto, bytes, cipher.publicKey) : bytes;
  }

  private async decrypt(app: App | undefined, content: Content): Promise<Decrypted> {
    if (content.cipher === 'plain') return { bytes: content.bytes, cipher: PLAIN };
    const reader = requireApp(app);
    const decrypted = await this.tryDecrypt(reader, content);
    if (decrypted) return decrypted;
    const error = new LauncherError(
      'SymmetricDecipherFailure',
      'The stored content is encrypted for another app: send the token of that app and account.',
    );
    throw await this.sameIdApps.explain(reader, error, (other) => this.tryDecrypt(other, content));
  }

  private async tryDecrypt(app: AppKeys, { cipher, bytes }: Content): Promise<Decrypted | undefined> {
    if (cipher === 'symmetric') {
      const message = decrypt(this.dependencies.crypto.nacl, bytes, app.secretKey);
      return message && { bytes: message, cipher: { kind: cipher } };
    }
    const opened = await this.keyring.unsealerFor(app)(bytes);
    return opened && { bytes: opened.message, cipher: { kind: 'asymmetric', publicKey: opened.recipient } };
  }
}
