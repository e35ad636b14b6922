import type { VNode } from 'preact';
import type { FaultRule } from '../../../../types/admin';
import { ERRORS, kindOfCode } from '../../../core/errors';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { usePolling } from '../load-hooks';
import { withQuery } from '../page-address';
import { Badge, Card } from '../widgets/basics';
import { type Fields, Form } from '../widgets/form';
import { Select } from '../widgets/inputs';
import { Table } from '../widgets/table';

const DROPS = { before: 'Drop the request', after: 'Drop the reply' };

/** The SAFE network's error codes are negative. The others are HTTP statuses. */
const CODES = [...new Set(Object.values(ERRORS).map(({ code }) => code))].filter((code) => code < 0);

const nameOf = (code: number): string => `${code} ${kindOfCode(code) ?? ''}`;

const EFFECTS = [
  ['', 'Status or delay only'] as const,
  ...Object.entries(DROPS),
  ...CODES.map((code) => [String(code), nameOf(code)] as const),
];

function add({ effect, ...typed }: Fields): Promise<unknown> {
  const trimmed = Object.entries(typed).map(([name, text]) => [name, text?.trim() || undefined] as const);
  const outcome = effect && (effect in DROPS ? { drop: effect } : { errorCode: effect });
  return send('POST', 'faults', { ...Object.fromEntries(trimmed), ...outcome });
}

const NewFault = (): VNode => (
  <Form action="Add fault" onSubmit={add}>
    <div class="controls whole">
      <Select label="Method" name="method" options={[['', 'Any'], 'GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']} />
      <label class="grow">
        Path prefix <input name="path" placeholder="Any, or such as /v1" spellcheck={false} />
      </label>
      <label class="grow">
        Account <input name="account" placeholder="Any" spellcheck={false} />
      </label>
      <label class="grow">
        App id <input name="app" placeholder="Any" spellcheck={false} />
      </label>
    </div>
    <Select label="Effect" name="effect" options={EFFECTS} />
    <label>
      Status <input name="status" type="number" min="400" max="599" placeholder="Usual" />
    </label>
    <label>
      Delay in ms <input name="delayMs" type="number" min="0" placeholder="None" />
    </label>
    <label>
      Times <input name="times" type="number" min="1" placeholder="Always" />
    </label>
  </Form>
);

export function Faults(): VNode {
  const { runAction } = useConsole();
  const { data: faults = [] } = usePolling<FaultRule[]>('faults');
  // A rule has no id. With its position alone as the key, the focus would pass to the next rule when one is removed.
  const keyOf = (fault: FaultRule): string => JSON.stringify([faults.indexOf(fault), { ...fault, times: undefined }]);
  const clear = faults.length > 0 && (
    <button onClick={() => runAction(() => send('DELETE', 'faults'))}>Clear faults</button>
  );
  return (
    <Card title="Faults" tools={clear}>
      <NewFault />
      <Table
        rows={faults}
        keyOf={keyOf}
        empty="No fault is set."
        columns={{
          Requests: ({ method = 'Any', path = '/' }) => <code>{`${method} ${path}…`}</code>,
          Account: ({ account = 'Any' }) => account,
          App: ({ app = 'Any' }) => app,
          Effect: ({ delayMs, status, errorCode, drop }) => (
            <>
              {delayMs !== undefined && <Badge>Wait {delayMs} ms</Badge>}
              {status !== undefined && <Badge tone="bad">Status {status}</Badge>}
              {errorCode !== undefined && <Badge tone="bad">{nameOf(errorCode)}</Badge>}
              {drop && <Badge tone="bad">{DROPS[drop]}</Badge>}
            </>
          ),
          'Times left': ({ times }) => times ?? 'Until removed',
          Actions: (fault) => (
            <button
              class="danger"
              onClick={() => runAction(() => send('DELETE', withQuery('faults/rule', { ...fault })))}
            >
              Remove
            </button>
          ),
        }}
      />
    </Card>
  );
}
