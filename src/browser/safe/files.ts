import { KeyedQueue } from '../../core/keyed-queue';
import { type ApiRequest, bufferOf, done, emptyObject, headers, json, jsonOf, send, type Token, withJson } from './api';
import { bodyOf, type Content } from './content';

/** Whether a path is in the account's drive rather than the app's own directory. */
type Shared = boolean | undefined;

const rootOf = (isShared: Shared): string => (isShared ? 'drive' : 'app');

/** Matches what would end a URL's path, and the slash before a `.` or `..` that a browser would resolve. */
const URL_SYNTAX = /[?#]|\/(?=(?:\.|%2e){1,2}(?:\/|$))/gi;

/** Some apps percent-encode their paths themselves, so existing escapes are left as they are. */
const escapePath = (path: string): string =>
  encodeURI(path)
    .replace(/%25(?=[\da-f]{2})/gi, '%')
    .replace(URL_SYNTAX, encodeURIComponent);

const nfsPath = (route: string, path: string, isShared: Shared): string =>
  escapePath(`nfs/${route}/${rootOf(isShared)}/${path}`);

/** `type` and `length` are ignored: the file's name decides the type, and the browser sets the length. */
type NewFile = [path: string, content: Content, type?: string, length?: number, metadata?: string, isShared?: Shared];

const uploadRequest = (method: 'POST' | 'PUT', ...[path, content, , , metadata, isShared]: NewFile): ApiRequest => [
  method,
  nfsPath('file', path, isShared),
  {
    body: bodyOf(content),
    headers: metadata ? { Metadata: encodeURIComponent(metadata), 'Metadata-Encoding': 'percent' } : undefined,
  },
];

const saves = new KeyedQueue<string>();

/** Saves of the same file run in order, so that the last call wins. */
async function createOrUpdateFile(token: Token, ...file: NewFile): Promise<boolean> {
  const request = uploadRequest('PUT', ...file);
  const [, url] = request;
  await saves.run(`${url}/`.replace(/(\/|%2f)+/gi, '/'), () => send(token, request));
  return true;
}

const READERS = new Map<string, (response: Response) => Promise<unknown>>([
  ['text', (response) => response.text()],
  ['json', jsonOf],
  ['blob', (response) => response.blob()],
  ['buffer', bufferOf],
]);

/** Older apps pass `isShared` in the position of `format`. */
async function getFile(
  token: Token,
  path: string,
  format: string | boolean = 'text',
  isShared?: Shared,
): Promise<unknown> {
  if (typeof format === 'boolean') return getFile(token, path, 'text', format || isShared);
  const read = READERS.get(format);
  if (!read) throw new TypeError(`getFile reads ${[...READERS.keys()].join(', ')}, but not ${format}`);
  return read(await send(token, ['GET', nfsPath('file', path, isShared)]));
}

/** `_metadata` is ignored. safe-js sends it in a header that the route does not read, so it has no effect there. */
const renameRequest = (
  path: string,
  name: string,
  isFile: boolean,
  _metadata?: string,
  isShared?: Shared,
): ApiRequest => ['PUT', nfsPath(isFile ? 'file/metadata' : 'directory', path, isShared), withJson({ name })];

const renameRequestFor =
  (isFile: boolean) =>
  (path: string, name: string, metadata?: string, isShared?: Shared): ApiRequest =>
    renameRequest(path, name, isFile, metadata, isShared);

const moveRequest =
  (route: string) =>
  (srcRootPath: string, srcPath: string, destRootPath: string, destPath: string, action?: string): ApiRequest => [
    'POST',
    route,
    withJson({ srcRootPath, srcPath, destRootPath, destPath, action }),
  ];

export const safeNFS = {
  createDir: done((path: string, isPrivate?: boolean, metadata?: string, isShared?: Shared) => [
    'POST',
    nfsPath('directory', path, isShared),
    withJson({ isPrivate, metadata }),
  ]),
  getDir: json((path: string, isShared?: Shared) => ['GET', nfsPath('directory', path, isShared)]),
  deleteDir: done((path: string, isShared?: Shared) => ['DELETE', nfsPath('directory', path, isShared)]),
  createFile: done((...file: NewFile) => uploadRequest('POST', ...file)),
  createOrUpdateFile,
  getFile,
  getFileMetadata: headers((path: string, isShared?: Shared) => ['HEAD', nfsPath('file', path, isShared)]),
  deleteFile: done((path: string, isShared?: Shared) => ['DELETE', nfsPath('file', path, isShared)]),
  rename: done(renameRequest),
  renameDir: done(renameRequestFor(false)),
  renameFile: done(renameRequestFor(true)),
  moveDir: done(moveRequest('nfs/movedir')),
  moveFile: done(moveRequest('nfs/movefile')),
};

const listLongNames = json(() => ['GET', 'dns']);

export const safeDNS = {
  createLongName: emptyObject((longName: string) => ['POST', `dns/${encodeURIComponent(longName)}`]),
  addService: emptyObject((longName: string, serviceName: string, serviceHomeDirPath: string, isShared?: Shared) => [
    'PUT',
    'dns',
    withJson({ longName, serviceName, serviceHomeDirPath, rootPath: rootOf(isShared) }),
  ]),
  listLongNames,
  getDns: listLongNames,
  listServices: json((longName: string) => ['GET', `dns/${encodeURIComponent(longName)}`]),
};
