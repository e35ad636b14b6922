import { base64, jsonInteger } from '../../core/encoding';
import { isError, LauncherError } from '../../core/errors';
import type { AppendableRecord } from '../../core/records/appendable';
import { liveEntries, type MutableRecord } from '../../core/records/mutable';
import { showUser } from '../../core/records/mutable-rules';
import { dataVersionLength, type StructuredRecord } from '../../core/records/structured';
import { type ByteSource, headOf, sourceOfBytes } from '../data/byte-source';
import type { Services } from '../index';
import type { AppendableDetail, ContentPreview, MutableDetail, StructuredDetail } from './record-types';

const CONTENT_HEAD_BYTES = 64 * 1024;
const LISTED_HEAD_BYTES = 4 * 1024;
const LISTED_ITEMS = 100;

/** A record may point to anything, or to nothing, and that must not hide the rest of it. */
async function preview(opening: ByteSource | Promise<ByteSource>, length: number): Promise<ContentPreview> {
  try {
    const source = await opening;
    return { state: 'plain', size: source.size, head: base64(await headOf(source, length)) };
  } catch (error) {
    if (!(error instanceof LauncherError)) throw error;
    return { state: isError(error, 'OperationForbiddenForApp') ? 'encrypted' : 'unavailable' };
  }
}

export async function structuredDetail(
  { structured }: Services,
  record: StructuredRecord,
  dataVersion: number | undefined,
): Promise<StructuredDetail> {
  const content = dataVersion === undefined ? record.content : await structured.contentAt(record, dataVersion);
  return {
    content: await preview(structured.read(undefined, { record: { ...record, content } }), CONTENT_HEAD_BYTES),
    dataVersionLength: dataVersionLength(record) ?? null,
  };
}

export async function appendableDetail({ appendable }: Services, record: AppendableRecord): Promise<AppendableDetail> {
  const items: AppendableDetail['items'][number][] = [];
  for (const [index, item] of [...(await appendable.items(undefined, record)).entries()].slice(-LISTED_ITEMS)) {
    const content = await preview(appendable.follow(undefined, record, index), LISTED_HEAD_BYTES);
    items.push({ index, signKey: item ? base64(item.publicKey) : null, content });
  }
  return {
    filterType: record.filter.type,
    filterKeys: record.filter.keys.map(base64),
    dataLength: record.data.length,
    deletedDataLength: record.deletedData.length,
    items,
  };
}

export const mutableDetail = async (record: MutableRecord): Promise<MutableDetail> => ({
  permissions: record.permissions.map(({ user, allow, deny }) => ({
    user: showUser(user),
    allow: [...allow],
    deny: [...deny],
  })),
  entries: await Promise.all(
    liveEntries(record).map(async ({ key, version, owners, content }) => ({
      key,
      version: jsonInteger(version),
      signKeys: owners.map(base64),
      content: await preview(sourceOfBytes(content), LISTED_HEAD_BYTES),
    })),
  ),
});
