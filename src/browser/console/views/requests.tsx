import type { VNode } from 'preact';
import type { DetailedJournalEntry as Entry } from '../../../../types/admin';
import { formatTime } from '../format';
import { type Live, useLive } from '../load-hooks';
import { type PageAddress, recordHref, refine } from '../page-address';
import { Badge, Card, Loaded, Quiet } from '../widgets/basics';
import { Search, Select } from '../widgets/form';
import { Table } from '../widgets/table';
import { TokenButton } from './token';
import { isFailure, Plot } from './traffic-chart';

const NO_TOKEN = 'No token';

export const useJournal = (): Live<Entry[]> => useLive('requests?detailed=true');

/** As JSON, so that no name can be mistaken for "all" or "no token". */
const choiceOf = (name: string | null): string => JSON.stringify(name);

const Outcome = (entry: Entry): VNode => (
  <Badge tone={isFailure(entry) ? 'bad' : 'good'}>
    {entry.status === 0 ? 'Dropped' : entry.status}
    {entry.errorCode !== null && entry.errorCode < 0 && ` · ${entry.errorCode}`}
  </Badge>
);

const Asked = ({ method, path, query, detail }: Entry): VNode => (
  <>
    <code>
      <span class="method">{method}</span> {path}
      {query !== '' && <Quiet>?{query}</Quiet>}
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
      fold={50}
      columns={{
        Time: ({ time }) => <time dateTime={time}>{formatTime(time)}</time>,
        Account: ({ account }) => account ?? <Quiet>{NO_TOKEN}</Quiet>,
        App: ({ app }) => app,
        Request: (entry) => <Asked {...entry} />,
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
    return (
      <Select
        isInline
        label={label}
        options={options}
        value={query[field] ?? ''}
        onChange={(name) => refine({ [field]: name })}
      />
    );
  }
  return (
    <Card title="Requests" tools={<TokenButton />}>
      <div class="controls" role="search">
        <Search
          label="Search requests"
          hint="Search by method, path or query"
          value={q}
          onChange={(text) => refine({ q: text })}
        />
        {filter('Account', 'account')}
        {filter('App', 'app')}
        <Select
          isInline
          label="Outcome"
          options={[
            ['', 'All'],
            ['only', 'Failures only'],
          ]}
          value={failures ?? ''}
          onChange={(only) => refine({ failures: only })}
        />
      </div>
      <Loaded from={journal}>
        {(all) => {
          const entries = all.filter(matches);
          return (
            <>
              {entries.length > 0 && <Plot entries={entries} />}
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
