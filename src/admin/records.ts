import type { Readable } from 'node:stream';
import { type Cipher, PLAIN } from '../core/crypto/cipher';
import { type RecordId, recordId } from '../core/data-id';
import { invalidField } from '../core/errors';
import type { App, Writer } from '../core/identity';
import type { AppendableRecord } from '../core/records/appendable';
import { removeItems } from '../core/records/appendable-edits';
import type { MutableRecord } from '../core/records/mutable';
import type { OwnedRecord } from '../core/records/owned';
import { isCreatableTag, type StructuredRecord } from '../core/records/structured';
import { addressOfName } from '../core/spelling';
import { sourceOfBytes } from '../services/data/byte-source';
import type { Services } from '../services/index';
import { appOf, openerOf } from './actors';
import { checkAbsent, parseLocator, parsePrecondition, required, tagOf } from './record-options';
import { appendableDetail, mutableDetail, structuredDetail } from './record-details';
import type {
  ContentChange,
  ContentLocator,
  Encryption,
  NewRecord,
  RecordDetail,
  RecordLocator,
  RecordPage,
  RecordQuery,
  RecordSummary,
} from './record-types';
import { type ContentInput, streamOf, uploadOf, wholeOf } from '../services/data/uploads';

/** The operations of the admin API on records. */
export interface RecordAdmin {
  /** One page of the stored records, or of those that match. */
  records(query?: RecordQuery): Promise<RecordPage>;
  /** One stored record, with the start of whatever it holds. */
  record(locator: RecordLocator): Promise<RecordDetail>;
  /** The whole of one content. */
  readRecord(locator: ContentLocator): Promise<Readable>;
  /** Creates a record as an app would through `/v1`. */
  createRecord(record: NewRecord, content?: ContentInput): Promise<RecordSummary>;
  /** As an app: updates structured data, appends an item, or inserts or updates an entry. */
  writeRecord(change: ContentChange, content: ContentInput): Promise<RecordSummary>;
  /** As an app: deletes structured data, an item or an entry. */
  deleteRecord(change: ContentChange): Promise<RecordSummary>;
  /** Takes a record out of the store, whoever owns it, as if it had never been made. */
  removeRecord(locator: RecordLocator): Promise<void>;
}

export const cipherOf = (app: App, encryption: Encryption = 'NONE'): Cipher =>
  ({
    NONE: PLAIN,
    SYMMETRIC: { kind: 'symmetric' } as const,
    ASYMMETRIC: { kind: 'asymmetric', publicKey: app.boxKey.publicKey } as const,
  })[encryption];

/** Refuses a part that records of this kind do not have. */
function idOf(locator: ContentLocator): RecordId {
  const id = parseLocator(locator);
  const { key, index, dataVersion } = locator;
  if (id.kind === 'structured') checkAbsent({ key, index }, 'for structured data');
  else checkAbsent({ dataVersion, ...(id.kind === 'mutable' ? { index } : { key }) }, `for ${id.kind} data`);
  return id;
}

const keyOf = ({ key }: ContentLocator): string => required(key === '' ? undefined : key, 'key', 'name an entry');
const indexOf = ({ index }: ContentLocator): number => required(index, 'index', 'be the position of an item');

async function create(services: Services, fresh: NewRecord, content: ContentInput): Promise<RecordId> {
  const { structured, appendable, mutable, records, limits } = services;
  const app = await appOf(services, fresh);
  const { namespace = app.info.id, encryption } = fresh;
  const name = required(fresh.name || undefined, 'name', 'be some text');
  const id = recordId(fresh.kind ?? 'structured', addressOfName(namespace, name), tagOf(fresh.typeTag));
  const writer: Writer = { ...app, naming: { name, namespace } };
  const bytes = await wholeOf(content, limits);
  if (id.kind === 'structured') {
    if (!isCreatableTag(id.typeTag)) throw invalidField('typeTag', 'be 500, 501, or 15000 and above');
    return structured.claim(writer, { id, bytes, cipher: cipherOf(app, encryption) });
  }
  checkAbsent({ encryption, content: bytes[0] }, `for ${id.kind} data, which starts empty`);
  if (id.kind === 'mutable') return mutable.create(writer, id, true);
  checkAbsent({ typeTag: fresh.typeTag }, `for ${id.kind} data`);
  const isPrivate = id.kind === 'private-appendable';
  const draft = appendable.newDraft(app, { name: id.name, isPrivate, filter: { type: 'BlackList', keys: [] } });
  return (await records.saveFirst(writer, draft)).record;
}

