import { type ErrorKind, ERRORS } from '../src/core/errors';

/* One story runs through these: alice's app `notes` keeps a greeting, a guestbook, a board and a site. */

const signKey = 'i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=';
const appSignKey = 'RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=';
const encryptKey = '4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=';
const signature = {
  publicKey: signKey,
  signature: 'eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==',
};
const token = 'lyNie0Deof531ulKJB-o1ytA_iP2XP3jwaLhq7xK2BQ';
const address = 'oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo';
const name = Buffer.from(address, 'base64url').toString('base64');
const dataId = 'U0FGRQEAA2AtPoUYf3GlPOLQShxGUPWS7bf3NrmXTX/W8euw3XO3';
const hello = 'SGVsbG8=';
const now = '2026-01-15T09:30:00.000Z';
const later = '2026-01-15T10:30:00.000Z';

const account = 'alice';
const app = { name: 'Notes', id: 'notes', vendor: 'Example', version: '1' };
const permissions = ['LOW_LEVEL_API'];
const granted = { id: '0_ymtnkme20p09QiHVwEH8l14sOk0AyM37IlC8cwRrg', account, app, permissions, expiresAt: later };
const greeting = { name: 'greeting', namespace: 'notes', typeTag: 500, address, version: 0 };
const greetingUrl = '/v1/structured-data/greeting?namespace=notes';
const fault = { method: 'PUT', path: '/v1/structured-data', times: 1, errorCode: -27 };
const owners = [signKey];
const ownership = { owners, previousOwners: [], signatures: [signature] };
const record = {
  address,
  typeTag: 500,
  version: 0,
  ...ownership,
  cipher: 'plain',
  chunked: false,
  content: hello,
  history: 'AAAAAAAAAAA=',
};
const list = { isOwner: true, version: 0, filterType: 'BlackList', dataLength: 1, deletedDataLength: 0 };
const node = { metadata: '', createdOn: now, modifiedOn: now };
const summary = {
  kind: 'structured',
  ...greeting,
  state: 'live',
  owners,
  ownerAccounts: [account],
  createdBy: { account, app: app.id },
  modifiedAt: now,
  size: 213,
  maxSize: 102400,
  signaturesValid: true,
  signatureCount: 1,
};
const identity = 'PyW-2ae39dc_3WuuQlbD4Xwrsqr3ZkrD5UOMYaWfLjU';

