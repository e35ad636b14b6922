import type { VNode } from 'preact';
import type { DetailedJournalEntry as Entry } from '../../../../types/admin';
import { formatTime } from '../format';
import { type LoadState, usePolling } from '../load-hooks';
import { type PageAddress, recordHref, updateQuery } from '../page-address';
import { Badge, Card, Loaded, Muted } from '../widgets/basics';
import { QuerySelect, Search } from '../widgets/form';
import { Table } from '../widgets/table';
import { TokenButton } from './token';
import { isFailure, TrafficChart } from './traffic-chart';

const NO_TOKEN = 'No token';
const OUTCOMES = { '': 'All', only: 'Failures only' };

export const useJournal = (): LoadState<Entry[]> => usePolling('requests?detailed=true');

/** Encodes a filter value as JSON, so that no name can be mistaken for "all" or "no token". */
const choiceOf = (name: string | null): string => JSON.stringify(name);

const Outcome = (entry: Entry): VNode => (
  <Badge tone={isFailure(entry) ? 'bad' : 'good'}>
    {entry.status === 0 ? 'Dropped' : entry.status}
    {entry.errorCode !== null && entry.errorCode < 0 && ` · ${entry.errorCode}`}
  </Badge>
);

const RequestLine = ({ method, path, query, detail }: Entry): VNode => (
  <>
    <code>
      <span class="method">{method}</span> {path}
      {query !== '' && <Muted>?{query}</Muted>}
    </code>
    {detail !== null && <small class="cause">{detail}</small>}
  </>
);

export const RequestTable = ({ entries, empty }: { entries: readonly Entry[]; empty: string }): VNode => (
  <div class="requests">
    <Table
      rows={entries.toReversed()}
      keyOf={({ time, durationMs }) => `${time} ${durationMs}`}
      empty={empty}
      initialRows={50}
      columns={{
        Time: ({ time }) => <time dateTime={time}>{formatTime(time)}</time>,
        Account: ({ account }) => account ?? <Muted>{NO_TOKEN}</Muted>,
        App: ({ app }) => app,
        Request: (entry) => <RequestLine {...entry} />,
        Record: ({ record }) => record && <a href={recordHref(record)}>Open</a>,
        Status: (entry) => <Outcome {...entry} />,
        Took: ({ durationMs }) => <span class="figure">{durationMs.toFixed(1)} ms</span>,
      }}
    />
  </div>
);

export function Requests({ query }: PageAddress): VNode {
  const journal = useJournal();
  const { q = '', failures } = query;
  const matches = (entry: Entry): boolean =>
    (['account', 'app'] as const).every((field) => [undefined, choiceOf(entry[field])].includes(query[field])) &&
    (!failures || isFailure(entry)) &&
    `${entry.method} ${entry.path}?${entry.query}`.toLowerCase().includes(q.toLowerCase());
  function filter(label: string, field: 'account' | 'app'): VNode {
    const names = [...new Set(journal.data?.map((entry) => entry[field]))].sort();
    const options = [['', 'All'] as const, ...names.map((name) => [choiceOf(name), name ?? NO_TOKEN] as const)];
    return <QuerySelect label={label} name={field} options={options} />;
  }
  return (
    <Card title="Requests" tools={<TokenButton />}>
      <div class="controls" role="search">
        <Search
          label="Search requests"
          hint="Search by method, path or query"
          value={q}
          onChange={(text) => updateQuery({ q: text })}
        />
        {filter('Account', 'account')}
        {filter('App', 'app')}
        <QuerySelect label="Outcome" name="failures" options={Object.entries(OUTCOMES)} />
      </div>
      <Loaded from={journal}>
        {(all) => {
          const entries = all.filter(matches);
          return (
            <>
              {entries.length > 0 && <TrafficChart entries={entries} />}
              <RequestTable
                entries={entries}
                empty={all.length > 0 ? 'No request matches.' : 'No request has arrived yet.'}
              />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
