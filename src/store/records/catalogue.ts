import { digest } from '../../core/crypto/hash';
import type { RecordId } from '../../core/data-id';
import { encode } from '../../core/encoding';
import { MUTABLE } from '../../core/records/mutable';
import { serialiseRecord } from '../../core/records/owned';
import { type Note, NOTES, type Standing, standingOf } from './metadata';
import { idOfPath, pathOf, RECORD_PREFIX } from './layout';
import { readRecord } from './layouts';
import type { StoreReader } from '../kv/transaction';

export interface Catalogued {
  readonly id: RecordId;
  readonly note: Note | undefined;
}

const BATCH = 500;

/** The stored records with their notes, in a fixed order. It reads no record. */
export async function* catalogue(reader: StoreReader, kind = '', after?: RecordId): AsyncIterable<Catalogued> {
  let cursor = after && pathOf(after);
  do {
    const keys = await reader.sizes(RECORD_PREFIX + kind, { after: cursor && RECORD_PREFIX + cursor, limit: BATCH });
    const paths = keys.map(({ key }) => key.slice(RECORD_PREFIX.length));
    const notes = new Map(await NOTES.page(reader, kind, { after: cursor, limit: BATCH }));
    for (const path of paths) yield { id: idOfPath(path), note: notes.get(path) ?? (await NOTES.get(reader, path)) };
    cursor = paths[BATCH - 1];
  } while (cursor !== undefined);
}

/** How a record stands, if it is there. One with no note has a hash for its revision. */
export async function lookUp(
  reader: StoreReader,
  id: RecordId,
): Promise<(Standing & Pick<Note, 'revision'>) | undefined> {
  const note = await NOTES.get(reader, pathOf(id));
  if (note) return note;
  const record = await readRecord(reader, id);
  if (!record) return undefined;
  const bytes = record.kind === 'mutable' ? encode(MUTABLE.write, record) : serialiseRecord(record);
  // The record may have been written, with its note, between the two reads.
  return (await NOTES.get(reader, pathOf(id))) ?? { ...standingOf(record), revision: digest(bytes).slice(0, 12) };
}
