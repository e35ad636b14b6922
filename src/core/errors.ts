/** How one kind of error appears on the wire. */
export interface ErrorEntry {
  /** The `errorCode` of the reply. */
  readonly code: number;
  /** Old clients compare this text. */
  readonly description: string;
  /** The HTTP status on the v0.6 routes. */
  readonly status: number;
  /** The HTTP status on `/v1`, which has no old clients and so can be more specific. */
  readonly restStatus: number;
}

const coded = (code: number, description: string, status = 400, restStatus = status): ErrorEntry => ({
  code,
  description,
  status,
  restStatus,
});

/** The original launcher gave all its own errors the code 400, whatever their status. */
const generic = (status: number, description: string): ErrorEntry => coded(400, description, status);

const GET = 'CoreError::GetFailure::GetError';
const MUTATION = 'CoreError::MutationFailure::MutationError';

/**
 * Every error of the launcher. Where several kinds share a code, the first is the SAFE network's own error, and the
 * others are more specific causes, which `/v1` can report with a different status.
 */
export const ERRORS = {
  BadRequest: generic(400, 'Invalid request'),
  Unauthorised: generic(401, 'Unauthorised access'),
  LowLevelApiNotGranted: generic(403, 'Low level api access is not granted'),
  Forbidden: generic(403, 'Forbidden'),
  NotFound: generic(404, 'Not found'),
  MethodNotAllowed: generic(405, 'Method not allowed'),
  StoreReplaced: generic(409, 'The store was replaced'),
  PayloadTooLarge: generic(413, 'Payload too large'),
  UnsupportedMediaType: generic(415, 'Unsupported media type'),
  RangeNotSatisfiable: generic(416, 'Invalid range specified'),
  IdempotencyKeyReused: generic(422, 'Idempotency-Key was used for another request'),
  PreconditionRequired: generic(428, 'If-Match is required'),
  TooManyRequests: generic(429, 'Too many requests'),
  PackageNotInstalled: generic(500, 'The package is not installed'),
  EndpointNotFound: coded(404, 'Endpoint Not Found', 404),

  SymmetricDecipherFailure: coded(-4, 'CoreError::SymmetricDecipherFailure', 400, 403),
  ReceivedUnexpectedData: coded(-5, 'CoreError::ReceivedUnexpectedData'),
  RoutingError: coded(-11, 'CoreError::RoutingError', 400, 403),
  NoSuchData: coded(-18, `${GET}::NoSuchData`, 404),
  DataDeleted: coded(-18, `${GET}::NoSuchData`, 404, 410),
  ReadFailure: coded(-19, `${GET}::NetworkOther`, 503),
  NoSuchDataToChange: coded(-22, `${MUTATION}::NoSuchData`, 404),
  DataExists: coded(-23, `${MUTATION}::DataExists`, 400, 409),
  LowBalance: coded(-24, `${MUTATION}::LowBalance`),
  InvalidSuccessor: coded(-25, `${MUTATION}::InvalidSuccessor`, 400, 403),
  VersionConflict: coded(-25, `${MUTATION}::InvalidSuccessor`, 400, 409),
  PreconditionFailed: coded(-25, `${MUTATION}::InvalidSuccessor`, 412),
  InvalidOperation: coded(-26, `${MUTATION}::InvalidOperation`, 400, 410),
  WriteFailure: coded(-27, `${MUTATION}::NetworkOther`, 503),
  NetworkFull: coded(-28, `${MUTATION}::NetworkFull`, 503),
  DataTooLarge: coded(-29, `${MUTATION}::DataTooLarge`, 400, 413),
  RequestTimeout: coded(-37, 'CoreError::RequestTimeout'),

  DirectoryExists: coded(-502, 'NfsError::DirectoryAlreadyExistsWithSameName'),
  DestinationAndSourceAreSame: coded(-503, 'NfsError::DestinationAndSourceAreSame'),
  DirectoryNotFound: coded(-504, 'NfsError::DirectoryNotFound', 404),
  FileExists: coded(-505, 'NfsError::FileAlreadyExistsWithSameName'),
  FileNotFound: coded(-507, 'NfsError::FileNotFound', 404),

  DnsNameAlreadyRegistered: coded(-1001, 'DnsError::DnsNameAlreadyRegistered'),
  DnsRecordNotFound: coded(-1002, 'DnsError::DnsRecordNotFound', 404),
  ServiceAlreadyExists: coded(-1003, 'DnsError::ServiceAlreadyExists'),
  ServiceNotFound: coded(-1004, 'DnsError::ServiceNotFound', 404),

  PathNotFound: coded(-1502, 'FfiError::PathNotFound', 404),
  InvalidPath: coded(-1503, 'FfiError::InvalidPath', 404),
  PermissionDenied: coded(-1504, 'FfiError::PermissionDenied', 400, 403),
  UnsuccessfulEncodeDecode: coded(-1511, 'FfiError::UnsuccessfulEncodeDecode'),
  InvalidStructDataHandle: coded(-1513, 'FfiError::InvalidStructDataHandle'),
  InvalidDataIdHandle: coded(-1514, 'FfiError::InvalidDataIdHandle'),
  InvalidAppendableDataHandle: coded(-1515, 'FfiError::InvalidAppendableDataHandle'),
  InvalidSelfEncryptorHandle: coded(-1516, 'FfiError::InvalidSelfEncryptorHandle'),
  InvalidCipherOptHandle: coded(-1517, 'FfiError::InvalidCipherOptHandle'),
  InvalidEncryptKeyHandle: coded(-1518, 'FfiError::InvalidEncryptKeyHandle'),
  InvalidSignKeyHandle: coded(-1519, 'FfiError::InvalidSignKeyHandle'),
  OperationForbiddenForApp: coded(-1520, 'FfiError::OperationForbiddenForApp', 400, 403),
  InvalidStructuredDataTypeTag: coded(-1521, 'FfiError::InvalidStructuredDataTypeTag'),
  InvalidVersionNumber: coded(-1522, 'FfiError::InvalidVersionNumber', 400, 404),
  InvalidIndex: coded(-1524, 'FfiError::InvalidIndex', 400, 404),
  UnsupportedOperation: coded(-1525, 'FfiError::UnsupportedOperation'),
} as const satisfies Record<string, ErrorEntry>;

