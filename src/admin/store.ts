import { nonEmpty, uploadBody } from '../http/body/bodies';
import { download } from '../http/route/content';
import { ok } from '../http/route/replies';
import { route } from '../http/route/route';

/** The store as a whole. */
export const adminStoreRoutes = [
  route({
    method: 'POST',
    url: '/_admin/reset',
    access: 'admin',
    summary: 'Empty the records, accounts, sessions, faults and journal',
    reply: ok(),
    handler: (_call, { admin }) => admin.reset(),
  }),
  route({
    method: 'GET',
    url: '/_admin/snapshot',
    access: 'admin',
    summary: 'Download the whole store as one file',
    reply: download('The snapshot', 'attachment; filename="launcher.snapshot"'),
    handler: (_call, { admin }) => admin.snapshot(),
  }),
  route({
    method: 'PUT',
    url: '/_admin/snapshot',
    access: 'admin',
    summary: 'Replace the store by a snapshot. A damaged one changes nothing',
    input: { upload: nonEmpty(uploadBody) },
    reply: ok(),
    handler: ({ upload }, { admin }) => admin.loadSnapshot(upload.pieces),
  }),
];
