import { type ErrorKind, ERRORS } from '../../core/errors';

/* The admin API words its errors for someone who writes requests. This file words them for someone at a form. */

/** The words on the screen for each option that the API names in its errors. */
const FIELD_NAMES: Readonly<Partial<Record<string, string>>> = {
  advanceSeconds: 'The time to move on by',
  delayMs: 'The delay',
  typeTag: 'The type tag',
  times: 'The number of times',
};

/** Each match in the API's text is replaced, in this order. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^Version \d+ is stored.*/s, 'This has changed since the page showed it. Cancel, and look at it again.'],
  [/^That record exists.*/s, 'A record with this name exists already. Choose another name.'],
  [/^That record was deleted.*/s, 'This record has been deleted.'],
  [/^There is no (structured|public|private|mutable)\b.*/s, 'This record is not in the store.'],
  [/^(The entry ".*") exists:.*/s, '$1 exists already. Choose another key, or edit that entry.'],
  [/^(There is no entry ".*"|The entry ".*" was deleted):.*/s, '$1.'],
  [
    /^This account, (".*"), is not an owner.*/s,
    'The account $1 is not an owner. Only an owner can change this record.',
  ],
  [/^The key \S+ has no ("\w+") permission.*/s, 'This app has no $1 permission here. Choose another under “As app”.'],
  [/^The stored content is encrypted.*/s, 'This is encrypted for another app. Choose that one under “As app”.'],
  [/^More than half of the stored owners.*/s, 'Several owners must sign this, and the console signs as only one.'],
  [/, with PATCH \{"forgetDeleted".*/s, '.'],
  [/^The record's \w+List excludes.*/s, 'This account may not append here. Choose another under “As account”.'],
  [/^(There is no directory .*): create it first.*/s, '$1.'],
  [/^path must not have an empty name.*/s, 'A name cannot be empty, "." or "..", or have a control character.'],
  [/be an integer from 0 to 2\^64.*/s, 'be a whole number, such as 500.'],
  [/^after must.*/s, 'This list has no such page.'],
  [/^A fault needs.*/s, 'Choose an effect, or enter a status or a delay.'],
  [/^drop must.*/s, 'A request that is dropped gets no status. Clear the status, or choose another effect.'],
  [/: send it again\.$/, '. Try again.'],
];

function reworded(detail: string): string {
  const text = REWORDINGS.reduce((soFar, [pattern, words]) => soFar.replace(pattern, words), detail);
  return text.replace(/^[a-z]\w*(?= must | is required)/, (field) => FIELD_NAMES[field] ?? `The ${field}`);
}

function fieldsOf(body: string): { detail?: string; errorCode?: number } {
  try {
    return Object(JSON.parse(body)) as object;
  } catch {
    return {};
  }
}

/** An error that the launcher replied with. */
export class ApiError extends Error {
  readonly errorCode: number | undefined;

  constructor(
    readonly status: number,
    body: string,
  ) {
    const { detail, errorCode } = fieldsOf(body);
    super(detail === undefined ? `The launcher replied with status ${status}.` : reworded(detail));
    this.errorCode = errorCode;
  }
}

export const hasStatus = (error: unknown, status: number): boolean =>
  error instanceof ApiError && error.status === status;

export const hasCodeOf = (error: unknown, kind: ErrorKind): boolean =>
  error instanceof ApiError && error.errorCode === ERRORS[kind].code;

/** A request that got no reply. If it was a write, the launcher may still have carried it out. */
export class NoReplyError extends Error {
  readonly isWrite: boolean;

  constructor(method: string) {
    const isWrite = method !== 'GET';
    super(
      isWrite
        ? 'The launcher did not answer, so this may or may not have been done. Look before you try again.'
        : 'The launcher does not answer. Check that it is running.',
    );
    this.isWrite = isWrite;
  }
}

export const asError = (cause: unknown): Error => (cause instanceof Error ? cause : new Error(String(cause)));
