import { invalidArgument } from './error';

/** The option that every call takes if it sends a request. */
export interface CallOptions {
  /** Aborts the call. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Takes the options that are left when a function has read its own, and refuses them. Otherwise a misspelt `encryption`
 * would store a secret as plain text.
 */
export function refuseUnknown(unknown: object): void {
  const [name] = Object.keys(unknown);
  if (name !== undefined) throw invalidArgument(`This call has no option "${name}".`);
}

/** Returns the signal, which must be the only option left. */
export function signalIn({ signal, ...unknown }: CallOptions = {}): AbortSignal | undefined {
  refuseUnknown(unknown);
  return signal;
}