async function write(services: Services, change: ContentChange, content: ContentInput): Promise<RecordId> {
  const { structured, appendable, mutable, limits } = services;
  const { version, index } = change;
  const id = idOf(change);
  const app = await appOf(services, change);
  if (id.kind === 'structured') {
    return structured.update(app, id, parsePrecondition(version), await wholeOf(content, limits));
  }
  if (id.kind === 'mutable') {
    const expected = version === undefined ? undefined : parsePrecondition(version);
    return mutable.writeEntry(app, id, keyOf(change), await wholeOf(content, limits), expected);
  }
  checkAbsent({ version, index }, 'when appending, since no item ever changes');
  await appendable.post(app, id, uploadOf(content));
  return id;
}

async function erase(services: Services, change: ContentChange): Promise<RecordId> {
  const { records, mutable } = services;
  const id = idOf(change);
  const app = await appOf(services, change);
  const expected = parsePrecondition(change.version);
  if (id.kind === 'structured') return records.revise<StructuredRecord>(app, id, expected, 'delete');
  if (id.kind === 'mutable') return mutable.writeEntry(app, id, keyOf(change), undefined, expected);
  return records.revise<AppendableRecord>(app, id, expected, 'save', removeItems('data', [indexOf(change)]));
}

async function detailOf(
  services: Services,
  record: OwnedRecord | MutableRecord,
  view: RecordLocator,
): Promise<RecordDetail> {
  const maker = (await services.inspector.makerOf(record))?.identity;
  const summary = { ...(await services.inspector.summarise(record)), createdByIdentity: maker ?? null };
  const open = openerOf(services, maker, view.decrypt);
  if (record.kind === 'mutable') return { ...summary, mutable: await mutableDetail(record) };
  if (record.kind !== 'structured') return { ...summary, appendable: await appendableDetail(services, record, open) };
  return { ...summary, structured: await structuredDetail(services, record, open, view.dataVersion) };
}

export function createRecordAdmin(latest: () => Promise<Services>): RecordAdmin {
  async function summaryAfter(change: (services: Services) => Promise<RecordId>): Promise<RecordSummary> {
    const services = await latest();
    const { inspector } = services;
    return inspector.summarise(await inspector.fetch(await change(services)));
  }

  return {
    records: async (query = {}) => (await latest()).inspector.page(query),
    async record(locator) {
      const services = await latest();
      const id = parseLocator(locator);
      if (id.kind === 'structured')
        return services.structured.withStored(id, (record) => detailOf(services, record, locator));
      checkAbsent({ dataVersion: locator.dataVersion }, `for ${id.kind} data`);
      return detailOf(services, await services.inspector.fetch(id), locator);
    },
    async readRecord(locator) {
      const services = await latest();
      const { inspector, structured, appendable, mutable } = services;
      const record = await inspector.fetch(idOf(locator));
      const open = openerOf(services, (await inspector.makerOf(record))?.identity, locator.decrypt);
      return streamOf(async (scope) => {
        const [source] = await open(async (app) => {
          if (record.kind === 'structured')
            return (await structured.readStored(app, record, scope, locator.dataVersion)).source;
          if (record.kind !== 'mutable') return appendable.follow(app, record, indexOf(locator), scope);
          return sourceOfBytes((await mutable.fetchEntry(record, keyOf(locator))).content);
        });
        return source;
      });
    },
    createRecord: (fresh, content = '') => summaryAfter((services) => create(services, fresh, content)),
    writeRecord: (change, content) => summaryAfter((services) => write(services, change, content)),
    deleteRecord: (change) => summaryAfter((services) => erase(services, change)),
    removeRecord: async (locator) => (await latest()).inspector.remove(parseLocator(locator)),
  };
}
