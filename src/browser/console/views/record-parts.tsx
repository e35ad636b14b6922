import type { VNode } from 'preact';
import type {
  AccountSummary,
  AppSummary,
  AppendableDetail,
  ContentPreview,
  MutableDetail,
  RecordDetail,
} from '../../../../types/admin';
import { StoredContent } from '../content/bytes';
import { contentPath } from '../content/stored';
import { formatApp, formatCount } from '../format';
import { usePolling } from '../load-hooks';
import { currentAddress, href, type Query } from '../page-address';
import { Badge, Card, Key, Muted } from '../widgets/basics';
import { Table } from '../widgets/table';
import { Download } from '../widgets/transfers';
import { AddButton, DeleteButton, EditButton } from './record-dialogs';

interface PreviewProps {
  readonly record: RecordDetail;
  readonly content: ContentPreview;
  readonly part: Query;
  readonly cacheKey: string;
  readonly isBrief?: boolean;
}

export function Preview({ record, content, part, cacheKey, isBrief }: PreviewProps): VNode {
  if (content.state !== 'plain') {
    return (
      <Muted>{content.state === 'encrypted' ? 'Encrypted for a key that no known app holds' : 'No content'}</Muted>
    );
  }
  const { size, head, openedAs, openedOnSite } = content;
  return (
    <div class="stack">
      {openedAs && (
        <p>
          <Badge tone="accent">Encrypted</Badge> Opened as <bdi>{formatApp(openedAs.app, openedOnSite)}</bdi> of{' '}
          <bdi>{openedAs.account}</bdi>
        </p>
      )}
      <StoredContent path={contentPath(record, { ...part, decrypt: true })} {...{ size, head, cacheKey, isBrief }} />
    </div>
  );
}

/** Returns a renderer that shows each key as the name of its account or app, if that is known. */
function useKeyNames(): (keys: readonly string[]) => VNode {
  const { data: accounts = [] } = usePolling<AccountSummary[]>('accounts');
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  const names = new Map([
    ...accounts.map(({ signKey, name }) => [signKey, name] as const),
    ...apps.map(({ signKey, app, account, site }) => [signKey, `${formatApp(app.id, site)} of ${account}`] as const),
  ]);
  const nameOf = (key: string): VNode =>
    names.has(key) ? (
      <bdi class="holder" title={key}>
        {names.get(key)}
      </bdi>
    ) : (
      <Key value={key} />
    );
  return (keys) => (keys.length > 0 ? <>{keys.map(nameOf)}</> : <Muted>None</Muted>);
}

const ITEMS_PER_PAGE = 100;

function ItemPager({ items, dataLength }: AppendableDetail): VNode {
  const { path, query } = currentAddress();
  const first = items[0]?.index ?? 0;
  const end = first + items.length;
  const link = (before: number, label: string): VNode => (
    <a class="button" href={href(path, { ...query, before: before < dataLength ? before : undefined })}>
      {label}
    </a>
  );
  return (
    <div class="controls">
      <span class="quiet grow">
        Items {first} to {end - 1}
      </span>
      {first > 0 && link(first, 'Earlier items')}
      {end < dataLength && link(end + ITEMS_PER_PAGE, 'Later items')}
    </div>
  );
}

export function Items({ record, list }: { record: RecordDetail; list: AppendableDetail }): VNode {
  const { filterType, filterKeys, dataLength, deletedDataLength, items } = list;
  const { version } = record;
  const named = useKeyNames();
  const tools = (
    <>
      <Muted>
        {formatCount(dataLength, 'item')}, and {deletedDataLength} deleted
      </Muted>
      <AddButton label="Append…" record={record} />
    </>
  );
  return (
    <Card title="Items" tools={tools}>
      {items.length < dataLength && <ItemPager {...list} />}
      <Table
        rows={items}
        keyOf={({ index }) => index}
        empty="This record has no item."
        columns={{
          Index: ({ index }) => index,
          From: ({ signKey }) => (signKey === null ? <Muted>Sealed</Muted> : named([signKey])),
          Content: ({ index, content }) => (
            <Preview isBrief part={{ index }} cacheKey={`${version}`} {...{ record, content }} />
          ),
          Actions: ({ index, content }) => (
            <div class="controls end">
              {content.state === 'plain' && (
                <Download path={contentPath(record, { index, decrypt: true })} name={`item-${index}`} />
              )}
              <DeleteButton subject={`item ${index}`} part={{ index }} {...{ record, version }} />
            </div>
          ),
        }}
      />
      <p>
        <Muted>{filterType === 'BlackList' ? 'Keys that may not append' : 'The only keys that may append'}:</Muted>{' '}
        {named(filterKeys)}
      </p>
    </Card>
  );
}

export function Entries({ record, map }: { record: RecordDetail; map: MutableDetail }): VNode {
  const named = useKeyNames();
  return (
    <>
      <Card title="Entries" tools={<AddButton label="Add an entry…" record={record} />}>
        <Table
          rows={map.entries}
          keyOf={({ key }) => key}
          empty="This record has no entry."
          columns={{
            Key: ({ key, version, signKeys }) => (
              <>
                <code>{key}</code>
                <small>Version {version}</small>
                {signKeys.length > 0 && <small>Signed by {named(signKeys)}</small>}
              </>
            ),
            Content: ({ key, version, content }) => (
              <Preview isBrief part={{ key }} cacheKey={`${version}`} {...{ record, content }} />
            ),
            Actions: ({ key, version }) => (
              <div class="controls end">
                <Download path={contentPath(record, { key })} name={key} />
                <EditButton record={record} entryKey={key} />
                <DeleteButton subject={`the entry ${key}`} part={{ key }} {...{ record, version }} />
              </div>
            ),
          }}
        />
      </Card>
      <Card title="Permissions">
        <Table
          rows={map.permissions}
          keyOf={({ user }) => user}
          empty="No one may change this record."
          columns={{
            User: ({ user }) => (user === 'anyone' ? user : named([user])),
            May: ({ allow }) => allow.map((action) => <Badge tone="good">{action}</Badge>),
            'May not': ({ deny }) => deny.map((action) => <Badge tone="bad">{action}</Badge>),
          }}
        />
      </Card>
    </>
  );
}
