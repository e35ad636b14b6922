import type { VNode } from 'preact';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { formatDate } from '../format';
import { Card } from '../widgets/basics';
import { type Fields, Form } from '../widgets/form';
import { Select } from '../widgets/inputs';

const UNITS = [
  ['60', 'minutes'],
  ['3600', 'hours'],
  ['86400', 'days'],
  ['1', 'seconds'],
] as const;

const advance = ({ amount, unit }: Fields): Promise<unknown> =>
  send('POST', 'clock', { advanceSeconds: Number(amount) * Number(unit) });

export function Clock(): VNode {
  const { status, runAction } = useConsole();
  const { now } = status;
  const putBack = <button onClick={() => runAction(() => send('DELETE', 'clock'))}>Put the clock back</button>;
  return (
    <Card title="Clock" tools={putBack}>
      <time class="large" dateTime={now}>
        {formatDate(now)}
      </time>
      <p class="quiet">Sessions and handles expire by this clock, and changes are stamped by it.</p>
      <Form action="Move the clock" onSubmit={advance}>
        <label>
          Move on by <input name="amount" type="number" min="0" step="any" defaultValue="10" required />
        </label>
        <Select label="Unit" name="unit" options={UNITS} />
      </Form>
    </Card>
  );
}
