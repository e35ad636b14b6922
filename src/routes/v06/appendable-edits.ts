import {
  addFilterKeys,
  type AppendableEdit,
  removeFilterKeys,
  removeItems,
  restoreItem,
  toggleFilter,
} from '../../core/records/appendable-edits';
import { editDraft, stageEncryptKey } from '../../core/records/draft';
import type { Handles } from '../../handles/handles';
import { jsonBody } from '../../http/body/bodies';
import { index, indexParam } from '../../http/route/parameters';
import { ok } from '../../http/route/replies';
import { type Input, type Route, route } from '../../http/route/route';
import { listOf, object, titled } from '../../schema/fields';
import { keyRef, keyRefs, resolveKey, resolveSignKeys } from '../common/key-fields';
import { handleOf } from './handle-routes';

const handleId = handleOf('appendable');
const nothing: Input<undefined> = { read: () => undefined };
const indexes = jsonBody(titled('Indexes', listOf(index)));
const keys = jsonBody(keyRefs);

/** Declares a route that applies the edit from `toEdit` to a draft. The store changes only at the next save. */
const editRoute = <T>(
  method: 'PUT' | 'DELETE',
  path: string,
  summary: string,
  argument: Input<T>,
  toEdit: (argument: T, handles: Handles) => AppendableEdit,
): Route =>
  route({
    method,
    url: `/appendable-data${path}`,
    access: 'lowLevel',
    summary,
    input: { handleId, argument },
    reply: ok(),
    handler: ({ handles, handleId, argument }) =>
      handles.update('appendable', handleId, (draft) => editDraft(draft, toEdit(argument, handles))),
  });

export const appendableEditRoutes = [
  editRoute('DELETE', '/:handleId/:index', 'Move an item to the deleted items', indexParam, (at) =>
    removeItems('data', [at]),
  ),
  editRoute('DELETE', '/:handleId', 'Move items to the deleted items', indexes, (at) => removeItems('data', at)),
  editRoute('DELETE', '/clear-data/:handleId', 'Move all items to the deleted items', nothing, () =>
    removeItems('data', 'all'),
  ),
  editRoute('PUT', '/restore/:handleId/:index', 'Move a deleted item back', indexParam, restoreItem),
  editRoute('DELETE', '/deleted-data/:handleId/:index', 'Forget a deleted item', indexParam, (at) =>
    removeItems('deletedData', [at]),
  ),
  editRoute('DELETE', '/deletedData/:handleId', 'Forget deleted items', indexes, (at) =>
    removeItems('deletedData', at),
  ),
  editRoute('DELETE', '/clear-deleted-data/:handleId', 'Forget all deleted items', nothing, () =>
    removeItems('deletedData', 'all'),
  ),
  editRoute('PUT', '/toggle-filter/:handleId', "Switch the filter's type, and empty it", nothing, () => toggleFilter),
  editRoute('PUT', '/filter/:handleId', 'Add keys to the filter', keys, (refs, handles) =>
    addFilterKeys(resolveSignKeys(handles, refs)),
  ),
  editRoute('DELETE', '/filter/:handleId', 'Remove keys from the filter', keys, (refs, handles) =>
    removeFilterKeys(resolveSignKeys(handles, refs)),
  ),
  route({
    method: 'PUT',
    url: '/appendable-data/encrypt-key/:handleId',
    access: 'lowLevel',
    summary: 'Stage the box key that future items are sealed to',
    input: { handleId, body: jsonBody(titled('NewEncryptKey', object({ encryptKey: keyRef }))) },
    reply: ok(),
    handler: ({ handles, handleId, body }) =>
      handles.update('appendable', handleId, (draft) =>
        stageEncryptKey(draft, resolveKey(handles, 'encryptKey', body.encryptKey)),
      ),
  }),
];
