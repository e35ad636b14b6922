import * as safe from '../../src';
import { CHUNK_BYTES, DATA_MAP, type DataMap, encryptChunk } from '../../src/core/chunk';
import { serialiseImmutable } from '../../src/core/content';
import { EMPTY, encode } from '../../src/core/encoding';
import { type Client, handleFrom } from './launcher';
import { bytesOf, keysOf, nacl, signers } from './records';

function mapOf(content: Buffer): DataMap {
  const starts = Array.from({ length: Math.ceil(content.length / CHUNK_BYTES) }, (_, n) => n * CHUNK_BYTES);
  return starts.map((start) => encryptChunk(nacl, content.subarray(start, start + CHUNK_BYTES)).ref);
}

const chunked = (map: DataMap) => ({ cipher: 'plain', chunked: true, bytes: encode(DATA_MAP.write, map) }) as const;

const outcome = ({ status, text }: { status: number; text: string }) => ({ status, text });

/** What a caller learns by reading made-up drafts that point to `guess`, alone or after some `known` content. */
export async function guessByDrafts(client: Client, guess: Buffer, known = Buffer.alloc(70_000)) {
  const map = mapOf(guess);
  const blank = safe.createStructuredData({ name: bytesOf('guess'), owners: keysOf(signers(1)), typeTag: 501 });
  const read = async (fields: object, dataVersion = '') => {
    const draft = await handleFrom(
      client.post('/structured-data/deserialise').send(safe.serialise({ ...blank, ...fields })),
    );
    return outcome(await client.get(`/structured-data/${draft}/${dataVersion}`));
  };
  return [
    await read({ content: chunked(map) }),
    await read({ content: chunked(map.map((ref) => ({ ...ref, size: 70_000 }))) }),
    await read({ content: chunked([...mapOf(known), ...map]) }),
    await read({ history: { length: 1, roots: map.slice(0, 1) } }, '0'),
  ];
}

/** The status of asking for `guess` as plain immutable data. */
export async function guessByDataId(client: Client, guess: Buffer) {
  const { id } = serialiseImmutable({ content: chunked(mapOf(guess)), salt: EMPTY });
  const dataId = await handleFrom(client.post('/data-id').send(safe.serialiseDataId(id)));
  return (await client.get(`/immutable-data/reader/${dataId}`)).status;
}
