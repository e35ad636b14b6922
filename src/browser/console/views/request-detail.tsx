import type { VNode } from 'preact';
import type { DetailedJournalEntry as Entry, JournalMessage } from '../../../../types/admin';
import { Bytes } from '../content/bytes';
import { fromBase64 } from '../content/sniffing';
import { formatApp, formatDate } from '../format';
import { recordHref } from '../page-address';
import { Badge, Facts, Muted } from '../widgets/basics';
import { Dialog, DoneButton } from '../widgets/dialog';
import { isFailure } from './traffic-chart';

/** Says why a request has no caller. */
export const tokenStateOf = ({ hasToken }: Entry): string => (hasToken ? 'Dead token' : 'No token');

export const Outcome = (entry: Entry): VNode => (
  <Badge tone={isFailure(entry) ? 'bad' : 'good'}>
    {entry.status === 0 ? 'Dropped' : entry.status}
    {entry.errorCode !== null && entry.errorCode < 0 && ` · ${entry.errorCode}`}
  </Badge>
);

export const Remarks = ({ detail, warnings = [] }: Entry): VNode => (
  <>
    {detail !== null && <small class="cause">{detail}</small>}
    {warnings.map((warning) => (
      <small class="warning">Warning: {warning}</small>
    ))}
  </>
);

function Message({ title, headers, body, encoding, size }: JournalMessage & { title: string }): VNode {
  const bytes = encoding === 'base64' ? fromBase64(body) : new TextEncoder().encode(body);
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\n`);
  return (
    <section class="stack" aria-label={title}>
      <h3>{title}</h3>
      {lines.length > 0 && <pre>{lines}</pre>}
      {size > 0 && <Bytes bytes={bytes} size={size} />}
    </section>
  );
}

export function RequestDetail(entry: Entry): VNode {
  const { time, method, host, path, query, caller, record, durationMs, request, reply } = entry;
  return (
    <Dialog title={`${method} request`}>
      {/* Without this the focus would go to the first control, and scroll the title out of view. */}
      <div tabIndex={-1} autofocus>
        <Facts
          of={{
            Time: formatDate(time),
            URL: <code>{`${host}${path}${query && `?${query}`}`}</code>,
            Account: caller?.account ?? <Muted>{tokenStateOf(entry)}</Muted>,
            ...(caller && { App: formatApp(caller.app, caller.site) }),
            ...(record && { Record: <a href={recordHref(record)}>Open</a> }),
            Status: [<Outcome {...entry} />, <Remarks {...entry} />],
            Took: `${durationMs.toFixed(1)} ms`,
          }}
        />
      </div>
      {request && <Message title="Request" {...request} />}
      {reply && entry.status !== 0 && <Message title="Reply" {...reply} />}
      {!request && (
        <p class="quiet">
          To see the headers and bodies too, start the launcher with <code>--journal-bodies</code>.
        </p>
      )}
      <DoneButton />
    </Dialog>
  );
}
