import { type IndexedRecord, type ListFilter, type ListPosition, readIndex } from '../../store/records/name-index';
import type { Dependencies } from '../dependencies';
import { checkPageSize, firstPage } from '../paging';

export type { IndexedRecord, ListPosition };

/** Lists the live records that an app has created, or has received and then written, by name. */
export class RecordLists {
  constructor(private readonly dependencies: Dependencies) {}

  page(
    filter: ListFilter,
    after: ListPosition | undefined,
    limit: number,
  ): Promise<{ rows: IndexedRecord[]; last: IndexedRecord | undefined }> {
    checkPageSize(limit);
    return firstPage(readIndex(this.dependencies.store, filter, { after, batch: Math.max(limit + 1, 50) }), limit);
  }
}
