import type { RecordSummary } from '../../../types/admin';
import { type RecordId, typeTagOf } from '../../core/data-id';
import { jsonInteger } from '../../core/encoding';

/** A record's id as the journal and the admin API show it. */
export function locatorOf(id: RecordId): Pick<RecordSummary, 'kind' | 'address' | 'typeTag'> {
  const typeTag = typeTagOf(id);
  const address = id.name.toString('base64url');
  return { kind: id.kind, address, typeTag: typeTag === undefined ? null : jsonInteger(typeTag) };
}
