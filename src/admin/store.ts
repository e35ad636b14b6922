import { Readable } from 'node:stream';
import { isError, LauncherError, reasonOf } from '../core/errors';
import type { Context } from '../http/route/route';
import { snapshotContent } from './content';
import { asStream, operation } from './operation';

/** Publishes the `site` folders in the new store, and starts over if the store is replaced again meanwhile. */
async function republish(context: Context): Promise<void> {
  try {
    await (await context.latest()).folderSites.publishAll();
  } catch (cause) {
    if (cause instanceof Error && isError(cause.cause, 'StoreReplaced')) return republish(context);
    const detail = `The store was replaced, but a site is missing. ${reasonOf(cause)}`;
    throw new LauncherError('WriteFailure', detail, { cause });
  }
}

export const storeOperations = {
  reset: operation({
    route: ['POST', '/_admin/reset'],
    summary: 'Empty the whole store, or return it to the seed',
    description: 'It also clears the sessions, the faults and the journal, and publishes the `site` folders again.',
    example: 'await launcher.reset();',
    async run(_options, context) {
      await context.maintenance.resetTo(await context.seedEntries());
      context.faults.clear();
      context.journal.clear();
      await republish(context);
    },
  }),

  snapshot: operation({
    route: ['GET', '/_admin/snapshot'],
    summary: 'Download the whole store as one file',
    description: 'The snapshot shows the store as it was when the first byte was read.',
    example: "await writeFile('saved.snapshot', launcher.snapshot());",
    returns: asStream('The snapshot', 'attachment; filename="launcher.snapshot"'),
    timing: 'sync',
    run: (_options, { maintenance }) => Readable.from(maintenance.snapshot(), { objectMode: false }),
  }),

  loadSnapshot: operation({
    route: ['PUT', '/_admin/snapshot'],
    summary: 'Replace the store with a snapshot',
    description:
      'A damaged snapshot is refused, and changes nothing. The method takes the path of a file, its bytes or a stream.',
    example: "await launcher.loadSnapshot('saved.snapshot');",
    content: snapshotContent,
    async run(_options, context, snapshot) {
      await context.maintenance.load(snapshot);
      // The snapshot may have been taken while the clock was moved forwards.
      await (await context.latest()).grants.rewind().catch((error: unknown) => {
        if (!isError(error, 'StoreReplaced')) throw error;
      });
      await republish(context);
    },
  }),
};
