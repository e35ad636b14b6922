import type { Family, RecordId } from '../../core/data-id';
import type { App } from '../../core/identity';
import { type IndexedRecord, readIndex, type ListPosition } from '../../store/records/name-index';
import type { Dependencies } from '../dependencies';
import { checkPageSize, firstPage } from '../paging';

export type { ListPosition };

export interface ListQuery {
  readonly namespace: string;
  readonly prefix: string;
  readonly limit: number;
  readonly after: ListPosition | undefined;
  readonly isWanted: (id: RecordId) => boolean;
}

/** Lists the live records that an app has created by name. */
export class RecordLists {
  constructor(private readonly dependencies: Dependencies) {}

  page(
    app: App,
    family: Family,
    query: ListQuery,
  ): Promise<{ rows: IndexedRecord[]; last: IndexedRecord | undefined }> {
    const { namespace, prefix, limit, after, isWanted } = query;
    checkPageSize(limit);
    const scope = { identity: app.identity, family, namespace };
    const all = readIndex(this.dependencies.store, scope, { prefix, after, batch: Math.max(limit + 1, 50) });
    return firstPage(all, limit, ({ id }) => isWanted(id));
  }
}
