/** As much of pino as the launcher uses. */
export interface Logger {
  isLevelEnabled(level: string): boolean;
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  /** Logs a message only the first time that it is given. */
  warnOnce(message: string): void;
  error(fields: object, message: string): void;
}
