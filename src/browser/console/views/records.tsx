import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { AccountSummary, AppSummary, RecordPage, RecordSummary } from '../../../../types/admin';
import { ENCRYPTIONS } from '../../../core/crypto/encryptions';
import { sendForJson } from '../admin-client';
import { useEditor } from '../content/editor';
import { formatCount } from '../format';
import { usePolling } from '../load-hooks';
import { lastRecordList, type PageAddress, recordHref, withQuery } from '../page-address';
import { Card, Loaded } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import type { Fields } from '../widgets/form';
import { QuerySelect, Search, Select } from '../widgets/inputs';
import { Pager } from '../widgets/table';
import { ActorFields, withActor } from './actor';
import { KIND_LABELS, RecordTable } from './record-table';

const PAGE_SIZE = 25;
const ORDERS = { '': 'By name', modified: 'Latest first' };
const STATES = { '': 'All', live: 'Live', deleted: 'Deleted', unclaimable: 'Unclaimable' };
const KINDS = Object.entries(KIND_LABELS);

function NewRecord({ query }: Pick<PageAddress, 'query'>): VNode {
  const [kind, setKind] = useState(query.kind ?? 'structured');
  const editor = useEditor();
  const hasContent = kind === 'structured';
  const hasTag = !kind.endsWith('appendable');
  const create = async ({ typeTag, ...fields }: Fields): Promise<RecordSummary> =>
    sendForJson(
      'POST',
      withQuery('records', { ...(await withActor(fields)), typeTag: typeTag?.trim() }),
      hasContent ? editor.content() : undefined,
    );
  return (
    <FormDialog
      title="New record"
      action="Create"
      onSubmit={create}
      onSuccess={(created) => location.assign(recordHref(created))}
    >
      <label class="whole">
        Name <input name="name" required autocomplete="off" spellcheck={false} />
      </label>
      <ActorFields hint={query} />
      <label class="grow">
        Namespace <input name="namespace" placeholder="The app's id" spellcheck={false} />
      </label>
      <div class="controls whole">
        <Select label="Kind" name="kind" options={KINDS} value={kind} onChange={setKind} />
        <fieldset disabled={!hasTag} hidden={!hasTag}>
          <label>
            Type tag <input name="typeTag" size={10} inputMode="numeric" placeholder="500" />
          </label>
        </fieldset>
        <fieldset disabled={!hasContent} hidden={!hasContent}>
          <Select label="Encryption" name="encryption" options={ENCRYPTIONS} />
        </fieldset>
      </div>
      {hasContent && editor.view}
    </FormDialog>
  );
}

function Filters(): VNode {
  const { data: accounts = [] } = usePolling<AccountSummary[]>('accounts');
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  return (
    <div class="controls" role="search">
      <Search label="Search records" hint="Name, address or hashed text" />
      <QuerySelect label="Account" name="account" options={[['', 'All'], ...accounts.map(({ name }) => name)]} />
      <QuerySelect label="App" name="app" options={[['', 'All'], ...apps.map(({ app }) => app.id)]} />
      <QuerySelect label="Kind" name="kind" options={[['', 'All'], ...KINDS]} />
      <QuerySelect label="State" name="state" options={Object.entries(STATES)} />
      <QuerySelect label="Order" name="order" options={Object.entries(ORDERS)} />
    </div>
  );
}

export function Records({ query }: PageAddress): VNode {
  const { q, account, app, kind, state, order = 'name', after } = query;
  const page = usePolling<RecordPage>(
    withQuery('records', { q, account, app, kind, state, order, after, limit: PAGE_SIZE }),
  );
  useLayoutEffect(() => lastRecordList.set(query), [query]);
  const total = page.data?.total;
  const tools = (
    <>
      <span class="quiet" role="status">
        {total !== undefined && formatCount(total, 'record')}
      </span>
      <DialogButton label="New record…" class="primary">
        <NewRecord query={query} />
      </DialogButton>
    </>
  );
  return (
    <Card title="Records" tools={tools}>
      <Filters />
      <Loaded from={page}>
        {({ records, next }) => (
          <>
            <RecordTable
              records={records}
              empty={(q ?? account ?? app ?? kind ?? state ?? after) ? 'No record matches.' : 'No record is stored.'}
            />
            <Pager next={next} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