/** By the title of the schema. Redocly's lint holds each against its schema. */
export const EXAMPLES: Readonly<Record<string, unknown>> = {
  Base64: hello,
  DataId: dataId,
  HandleId: 1,
  Ok: 'OK',
  U64: 500,

  AuthRequest: { app, permissions },
  Grant: { token, permissions },
  Handle: { handleId: 1 },
  KeptKey: { handleId: 1, publicKey: appSignKey },
  KeyRef: signKey,
  Reader: { handleId: 1, size: 5 },
  SizeCheck: { isValid: true },

  StructuredId: { name, typeTag: 500 },
  NewStructuredData: { name, typeTag: 500, data: hello },
  NewContent: { data: hello },
  StructuredMetadata: { isOwner: true, version: 0 },
  StructuredDraft: { handleId: 1, isOwner: true, version: 0 },

  AppendableId: { name, isPrivate: false },
  NewAppendableData: { name, filterType: 'WhiteList', filterKeys: owners },
  AppendableOptions: { isPrivate: true },
  AppendableMetadata: { ...list, filterLength: 0 },
  AppendableDraft: { handleId: 1, ...list },
  Indexes: [0, 2],
  NewEncryptKey: { encryptKey },

  Ownership: ownership,
  GivenSignature: signature,
  OptionalSignature: signature,
  SignaturesRequired: { signaturesRequired: 1 },
  SigningReview: {
    action: 'save',
    name,
    typeTag: 500,
    version: 1,
    storedOwners: owners,
    owners,
    contentChanged: true,
    signatures: [],
    signaturesRequired: 1,
  },

  DirectoryOptions: { isPrivate: false, metadata: 'The home page' },
  DirectoryListing: {
    info: { name: 'site', ...node, isPrivate: false, isVersioned: false },
    subDirectories: [],
    files: [{ name: 'index.html', ...node, size: 5 }],
  },
  FileChanges: { name: 'renamed' },
  Move: { srcRootPath: 'app', srcPath: '/draft', destRootPath: 'app', destPath: '/site', action: 'copy' },
  NewService: { longName: 'hello', serviceName: 'www', rootPath: 'app', serviceHomeDirPath: '/site' },
  Names: ['hello'],

  Identity: { account, appId: app.id, site: null, signKey, appSignKey, encryptKey },
  KeyOptions: { purpose: 'sign' },
  NewKey: { publicKey: appSignKey },
  RecordVersion: greeting,
  RecordPage: { records: [greeting], next: null },
  Urls: { urls: [greetingUrl] },
  ReadRecords: {
    records: [
      {
        url: greetingUrl,
        state: 'live',
        version: 0,
        revision: 'k3Jx9QwErT0y',
        modifiedAt: now,
        owners,
        size: 5,
        content: hello,
      },
    ],
  },
  StructuredRecord: record,
  SubmittedRecord: record,
  NewOwners: { owners: [appSignKey] },
  Proposal: { owners: [appSignKey] },
  SignedProposal: {
    ...record,
    version: 1,
    owners: [appSignKey],
    previousOwners: owners,
    action: 'save',
    signaturesRequired: 0,
  },
  Moderation: { filterType: 'BlackList', filterKeys: [appSignKey], forgetDeleted: true },
  AppendableResourceOptions: { filterType: 'WhiteList', filterKeys: owners },
  AppendableRecord: {
    version: 0,
    owners,
    filterType: 'BlackList',
    filterKeys: [],
    items: [{ index: 0, signKey, dataId }],
  },
  AppendedItem: { index: 0, dataId },

  MutableOptions: { signedEntries: false },
  MutableRecord: {
    ...greeting,
    name: 'board',
    address: '0uWjFPGQgW_V1KzyoFk4y4nTkOzozIn6U_20hsxVLx8',
    owner: signKey,
    permissions: { [appSignKey]: { allow: ['insert', 'update', 'delete', 'managePermissions'], deny: [] } },
    entries: [],
  },
  EntryBatch: { actions: [{ action: 'insert', key: 'first', content: hello }] },
  EntryVersion: { key: 'first', version: 0 },
  EntryVersions: { entries: [{ key: 'first', version: 0 }] },
  PermissionChange: { allow: ['insert'] },

  Status: { approval: 'auto', currentAccount: account, now, store: 'memory' },
  Account: { name: account, signKey, isCurrent: true },
  AccountChoice: { name: account },
  AppSummary: { identity, account, app, site: null, signKey: appSignKey },
  TokenRequest: { account, app: { id: app.id } },
  Token: { token },
  Approval: { mode: 'auto' },
  WaitingAuthRequest: { ...granted, origin: null },
  Decision: { approve: true },
  Session: { ...granted, handles: { structured: 1 } },
  RecordSummary: summary,
  RecordSummaryPage: { records: [summary], next: null },
  RecordDetail: {
    ...summary,
    createdByIdentity: identity,
    structured: { content: { state: 'plain', size: 5, head: hello }, dataVersionLength: null },
  },
  Transfer: { owner: signKey, version: 1 },
  FilePage: { entries: [{ kind: 'file', name: 'index.html', size: 5, metadata: '', modifiedAt: now }], next: null },
  Site: { host: 'hello.safenet', longName: 'hello', service: 'www', account },
  PublicName: {
    name: 'hello',
    account,
    services: [{ name: 'www', host: 'hello.safenet', isFolder: false, home: { account, path: '/site' } }],
  },
  JournalEntry: {
    time: now,
    app: app.name,
    account,
    method: 'PUT',
    path: '/v1/structured-data/greeting',
    status: 201,
    errorCode: null,
    detail: null,
    durationMs: 1.5,
  },
  NewFault: fault,
  Fault: fault,
  ClockAdvance: { advanceSeconds: 3600 },
  Clock: { now: later },
};

/** Of the headers and query parameters whose schema does not show their form. */
export const PARAMETER_EXAMPLES: Readonly<Record<string, unknown>> = {
  'If-Match': '"0"',
  'If-None-Match': '"0"',
  'If-Range': '"0"',
  Range: 'bytes=0-1023',
  Owners: signKey,
  'Encrypt-To': encryptKey,
  url: [greetingUrl],
};

const refusal = (kind: ErrorKind, detail: string, description = ERRORS[kind].description): object => ({
  errorCode: ERRORS[kind].code,
  description,
  detail,
});

/** By status. */
export const ERROR_EXAMPLES: Readonly<Record<string, object>> = {
  400: refusal('BadRequest', 'name is required.', "Invalid request. 'name' is empty or not present"),
  401: refusal('Unauthorised', 'Send "Authorization: Bearer TOKEN", with a token from POST /auth.'),
  403: refusal('LowLevelApiNotGranted', 'Ask POST /auth for a token with the LOW_LEVEL_API permission.'),
  404: refusal('InvalidVersionNumber', 'The data versions are 0 to 2, not 7.'),
  409: refusal(
    'DataExists',
    'That record exists, at version 0: to update it, send If-Match: "0", or If-Match: * for any version.',
  ),
  410: refusal('DataDeleted', 'That record was deleted at version 1: it can be created again.'),
  412: refusal('PreconditionFailed', 'Version 0 is stored, which If-Match does not name: read it again.'),
  416: refusal('RangeNotSatisfiable', "Range must be bytes=START-END, within the content's 5 bytes."),
  428: refusal('PreconditionRequired', 'Send If-Match with the current version, or * for any.'),
};
