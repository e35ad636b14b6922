import { ERRORS, kindOfCode } from '../../../core/errors';
import type { FaultRule } from '../../../services/control/admin-types';
import { send } from '../admin-client';
import { h, onSubmit, region } from '../dom';
import type { Panel } from '../panel';
import { patch } from '../patch';
import { badge, nothing, option, table } from '../widgets';

const DROPS = { before: 'Drop the request', after: 'Drop the reply' };

/** The network's own errors, and not the plain ones of HTTP. */
const CODES = [...new Set(Object.values(ERRORS).map(({ code }) => code))].filter((code) => code < 0);

const nameOf = (code: number): string => `${code} ${kindOfCode(code) ?? ''}`;

const faultTable = (faults: readonly FaultRule[]): HTMLElement =>
  table(faults, ({ method, path }) => `${method ?? ''} ${path ?? ''}`, {
    Requests: ({ method = 'Any', path = '/' }) => h('code', {}, `${method} ${path}…`),
    Effect: ({ delayMs, errorCode, drop }) => [
      delayMs !== undefined && badge(`Wait ${delayMs} ms`),
      errorCode !== undefined && badge(nameOf(errorCode), 'bad'),
      drop && badge(DROPS[drop], 'bad'),
    ],
    'Times left': ({ times }) => times ?? 'Until cleared',
  });

export const faultsPanel: Panel = (page) => {
  region('fault-effect').append(
    ...Object.entries(DROPS).map(([drop, label]) => option(drop, label)),
    ...CODES.map((code) => option(String(code), nameOf(code))),
  );
  region('clear-faults').addEventListener('click', () => page.act(() => send('DELETE', 'faults')));
  onSubmit('fault-form', (field) => {
    const effect = field('effect');
    const rule = {
      ...Object.fromEntries(['method', 'path', 'times', 'delayMs'].map((name) => [name, field(name)])),
      ...(effect && (effect in DROPS ? { drop: effect } : { errorCode: effect })),
    };
    page.act(() => send('POST', 'faults', rule));
  });

  return ({ faults }) => {
    region('clear-faults').hidden = faults.length === 0;
    patch(region('fault-list'), faults.length > 0 ? faultTable(faults) : nothing('No fault is set.'));
  };
};
