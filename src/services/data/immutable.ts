import { type DataMap, type PartialContent, sizeOfChunks } from '../../core/chunk';
import type { Cipher } from '../../core/crypto/cipher';
import { type DataId, expectKind, type ImmutableId } from '../../core/data-id';
import { EMPTY } from '../../core/encoding';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { NOTHING_WRITTEN } from '../../store/chunks';
import type { Foundation } from '../foundation';
import type { ByteSource, Upload } from './byte-source';
import type { Contents } from './contents';

const sizeOf = ({ chunks, tail }: PartialContent): number => sizeOfChunks(chunks) + tail.length;

/** Values of any size that never change, each at the hash of what is stored. */
export class ImmutableData {
  constructor(
    private readonly foundation: Foundation,
    private readonly contents: Contents,
  ) {}

  newWriter(): PartialContent {
    return NOTHING_WRITTEN;
  }

  write(writer: PartialContent, upload: Upload): Promise<PartialContent> {
    const { chunks, limits } = this.foundation;
    let size = sizeOf(writer);
    checkLimit(limits, 'maxFileBytes', size + (upload.declaredSize ?? 0), 'PayloadTooLarge');
    async function* withinLimit(): AsyncIterable<Buffer> {
      for await (const piece of upload.pieces) {
        checkLimit(limits, 'maxFileBytes', (size += piece.length), 'PayloadTooLarge');
        yield piece;
      }
    }
    return chunks.extend(writer, withinLimit());
  }

  async close(app: App | undefined, writer: PartialContent, cipher: Cipher, salt = EMPTY): Promise<ImmutableId> {
    const { chunks, vault } = this.foundation;
    return vault.putImmutable({ content: this.contents.chunked(app, await chunks.finish(writer), cipher), salt });
  }

  /** Writes and closes in one step. */
  async store(
    app: App | undefined,
    upload: Upload,
    cipher: Cipher,
    salt?: Buffer,
  ): Promise<{ id: ImmutableId; size: number }> {
    const writer = await this.write(this.newWriter(), upload);
    return { id: await this.close(app, writer, cipher, salt), size: sizeOf(writer) };
  }

  async newReader(app: App | undefined, id: DataId): Promise<DataMap> {
    const { content } = await this.foundation.vault.getImmutable(expectKind(id, 'immutable'));
    return this.contents.dataMapOf(app, content);
  }

  read(reader: DataMap): ByteSource {
    return this.contents.sourceOf(reader);
  }

  /** Opens a reader and reads, in one step. */
  async open(app: App | undefined, id: DataId): Promise<ByteSource> {
    return this.read(await this.newReader(app, id));
  }
}