/** The name of an entry in the list of errors. */
export type ErrorKind = keyof typeof ERRORS;

interface LauncherErrorOptions extends ErrorOptions {
  /** Replaces the kind's default description, for errors whose text depends on the route. */
  readonly description?: string;
}

/** An expected refusal, as opposed to a bug. Its `message` is one sentence that states the cause and the remedy. */
export class LauncherError extends Error {
  override readonly name = 'LauncherError';
  readonly errorCode: number;
  readonly description: string;

  constructor(
    readonly kind: ErrorKind,
    detail: string,
    options: LauncherErrorOptions = {},
  ) {
    super(detail, options);
    this.errorCode = ERRORS[kind].code;
    this.description = options.description ?? ERRORS[kind].description;
  }
}

export const isError = (error: unknown, ...kinds: ErrorKind[]): error is LauncherError =>
  error instanceof LauncherError && kinds.includes(error.kind);

/** Returns the first kind with this `errorCode`, which is the SAFE network's own. */
export const kindOfCode = (code: number): ErrorKind | undefined =>
  (Object.keys(ERRORS) as ErrorKind[]).find((kind) => ERRORS[kind].code === code);

export const badRequest = (description: string, detail: string): LauncherError =>
  new LauncherError('BadRequest', detail, { description });

/** `expectation` completes the sentence "FIELD must …". */
export const invalidField = (field: string, expectation: string): LauncherError =>
  badRequest(`Invalid request. '${field}' not a valid input`, `${field} must ${expectation}.`);

/** A bad request that lacks a required input, as opposed to one with an invalid input. */
class MissingInputError extends LauncherError {
  constructor(description: string, detail: string) {
    super('BadRequest', detail, { description });
  }
}

export const missingField = (field: string): LauncherError =>
  new MissingInputError(`Invalid request. '${field}' is empty or not present`, `${field} is required.`);

export const missingParameters = (detail: string): LauncherError =>
  new MissingInputError('Invalid request. Required parameters are missing', detail);

export const isMissing = (error: unknown): boolean => error instanceof MissingInputError;

/** Restates an error as a bad request with another detail. It keeps the description, and whether it `isMissing`. */
export const withDetail = (error: LauncherError, detail: string): LauncherError =>
  isMissing(error) ? new MissingInputError(error.description, detail) : badRequest(error.description, detail);

/** The message of whatever was thrown. Under Jest, Node's own errors are not instances of `Error`. */
export function reasonOf(cause: unknown): string {
  const { message } = Object(cause) as { message?: unknown };
  return typeof message === 'string' ? message : String(cause);
}

/** Whether `check` returns without a `LauncherError`. Any other error is a bug, and is rethrown. */
export function passes(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof LauncherError) return false;
    throw error;
  }
}
