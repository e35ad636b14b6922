import type { FastifyReply } from 'fastify';
import type { RecordId } from '../../core/data-id';

/** What a route learns about a request, and the journal needs afterwards. */
interface Notes {
  record?: RecordId | undefined;
  /** A body can be read only once, so every input that needs its JSON shares this. */
  parsing?: Promise<unknown>;
  /** The parsed JSON body, with the keys that the route skipped. */
  json?: unknown;
  /** Why a token was denied. The reply itself must be a fixed text, so it cannot say. */
  denial?: string;
}

export const NOTES = Symbol('notes');

export const notesOf = (reply: FastifyReply & { [NOTES]?: Notes }): Notes => (reply[NOTES] ??= {});

/** Tells the journal which record a request is about. Only the first record that is set counts. */
export function setJournalRecord(reply: FastifyReply, id: RecordId | undefined): void {
  notesOf(reply).record ??= id;
}
