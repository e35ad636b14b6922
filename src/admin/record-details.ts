import type {
  AppendableDetail,
  ContentPreview,
  MutableDetail,
  RecordDetail,
  RecordLocator,
  StructuredDetail,
} from '../../types/admin';
import { base64, jsonInteger } from '../core/encoding';
import { invalidField, isError, LauncherError } from '../core/errors';
import type { App } from '../core/identity';
import type { AppendableRecord } from '../core/records/appendable';
import { liveEntries, type MutableRecord } from '../core/records/mutable';
import { showUser } from '../core/records/mutable-rules';
import type { OwnedRecord } from '../core/records/owned';
import { dataVersionLength, type StructuredRecord } from '../core/records/structured';
import { Scope } from '../core/scope';
import { type ByteSource, readFirstBytes, sourceOfBytes } from '../services/data/byte-source';
import type { Services } from '../services/index';
import { isDecryptionError, type Decryptor, createDecryptor } from './actors';
import { makerOf, summarise } from './record-summary';

const CONTENT_PREVIEW_BYTES = 64 * 1024;
const ITEM_PREVIEW_BYTES = 4 * 1024;
const LISTED_ITEMS = 100;

const plainPreview = async (source: ByteSource, length: number, app?: App): Promise<ContentPreview> => ({
  state: 'plain',
  size: source.size,
  head: base64(await readFirstBytes(source, length)),
  ...(app && { openedAs: { account: app.account.name, app: app.info.id } }),
  ...(app?.site && { openedOnSite: app.site }),
});

/** Content that cannot be read is shown as such, so that it does not hide the rest of the record. */
function unreadable(error: unknown): ContentPreview {
  if (!(error instanceof LauncherError)) throw error;
  return { state: isDecryptionError(error) ? 'encrypted' : 'unavailable' };
}

const preview = (
  open: Decryptor,
  read: (app: App | undefined, scope: Scope) => Promise<ByteSource>,
  length: number,
): Promise<ContentPreview> =>
  Scope.run(async (scope) => {
    const [source, app] = await open((as) => read(as, scope));
    return plainPreview(source, length, app);
  });

async function structuredDetail(
  { structured }: Services,
  record: StructuredRecord,
  open: Decryptor,
  dataVersion: number | undefined,
): Promise<StructuredDetail> {
  const content = dataVersion === undefined ? record.content : await structured.contentAt(record, dataVersion);
  const read = (app: App | undefined, scope: Scope): Promise<ByteSource> =>
    structured.read(app, { record: { ...record, content } }, scope);
  const head = await preview(open, read, CONTENT_PREVIEW_BYTES).catch(async (error: unknown) => {
    // A newer version has freed this content. The caller tries again with that version.
    if (isError(error, 'NoSuchData') && (await structured.isReplaced(record))) throw error;
    return unreadable(error);
  });
  return { content: head, dataVersionLength: dataVersionLength(record) ?? null };
}

async function appendableDetail(
  { appendable }: Services,
  record: AppendableRecord,
  open: Decryptor,
  before: number | undefined,
): Promise<AppendableDetail> {
  if (before !== undefined && before < 0) throw invalidField('before', 'be an index, from 0');
  const items: AppendableDetail['items'][number][] = [];
  for (const index of [...record.data.keys()].slice(0, before).slice(-LISTED_ITEMS)) {
    const signKey = await open((app) => appendable.itemAt(app, record, 'data', index)).then(
      ([item]) => base64(item.publicKey),
      () => null,
    );
    const content = preview(open, (app, scope) => appendable.follow(app, record, index, scope), ITEM_PREVIEW_BYTES);
    items.push({ index, signKey, content: await content.catch(unreadable) });
  }
  return {
    filterType: record.filter.type,
    filterKeys: record.filter.keys.map(base64),
    dataLength: record.data.length,
    deletedDataLength: record.deletedData.length,
    items,
  };
}

const mutableDetail = async (record: MutableRecord): Promise<MutableDetail> => ({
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
      content: await plainPreview(sourceOfBytes(content), ITEM_PREVIEW_BYTES),
    })),
  ),
});

export async function detailOf(
  services: Services,
  record: OwnedRecord | MutableRecord,
  { dataVersion, decrypt, before }: RecordLocator,
): Promise<RecordDetail> {
  const maker = await makerOf(services, record);
  const summary = { ...(await summarise(services, record)), createdByIdentity: maker ?? null };
  const open = createDecryptor(services, maker, decrypt);
  if (record.kind === 'mutable') return { ...summary, mutable: await mutableDetail(record) };
  if (record.kind !== 'structured')
    return { ...summary, appendable: await appendableDetail(services, record, open, before) };
  return { ...summary, structured: await structuredDetail(services, record, open, dataVersion) };
}
