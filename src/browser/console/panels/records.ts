import type { RecordPage, RecordSummary } from '../../../services/control/record-types';
import { read } from '../admin-client';
import { byId, h, region } from '../dom';
import type { Panel } from '../panel';
import { patch } from '../patch';
import { badge, button, keyText, nothing, table } from '../widgets';
import { OpenRecord } from './open-record';
import { keyList, signaturesOf, sizeOf } from './record-detail';

const PAGE_SIZE = 20;

/** A change that left no trace in the journal, such as another launcher's, shows within this time. */
const STALE_MS = 5000;

const recordTable = (records: readonly RecordSummary[], opened: OpenRecord): HTMLElement =>
  table(records, ({ kind, address, typeTag }) => `${kind} ${address} ${typeTag ?? ''}`, {
    Address: (record) => button(keyText(record.address), () => opened.open(record), 'link'),
    Kind: ({ kind, typeTag }) => [kind, typeTag !== null && h('small', {}, `tag ${typeTag}`)],
    Version: ({ version, state }) => [version, ' ', state !== 'live' && badge(state)],
    Owners: ({ owners }) => [keyList(owners.slice(0, 1)), owners.length > 1 && badge(`+${owners.length - 1}`)],
    Size: sizeOf,
    Signatures: signaturesOf,
  });

export const recordsPanel: Panel = (page) => {
  const [earlier, later] = [byId('earlier-records', HTMLButtonElement), byId('later-records', HTMLButtonElement)];
  const opened = new OpenRecord(page);
  /** The cursor of each page after the first, up to the one shown. */
  const cursors: string[] = [];
  let next: string | null = null;
  let readAt = '';

  earlier.addEventListener('click', () => {
    cursors.pop();
    page.refresh();
  });
  later.addEventListener('click', () => {
    if (next !== null) cursors.push(next);
    next = null;
    page.refresh();
  });

  // Listing checks every signature afresh, so it is not done on a round in which nothing has happened.
  return async ({ requests, status }, isPrompted) => {
    const moment = JSON.stringify([requests.at(-1), Math.floor(Date.parse(status.now) / STALE_MS)]);
    if (moment === readAt && !isPrompted) return;
    const listed = await read<RecordPage>('records', { limit: PAGE_SIZE, after: cursors.at(-1) });
    [next, readAt] = [listed.next, moment];
    if (listed.records.length === 0 && cursors.pop() !== undefined) return page.refresh();
    [earlier.disabled, later.disabled] = [cursors.length === 0, next === null];
    region('record-pages').hidden = earlier.disabled && later.disabled;
    patch(
      region('record-list'),
      listed.records.length > 0 ? recordTable(listed.records, opened) : nothing('No record is stored.'),
    );
    await opened.refresh();
  };
};
