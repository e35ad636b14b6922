/** The body of the launcher's error replies. */
export interface ErrorBody {
  readonly errorCode: number;
  readonly description: string;
  readonly detail: string;
}

const BRAND = Symbol.for('safe-launcher-emulator.ClientError');

/**
 * The error with which a failed call rejects. Only an aborted call is different: it rejects with its signal's reason.
 */
export class ClientError extends Error implements ErrorBody {
  override readonly name = 'ClientError';
  /** The HTTP status, or 0 if the launcher did not answer. */
  readonly status: number;
  /** The launcher's error code, such as -23 for a record that exists, or 0 if the launcher did not answer. */
  readonly errorCode: number;
  /** The fixed text that goes with the code. */
  readonly description: string;
  /** What went wrong, and what to do about it. This is also the `message`. */
  readonly detail: string;

  constructor(status: number, { errorCode, description, detail }: ErrorBody, options?: { cause?: unknown }) {
    super(detail, options);
    this.status = status;
    this.errorCode = errorCode;
    this.description = description;
    this.detail = detail;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** `import`, `require` and `launcher.connect()` each load a copy of this class, and `instanceof` accepts them all. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return BRAND in Object(value);
  }
}

/** The launcher's error codes that the client acts on or gives. */
export const CODE = {
  invalidRequest: 400,
  notForThisApp: -4,
  sealedForAnother: -11,
  noSuchData: -18,
  dataTooLarge: -29,
  directoryExists: -502,
  nameTaken: -1001,
  nameOfAnother: -1002,
  noSuchDirectory: -1502,
  undecodable: -1511,
  needsToken: -1520,
  noSuchDataVersion: -1522,
} as const;

export const hasStatus = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof ClientError && statuses.includes(error.status);

export const hasCode = (error: unknown, code: number): boolean =>
  error instanceof ClientError && error.errorCode === code;

/** Whether the request itself is at fault, so that sending it again cannot help. */
export const isMalformed = (error: unknown): boolean =>
  hasCode(error, CODE.invalidRequest) && hasStatus(error, 400, 413);

export const invalidArgument = (detail: string): ClientError =>
  new ClientError(400, { errorCode: CODE.invalidRequest, description: 'Invalid request', detail });

/** For `.catch()`: turns "not found" and "deleted" into `undefined`. */
export function ignoreAbsent(error: unknown): undefined {
  if (!hasStatus(error, 404, 410)) throw error;
}
