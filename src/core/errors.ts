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
  /** A parameter, a header or a field is missing or malformed, or is past a limit. */
  BadRequest: generic(400, 'Invalid request'),
  /** The token is missing, its session has ended, or the app was not approved. */
  Unauthorised: generic(401, 'Unauthorised access'),
  /** The token lacks the permission `LOW_LEVEL_API`. */
  LowLevelApiNotGranted: generic(403, 'Low level api access is not granted'),
  /** A guard of the admin API refused the request, or the proxy was asked for a host that it does not serve. */
  Forbidden: generic(403, 'Forbidden'),
  /** The admin API has no such account, app, session, fault or waiting authorisation. */
  NotFound: generic(404, 'Not found'),
  /** The request tried to write to a site. A site can only be read. */
  MethodNotAllowed: generic(405, 'Method not allowed'),
  /** The store was reset or loaded during the request. Nothing was written, so send the request again. */
  StoreReplaced: generic(409, 'The store was replaced'),
  /** The body, or the content that it would make, is past a limit. */
  PayloadTooLarge: generic(413, 'Payload too large'),
  /** The body has an unsupported `Content-Encoding`, or is a form that does not hold exactly one file. */
  UnsupportedMediaType: generic(415, 'Unsupported media type'),
  /** The `Range` does not lie within the content. */
  RangeNotSatisfiable: generic(416, 'Invalid range specified'),
  /** The app has already used this `Idempotency-Key` with another URL, option or body. */
  IdempotencyKeyReused: generic(422, 'Idempotency-Key was used for another request'),
  /** The write needs `If-Match`, as a delete, a transfer and a `PATCH` of a list do. */
  PreconditionRequired: generic(428, 'If-Match is required'),
  /** Too many authorisations are waiting, or too many watch streams are open. */
  TooManyRequests: generic(429, 'Too many requests'),
  /** The launcher was bundled into another program, and cannot find a file of its own package. */
  PackageNotInstalled: generic(500, 'The package is not installed'),
  /** No route has this method and path. */
  EndpointNotFound: coded(404, 'Endpoint Not Found', 404),

  /** The content is encrypted for another app. Asymmetric encryption gives this code too. */
  SymmetricDecipherFailure: coded(-4, 'CoreError::SymmetricDecipherFailure', 400, 403),
  /** The data id belongs to another kind of data than the route works on. */
  ReceivedUnexpectedData: coded(-5, 'CoreError::ReceivedUnexpectedData'),
  /** The item is in a private list, and is encrypted for another app. */
  RoutingError: coded(-11, 'CoreError::RoutingError', 400, 403),
  /** The record, entry, content or public name that you asked for is not in the store. */
  NoSuchData: coded(-18, `${GET}::NoSuchData`, 404),
  /** The record or entry that you tried to read was deleted or unclaimed. */
  DataDeleted: coded(-18, `${GET}::NoSuchData`, 404, 410),
  /** The store failed during a read. */
  ReadFailure: coded(-19, `${GET}::NetworkOther`, 503),
  /** The record, entry or permission rule that you tried to change does not exist. */
  NoSuchDataToChange: coded(-22, `${MUTATION}::NoSuchData`, 404),
  /**
   * The record or entry exists already, or its name was unclaimed. Creating a deleted record again at the wrong version
   * also gives this code.
   */
  DataExists: coded(-23, `${MUTATION}::DataExists`, 400, 409),
  /** The account could not pay for a write. Only an injected fault gives this code. */
  LowBalance: coded(-24, `${MUTATION}::LowBalance`),
  /**
   * Too few owners have signed, a signature is wrong, the list's filter excludes the key, or the appended item was
   * deleted before.
   */
  InvalidSuccessor: coded(-25, `${MUTATION}::InvalidSuccessor`, 400, 403),
  /** The version that you sent is not the next one. Read the record again. */
  VersionConflict: coded(-25, `${MUTATION}::InvalidSuccessor`, 400, 409),
  /** A precondition failed: for example, `If-Match` names a version that is not the stored one. */
  PreconditionFailed: coded(-25, `${MUTATION}::InvalidSuccessor`, 412),
  /** The record or entry that you tried to update or delete has been deleted. */
  InvalidOperation: coded(-26, `${MUTATION}::InvalidOperation`, 400, 410),
  /** The store failed during a write. The write may or may not have happened. */
  WriteFailure: coded(-27, `${MUTATION}::NetworkOther`, 503),
  /** The disk is full, or the memory store has reached its limit. */
  NetworkFull: coded(-28, `${MUTATION}::NetworkFull`, 503),
  /** The record would be larger than a record may be, or would have too many entries. */
  DataTooLarge: coded(-29, `${MUTATION}::DataTooLarge`, 400, 413),
  /** The network did not answer in time. Only an injected fault gives this code. */
  RequestTimeout: coded(-37, 'CoreError::RequestTimeout'),

  /** A directory cannot be made or moved there, because a file or a directory has that name. */
  DirectoryExists: coded(-502, 'NfsError::DirectoryAlreadyExistsWithSameName'),
  /** A directory cannot be moved or copied into itself. */
  DestinationAndSourceAreSame: coded(-503, 'NfsError::DestinationAndSourceAreSame'),
  /** The directory that you tried to delete does not exist. */
  DirectoryNotFound: coded(-504, 'NfsError::DirectoryNotFound', 404),
  /** A file cannot be made or moved there, because a file or a directory has that name. */
  FileExists: coded(-505, 'NfsError::FileAlreadyExistsWithSameName'),
  /** The file that you tried to delete does not exist. */
  FileNotFound: coded(-507, 'NfsError::FileNotFound', 404),

  /** The public name is already registered. */
  DnsNameAlreadyRegistered: coded(-1001, 'DnsError::DnsNameAlreadyRegistered'),
  /** The public name does not belong to this account. */
  DnsRecordNotFound: coded(-1002, 'DnsError::DnsRecordNotFound', 404),
  /** The public name already has a service of that name. */
  ServiceAlreadyExists: coded(-1003, 'DnsError::ServiceAlreadyExists'),
  /** The public name has no service of that name. */
  ServiceNotFound: coded(-1004, 'DnsError::ServiceNotFound', 404),

  /** A directory in the path does not exist, or the source of a move does not. */
  PathNotFound: coded(-1502, 'FfiError::PathNotFound', 404),
  /** The file does not exist. */
  InvalidPath: coded(-1503, 'FfiError::InvalidPath', 404),
  /**
   * The token lacks `SAFE_DRIVE_ACCESS`, the published directory is private, or the mutable record does not allow this
   * app the action.
   */
  PermissionDenied: coded(-1504, 'FfiError::PermissionDenied', 400, 403),
  /**
   * The bytes are not a serialised value of the expected kind. In the client, the content is not in the `format` that
   * you asked for.
   */
  UnsuccessfulEncodeDecode: coded(-1511, 'FfiError::UnsuccessfulEncodeDecode'),
  /** The number is not a valid handle of a structured record. */
  InvalidStructDataHandle: coded(-1513, 'FfiError::InvalidStructDataHandle'),
  /** The number is not a valid handle of a data id. */
  InvalidDataIdHandle: coded(-1514, 'FfiError::InvalidDataIdHandle'),
  /** The number is not a valid handle of an appendable record. */
  InvalidAppendableDataHandle: coded(-1515, 'FfiError::InvalidAppendableDataHandle'),
  /** The number is not a valid handle of a reader or a writer of immutable data. */
  InvalidSelfEncryptorHandle: coded(-1516, 'FfiError::InvalidSelfEncryptorHandle'),
  /** The number is not a valid handle of a cipher. */
  InvalidCipherOptHandle: coded(-1517, 'FfiError::InvalidCipherOptHandle'),
  /** The number is not a valid handle of an encryption key. */
  InvalidEncryptKeyHandle: coded(-1518, 'FfiError::InvalidEncryptKeyHandle'),
  /** The number is not a valid handle of a signing key. */
  InvalidSignKeyHandle: coded(-1519, 'FfiError::InvalidSignKeyHandle'),
  /** The content is encrypted and the request has no token, or the app does not hold the key that it named. */
  OperationForbiddenForApp: coded(-1520, 'FfiError::OperationForbiddenForApp', 400, 403),
  /**
   * You asked for a data version of a record whose type tag is not 501, or saved a record under a reserved type tag.
   */
  InvalidStructuredDataTypeTag: coded(-1521, 'FfiError::InvalidStructuredDataTypeTag'),
  /** The record has no such data version. */
  InvalidVersionNumber: coded(-1522, 'FfiError::InvalidVersionNumber', 400, 404),
  /** The list has no item, or no filter key, at that index. */
  InvalidIndex: coded(-1524, 'FfiError::InvalidIndex', 400, 404),
  /** This kind of record cannot do that. For example, a public list has no encryption key. */
  UnsupportedOperation: coded(-1525, 'FfiError::UnsupportedOperation'),
} as const satisfies Record<string, ErrorEntry>;

/** The name of an error, such as `DataExists`. Several kinds may share one `errorCode`. */
export type ErrorKind = keyof typeof ERRORS;

interface LauncherErrorOptions extends ErrorOptions {
  /** Replaces the kind's default description, for errors whose text depends on the route. */
  readonly description?: string;
}

/**
 * The error that the library throws when it refuses an operation. Its `message` is the `detail` of the HTTP API: a
 * sentence that states the cause and the remedy.
 */
export class LauncherError extends Error {
  override readonly name = 'LauncherError';
  /** The code that the HTTP API gives for this error, such as -25. */
  readonly errorCode: number;
  /** The fixed text that the HTTP API gives for this error. */
  readonly description: string;

  constructor(
    /** The name of the error, such as `InvalidSuccessor`. */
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
