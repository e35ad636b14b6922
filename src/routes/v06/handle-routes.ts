import { HANDLE_KINDS, type HandleKind } from '../../handles/kinds';
import { setJournalRecord } from '../../http/route/request-state';
import { derived, handleParam, type Parameter } from '../../http/route/parameters';
import { ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';

/** Reads a handle from the path, and passes the handle's record to the journal. */
export function handleOf(kind: HandleKind, name?: string): Parameter<number> {
  const handle = handleParam(`A handle: ${HANDLE_KINDS[kind].noun}`, name);
  return derived([handle], (exchange, context) => {
    const id = handle.read(exchange, context);
    setJournalRecord(exchange.reply, exchange.handles.recordOf(id));
    return id;
  });
}

export const dropRoute = (kind: HandleKind, access: 'open' | 'lowLevel', url: string, ...also: string[]): Route =>
  route({
    method: 'DELETE',
    url,
    also,
    access,
    summary: `Drop the ${HANDLE_KINDS[kind].noun} handle`,
    input: { handleId: handleOf(kind) },
    reply: ok(),
    handler: ({ handles, handleId }) => handles.drop(kind, handleId),
  });
