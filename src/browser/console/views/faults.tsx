import type { VNode } from 'preact';
import type { FaultRule } from '../../../../types/admin';
import { ERRORS, kindOfCode } from '../../../core/errors';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { usePolling } from '../load-hooks';
import { Badge, Card } from '../widgets/basics';
import { type Fields, Form, Select } from '../widgets/form';
import { Table } from '../widgets/table';

const DROPS = { before: 'Drop the request', after: 'Drop the reply' };

/** The SAFE network's error codes are negative. The others are HTTP statuses. */
const CODES = [...new Set(Object.values(ERRORS).map(({ code }) => code))].filter((code) => code < 0);

const nameOf = (code: number): string => `${code} ${kindOfCode(code) ?? ''}`;

const EFFECTS = [
  ['', 'Only the delay'] as const,
  ...Object.entries(DROPS),
  ...CODES.map((code) => [String(code), nameOf(code)] as const),
];

const add = ({ effect, ...rule }: Fields): Promise<unknown> =>
  send('POST', 'faults', { ...rule, ...(effect && (effect in DROPS ? { drop: effect } : { errorCode: effect })) });

export function Faults(): VNode {
  const { runAction } = useConsole();
  const { data: faults = [] } = usePolling<FaultRule[]>('faults');
  const clear = faults.length > 0 && (
    <button onClick={() => runAction(() => send('DELETE', 'faults'))}>Clear faults</button>
  );
  return (
    <Card title="Faults" tools={clear}>
      <Form action="Add fault" onSubmit={add}>
        <Select label="Method" name="method" options={[['', 'Any'], 'GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']} />
        <label class="grow">
          Path prefix <input name="path" placeholder="/structured-data" spellcheck={false} />
        </label>
        <Select label="Effect" name="effect" options={EFFECTS} />
        <label>
          Delay in ms <input name="delayMs" type="number" min="0" placeholder="None" />
        </label>
        <label>
          Times <input name="times" type="number" min="1" placeholder="Always" />
        </label>
      </Form>
      <Table
        rows={faults}
        keyOf={(fault) => faults.indexOf(fault)}
        empty="No fault is set."
        columns={{
          Requests: ({ method = 'Any', path = '/' }) => <code>{`${method} ${path}…`}</code>,
          Effect: ({ delayMs, errorCode, drop }) => (
            <>
              {delayMs !== undefined && <Badge>Wait {delayMs} ms</Badge>}
              {errorCode !== undefined && <Badge tone="bad">{nameOf(errorCode)}</Badge>}
              {drop && <Badge tone="bad">{DROPS[drop]}</Badge>}
            </>
          ),
          'Times left': ({ times }) => times ?? 'Until cleared',
        }}
      />
    </Card>
  );
}
