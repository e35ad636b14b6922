import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountSummary, AppSummary, RecordPage, RecordSummary } from '../../../../types/admin';
import { ENCRYPTIONS } from '../../../core/crypto/encryptions';
import { send } from '../admin-client';
import { useEditor } from '../content/editor';
import { formatCount } from '../format';
import { usePolling } from '../load-hooks';
import { type PageAddress, recordHref, updateQuery, withQuery } from '../page-address';
import { Card, Loaded } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import { type Fields, QuerySelect, Search, Select } from '../widgets/form';
import { Pager } from '../widgets/table';
import { ActorFields } from './actor';
import { KIND_LABELS, RecordTable } from './record-table';

const PAGE_SIZE = 25;
const ORDERS = { '': 'By name', modified: 'Latest first' };
const KINDS = Object.entries(KIND_LABELS);

function NewRecord({ query }: Pick<PageAddress, 'query'>): VNode {
  const [kind, setKind] = useState(query.kind ?? 'structured');
  const editor = useEditor();
  const hasContent = kind === 'structured';
  const hasTag = !kind.endsWith('appendable');
  async function create(fields: Fields): Promise<void> {
    const created = await send('POST', withQuery('records', fields), hasContent ? editor.content() : undefined);
    location.assign(recordHref((await created.json()) as RecordSummary));
  }
  return (
    <FormDialog title="New record" action="Create" onSubmit={create}>
      <label class="whole">
        Name <input name="name" required autocomplete="off" spellcheck={false} />
      </label>
      <ActorFields initial={query} />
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

function Filters({ query }: Pick<PageAddress, 'query'>): VNode {
  const { data: accounts = [] } = usePolling<AccountSummary[]>('accounts');
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  return (
    <div class="controls" role="search">
      <Search
        label="Search records"
        hint="Name, address or hashed text"
        value={query.q ?? ''}
        onChange={(q) => updateQuery({ q })}
      />
      <QuerySelect label="Account" name="account" options={[['', 'All'], ...accounts.map(({ name }) => name)]} />
      <QuerySelect label="App" name="app" options={[['', 'All'], ...apps.map(({ app }) => app.id)]} />
      <QuerySelect label="Kind" name="kind" options={[['', 'All'], ...KINDS]} />
      <QuerySelect label="Order" name="order" options={Object.entries(ORDERS)} />
    </div>
  );
}

export function Records({ query }: PageAddress): VNode {
  const { q, account, app, kind, order = 'name', after } = query;
  const page = usePolling<RecordPage>(withQuery('records', { q, account, app, kind, order, after, limit: PAGE_SIZE }));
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
      <Filters query={query} />
      <Loaded from={page}>
        {({ records, next }) => (
          <>
            <RecordTable
              records={records}
              empty={(q ?? account ?? app ?? kind ?? after) ? 'No record matches.' : 'No record is stored.'}
            />
            <Pager next={next} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
