import { KeyedQueue } from '../../core/keyed-queue';
import { bufferOf, type ApiRequest, done, emptyObject, headers, json, jsonOf, send, type Token, withJson } from './api';
import { bodyOf, type Content } from './content';

/** Whether a path is in the account's drive rather than the app's own directory. */
type Shared = boolean | undefined;

const rootOf = (isShared: Shared): string => (isShared ? 'drive' : 'app');

/** What a browser would take for the end of a path, and the slash before a `.` or `..` that it would resolve. */
const URL_SYNTAX = /[?#]|\/(?=(?:\.|%2e){1,2}(?:\/|$))/gi;

/** Apps percent-encode their paths themselves, if at all, so an escape stays as it is. */
const escapePath = (path: string): string =>
  encodeURI(path)
    .replace(/%25(?=[\da-f]{2})/gi, '%')
    .replace(URL_SYNTAX, encodeURIComponent);

const at = (route: string, path: string, isShared: Shared): string =>
  escapePath(`nfs/${route}/${rootOf(isShared)}/${path}`);

/** The type and the length only hold their places: the name decides the one, and the browser the other. */
type NewFile = [path: string, content: Content, type?: string, length?: number, metadata?: string, isShared?: Shared];

const uploading = (method: 'POST' | 'PUT', ...[path, content, , , metadata, isShared]: NewFile): ApiRequest => [
  method,
  at('file', path, isShared),
  {
    body: bodyOf(content),
    headers: metadata ? { Metadata: encodeURIComponent(metadata), 'Metadata-Encoding': 'percent' } : undefined,
  },
];

const saves = new KeyedQueue<string>();

/** Saves of one file take turns, so that the last one to be asked for is the one that stays. */
async function createOrUpdateFile(token: Token, ...file: NewFile): Promise<boolean> {
  const call = uploading('PUT', ...file);
  const [, url] = call;
  await saves.run(`${url}/`.replace(/(\/|%2f)+/gi, '/'), () => send(token, call));
  return true;
}

const READERS = new Map<string, (response: Response) => Promise<unknown>>([
  ['text', (response) => response.text()],
  ['json', jsonOf],
  ['blob', (response) => response.blob()],
  ['buffer', bufferOf],
]);

/** Earlier apps give no format, and `isShared` in its place. */
async function getFile(
  token: Token,
  path: string,
  format: string | boolean = 'text',
  isShared?: Shared,
): Promise<unknown> {
  if (typeof format === 'boolean') return getFile(token, path, 'text', format || isShared);
  const read = READERS.get(format);
  if (!read) throw new TypeError(`getFile reads ${[...READERS.keys()].join(', ')}, but not ${format}`);
  return read(await send(token, ['GET', at('file', path, isShared)]));
}

/** safe-js puts this metadata in a header that the route does not read, so it changes nothing here either. */
const renaming = (path: string, name: string, isFile: boolean, _metadata?: string, isShared?: Shared): ApiRequest => [
  'PUT',
  at(isFile ? 'file/metadata' : 'directory', path, isShared),
  withJson({ name }),
];

const renamingOf =
  (isFile: boolean) =>
  (path: string, name: string, metadata?: string, isShared?: Shared): ApiRequest =>
    renaming(path, name, isFile, metadata, isShared);

const movingBy =
  (route: string) =>
  (srcRootPath: string, srcPath: string, destRootPath: string, destPath: string, action?: string): ApiRequest => [
    'POST',
    route,
    withJson({ srcRootPath, srcPath, destRootPath, destPath, action }),
  ];

export const safeNFS = {
  createDir: done((path: string, isPrivate?: boolean, metadata?: string, isShared?: Shared) => [
    'POST',
    at('directory', path, isShared),
    withJson({ isPrivate, metadata }),
  ]),
  getDir: json((path: string, isShared?: Shared) => ['GET', at('directory', path, isShared)]),
  deleteDir: done((path: string, isShared?: Shared) => ['DELETE', at('directory', path, isShared)]),
  createFile: done((...file: NewFile) => uploading('POST', ...file)),
  createOrUpdateFile,
  getFile,
  getFileMetadata: headers((path: string, isShared?: Shared) => ['HEAD', at('file', path, isShared)]),
  deleteFile: done((path: string, isShared?: Shared) => ['DELETE', at('file', path, isShared)]),
  rename: done(renaming),
  renameDir: done(renamingOf(false)),
  renameFile: done(renamingOf(true)),
  moveDir: done(movingBy('nfs/movedir')),
  moveFile: done(movingBy('nfs/movefile')),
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
