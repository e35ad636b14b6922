import type { JournalEntry } from '../../../services/control/admin-types';
import { byId, type Child, h, region } from '../dom';
import { formatTime } from '../format';
import type { Panel } from '../panel';
import { patch } from '../patch';
import { badge, Fold, nothing, option, quiet, table } from '../widgets';
import { isFailure, plot } from './plot';

const NO_TOKEN = 'No token';

/** As JSON, so that no app's name can be mistaken for "every app" or "no token". */
const choiceOf = (app: string | null): string => JSON.stringify(app);

function outcomeOf(entry: JournalEntry): Child {
  const { status, errorCode } = entry;
  const code = errorCode !== null && errorCode < 0 && ` · ${errorCode}`;
  return badge([status === 0 ? 'Dropped' : status, code], isFailure(entry) ? 'bad' : 'good');
}

const requestTable = (entries: JournalEntry[]): HTMLElement =>
  table(entries, ({ time, durationMs }) => `${time} ${durationMs}`, {
    Time: ({ time }) => h('time', { datetime: time }, formatTime(time)),
    App: ({ app, account }) =>
      app === null ? quiet(NO_TOKEN) : h('span', { title: `Account: ${account ?? ''}` }, app),
    Request: ({ method, path, detail }) => [
      h('code', {}, `${method} ${path}`),
      detail !== null && h('small', { class: 'cause' }, detail),
    ],
    Status: outcomeOf,
    Took: ({ durationMs }) => h('span', { class: 'figure' }, `${durationMs.toFixed(1)} ms`),
  });

export const journalPanel: Panel = (page) => {
  const [appFilter, failuresOnly] = [
    byId('journal-app', HTMLSelectElement),
    byId('journal-failures', HTMLInputElement),
  ];
  const fold = new Fold(10, page.refresh);
  for (const control of [appFilter, failuresOnly]) control.addEventListener('change', page.refresh);

  return ({ requests, status }) => {
    const chosen = appFilter.value;
    // The chosen app stays on offer after its last request has left the journal.
    const apps = new Set([...requests.map(({ app }) => choiceOf(app)), ...(chosen ? [chosen] : [])]);
    patch(
      appFilter,
      option('', 'Every app'),
      [...apps].sort().map((choice) => option(choice, (JSON.parse(choice) as string | null) ?? NO_TOKEN)),
    );
    const matching = requests.filter(
      (entry) => (!chosen || choiceOf(entry.app) === chosen) && (!failuresOnly.checked || isFailure(entry)),
    );
    patch(
      region('request-list'),
      matching.length > 0
        ? [plot(matching, status.now), fold.view(matching.toReversed(), requestTable)]
        : nothing(requests.length > 0 ? 'No request matches the filter.' : 'No request has arrived yet.'),
    );
  };
};
