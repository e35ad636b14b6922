import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountSummary, AppSummary, RecordPage, RecordSummary } from '../../../../types/admin';
import { ENCRYPTIONS } from '../../../core/crypto/encryptions';
import { send } from '../admin-client';
import { useEditor } from '../content/editor';
import { counted } from '../format';
import { useLive } from '../load-hooks';
import { type PageAddress, recordHref, refine, withQuery } from '../page-address';
import { Card, Loaded } from '../widgets/basics';
import { FormDialog, Opener } from '../widgets/dialog';
import { type Fields, Search, Select } from '../widgets/form';
import { Pager } from '../widgets/table';
import { ActorFields } from './actor';
import { KIND_LABELS, RecordTable } from './record-table';

const PAGE_SIZE = 25;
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
  const { data: accounts = [] } = useLive<AccountSummary[]>('accounts');
  const { data: apps = [] } = useLive<AppSummary[]>('apps');
  const filter = (label: string, name: string, options: Parameters<typeof Select>[0]['options']): VNode => (
    <Select
      isInline
      label={label}
      options={options}
      value={query[name] ?? ''}
      onChange={(value) => refine({ [name]: value })}
    />
  );
  return (
    <div class="controls" role="search">
      <Search
        label="Search records"
        hint="Name, address or hashed text"
        value={query.q ?? ''}
        onChange={(q) => refine({ q })}
      />
      {filter('Account', 'account', [['', 'All'], ...accounts.map(({ name }) => name)])}
      {filter('App', 'app', [['', 'All'], ...apps.map(({ app }) => app.id)])}
      {filter('Kind', 'kind', [['', 'All'], ...KINDS])}
      {filter('Order', 'order', [
        ['', 'By name'],
        ['modified', 'Latest first'],
      ])}
    </div>
  );
}

export function Records({ query }: PageAddress): VNode {
  const { q, account, app, kind, order = 'name', after } = query;
  const page = useLive<RecordPage>(withQuery('records', { q, account, app, kind, order, after, limit: PAGE_SIZE }));
  const total = page.data?.total;
  const tools = (
    <>
      <span class="quiet" role="status">
        {total !== undefined && counted(total, 'record')}
      </span>
      <Opener label="New record…" class="primary">
        <NewRecord query={query} />
      </Opener>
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
