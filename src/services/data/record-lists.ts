import type { Family, RecordId } from '../../core/data-id';
import type { App } from '../../core/identity';
import { type Listed, listed, type Place } from '../../store/records/name-index';
import type { Foundation } from '../foundation';
import { checkPageSize, firstOf } from '../paging';

export type { Place };

export interface ListQuery {
  readonly namespace: string;
  readonly prefix: string;
  readonly limit: number;
  readonly after: Place | undefined;
  readonly isWanted: (id: RecordId) => boolean;
}

/** The live records that an app has made under a name. */
export class RecordLists {
  constructor(private readonly foundation: Foundation) {}

  page(app: App, family: Family, query: ListQuery): Promise<{ rows: Listed[]; last: Listed | undefined }> {
    const { namespace, prefix, limit, after, isWanted } = query;
    checkPageSize(limit);
    const scope = { identity: app.identity, family, namespace };
    const all = listed(this.foundation.store, scope, { prefix, after, batch: Math.max(limit + 1, 50) });
    return firstOf(all, limit, ({ id }) => isWanted(id));
  }
}
