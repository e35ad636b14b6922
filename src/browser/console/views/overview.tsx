import type { VNode } from 'preact';
import type { RecordPage } from '../../../../types/admin';
import { formatCount } from '../format';
import { usePolling } from '../load-hooks';
import { href } from '../page-address';
import { Card, Copyable, Loaded } from '../widgets/basics';
import { Approvals } from './approvals';
import { RecordTable } from './record-table';
import { RequestTable, useJournal } from './requests';
import { Sessions } from './sessions';
import { Sites } from './sites';

const LATEST = 8;

const HELLO_APP = { name: 'Hello', id: 'hello', vendor: 'Me', version: '1' };
const AUTH_BODY = JSON.stringify({ app: HELLO_APP, permissions: ['LOW_LEVEL_API'] });

const Welcome = (): VNode => (
  <Card title="Try this first">
    <ol class="stack">
      <li>
        Ask for a token, as an app would. Its session appears below.
        <Copyable label="the first command" text={`curl ${location.origin}/auth -d '${AUTH_BODY}'`} />
      </li>
      <li>
        Store a record with that token, and then open it.
        <Copyable
          label="the second command"
          text={`curl -X PUT ${location.origin}/v1/structured-data/greeting -H 'Authorization: Bearer TOKEN' -d 'Hello, world'`}
        />
      </li>
      <li>
        Try every other route in the <a href={href('reference')}>reference</a>.
      </li>
    </ol>
  </Card>
);

export function Overview(): VNode {
  const { data: page } = usePolling<RecordPage>(`records?order=modified&limit=${LATEST}`);
  const journal = useJournal();
  const isUnused = page?.total === 0 && journal.data?.every(({ app }) => app === null);
  const toRecords = page?.total ? (
    <a href={href('records', { order: 'modified' })}>See {formatCount(page.total, 'record')}</a>
  ) : null;
  return (
    <>
      {isUnused && <Welcome />}
      {page && !isUnused && (
        <Card title="Latest changes" tools={toRecords}>
          <RecordTable records={page.records} empty="No record is stored." />
        </Card>
      )}
      <Card title="Latest traffic" tools={<a href={href('requests')}>See the journal</a>}>
        <Loaded from={journal}>
          {(all) => <RequestTable entries={all.slice(-LATEST)} empty="No request has arrived yet." />}
        </Loaded>
      </Card>
      <div class="split">
        <Sessions />
        <Approvals />
      </div>
      <Sites />
    </>
  );
}
