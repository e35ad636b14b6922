import type { FastifyReply } from 'fastify';
import type { RecordId } from '../../core/data-id';

/** What one step of a request finds out and keeps for a later step, such as the journal. */
interface RequestState {
  /** The record that the request is about. */
  record?: RecordId | undefined;
  /** A body can be read only once, so every input that needs its JSON shares this. */
  parsing?: Promise<unknown>;
  /** The parsed JSON body, with the keys that the route skipped. */
  json?: unknown;
  /** Why a token was denied. The reply itself must be a fixed text, so only the journal has the reason. */
  denial?: string;
}

export const REQUEST_STATE = Symbol('request state');

export const requestStateOf = (reply: FastifyReply & { [REQUEST_STATE]?: RequestState }): RequestState =>
  (reply[REQUEST_STATE] ??= {});

/** Tells the journal which record a request is about. Only the first record that is set counts. */
export function setJournalRecord(reply: FastifyReply, id: RecordId | undefined): void {
  requestStateOf(reply).record ??= id;
}
