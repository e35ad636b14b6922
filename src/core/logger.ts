/** Tells the user of a problem that no request reports. A message that was given before is not repeated. */
export type Warn = (message: string) => void;

/** As much of pino as the launcher uses. */
export interface Logger {
  isLevelEnabled(level: string): boolean;
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  readonly warnOnce: Warn;
  error(fields: object, message: string): void;
}

/** Hears that some background work failed. `task` is the subject of a sentence, such as "Freeing unused content". */
export type OnFailure = (task: string, error: unknown) => void;
