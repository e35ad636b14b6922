import type { VNode } from 'preact';
import type { DetailedJournalEntry as Entry } from '../../../../types/admin';
import { hostnameOf, safenetLabels } from '../../../core/host-names';
import { useConsole } from '../console-context';
import { formatApp, formatTime, hasWords } from '../format';
import { type LoadState, usePolling } from '../load-hooks';
import { type PageAddress, recordHref } from '../page-address';
import { Card, Loaded, Muted } from '../widgets/basics';
import { QuerySelect, Search } from '../widgets/inputs';
import { Table } from '../widgets/table';
import { Outcome, Remarks, RequestDetail, tokenStateOf } from './request-detail';
import { TokenButton } from './token';
import { isFailure, TrafficChart } from './traffic-chart';

const CALLER_FIELDS = ['account', 'app'] as const;
const OUTCOMES = { '': 'All', only: 'Failures only' };

export const useJournal = (): LoadState<Entry[]> => usePolling('requests?detailed=true');

/** Returns a filter's value and label for a request. A name's value is JSON, so that none can pass for "No token". */
function choiceOf(entry: Entry, field: 'account' | 'app'): readonly [value: string, label: string] {
  const { caller } = entry;
  if (!caller) return [tokenStateOf(entry), tokenStateOf(entry)];
  const name = field === 'app' ? formatApp(caller.app, caller.site) : caller.account;
  return [JSON.stringify(name), name];
}

const ESCAPES = /(%[\da-f]{2})+/gi;

/** A row shows only these decoded, since an escaped ASCII character such as `%2F` differs from the plain one. */
const NON_ASCII_ESCAPES = /(%[89a-f][\da-f])+/gi;

/** Unlike `decodeURIComponent`, `URLSearchParams` does not throw on bytes that are not UTF-8. */
const decoded = (text: string, escapes: RegExp): string =>
  text.replace(escapes, (run) => new URLSearchParams(`run=${run}`).get('run') ?? run);

/** Returns the host of a request to a site, and nothing for a request to the API. */
function siteHostOf({ host }: Entry): string {
  const labels = safenetLabels(hostnameOf(host));
  return labels === undefined || labels === 'api' ? '' : host;
}

function searchedText(entry: Entry): string {
  const { method, path, query, status, errorCode, detail, warnings = [] } = entry;
  const caller = CALLER_FIELDS.map((field) => choiceOf(entry, field)[1]);
  const url = `${siteHostOf(entry)}${path}?${query}`;
  const outcome = [status === 0 ? 'dropped' : status, errorCode !== null && errorCode < 0 ? errorCode : ''];
  return [method, url, decoded(url, ESCAPES), ...outcome, ...caller, detail, ...warnings].join(' ');
}

const RequestLine = (entry: Entry): VNode => (
  <>
    <button class="plain">
      <code>
        <span class="method">{entry.method}</span> {siteHostOf(entry)}
        {decoded(entry.path, NON_ASCII_ESCAPES)}
        {entry.query !== '' && <Muted>?{decoded(entry.query, NON_ASCII_ESCAPES)}</Muted>}
      </code>
    </button>
    <Remarks {...entry} />
  </>
);

export function RequestTable({ entries, empty }: { entries: readonly Entry[]; empty: string }): VNode {
  const { showDialog } = useConsole();
  return (
    <div class="requests">
      <Table
        rows={entries.toReversed()}
        keyOf={({ time, durationMs }) => `${time} ${durationMs}`}
        empty={empty}
        initialRows={50}
        onOpen={(entry) => showDialog(<RequestDetail {...entry} />)}
        columns={{
          Time: ({ time }) => <time dateTime={time}>{formatTime(time)}</time>,
          Account: (entry) => entry.caller?.account ?? <Muted>{tokenStateOf(entry)}</Muted>,
          App: ({ caller }) => caller && formatApp(caller.app, caller.site),
          Request: (entry) => <RequestLine {...entry} />,
          Record: ({ record }) => record && <a href={recordHref(record)}>Open</a>,
          Status: (entry) => <Outcome {...entry} />,
          Took: ({ durationMs }) => <span class="figure">{durationMs.toFixed(1)} ms</span>,
        }}
      />
    </div>
  );
}

export function Requests({ query }: PageAddress): VNode {
  const journal = useJournal();
  const { q, failures } = query;
  const matches = (entry: Entry): boolean =>
    CALLER_FIELDS.every((field) => [undefined, choiceOf(entry, field)[0]].includes(query[field])) &&
    (!failures || isFailure(entry)) &&
    (!q || hasWords(searchedText(entry), q));
  function filter(label: string, field: 'account' | 'app'): VNode {
    const choices = new Map(journal.data?.map((entry) => choiceOf(entry, field)));
    return <QuerySelect label={label} name={field} options={[['', 'All'], ...[...choices].sort()]} />;
  }
  return (
    <Card title="Requests" tools={<TokenButton />}>
      <div class="controls" role="search">
        <Search label="Search requests" hint="Path, status, error code or any text" />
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
