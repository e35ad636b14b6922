/** Warns the user of a problem that no reply reports. Each distinct message is shown only once. */
export type Warn = (message: string) => void;

/** Says how far some work has come, as in `120 of 300 files`. */
export type ReportProgress = (detail: string) => void;

/** Runs work that may take long. If it does, a terminal shows `task` and the latest report until the work ends. */
export type WithProgress = <T>(task: string, work: (report: ReportProgress) => Promise<T>) => Promise<T>;

/** The methods of pino's logger that the launcher uses, and two of its own. */
export interface Logger {
  isLevelEnabled(level: string): boolean;
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
  readonly warnOnce: Warn;
  readonly withProgress: WithProgress;
}

/** Called when background work fails. `task` is the subject of a sentence, such as "Freeing unused content". */
export type OnFailure = (task: string, error: unknown) => void;
