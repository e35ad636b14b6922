/** Warns the user of a problem that no reply reports. Each distinct message is shown only once. */
export type Warn = (message: string) => void;

/** The subset of pino's logger that the launcher uses. */
export interface Logger {
  isLevelEnabled(level: string): boolean;
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  readonly warnOnce: Warn;
  error(fields: object, message: string): void;
}

/** Called when background work fails. `task` is the subject of a sentence, such as "Freeing unused content". */
export type OnFailure = (task: string, error: unknown) => void;
