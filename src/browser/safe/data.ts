import { sha256 } from '@noble/hashes/sha2.js';
import { buffer, type ApiRequest, json, response, withJson } from './api';
import { base64Of, bodyOf, type Content } from './content';

type Handle = number;

/** A string is a text to hash. */
const nameOf = (name: Content): Promise<string> =>
  base64Of(typeof name === 'string' ? sha256(new TextEncoder().encode(name)) : name);

/** A call whose arguments are the rest of its path. Any beyond `count` are ignored, as when it is a callback. */
const on =
  (method: string, route: string, count = 1) =>
  (...parts: (number | string | undefined)[]): ApiRequest => [
    method,
    [route, ...Array.from({ length: count }, (_, index) => String(parts[index]))].join('/'),
  ];

const posting =
  (route: string) =>
  (content: Content): ApiRequest => ['POST', route, { body: bodyOf(content) }];

/** A call on an item of appendable data, or on a deleted one. */
const onItem =
  (method: string, route: string) =>
  (handle: Handle, index: number, isDeleted?: boolean): ApiRequest =>
    on(method, isDeleted ? `${route}/deleted-data` : route, 2)(handle, index);

const onFilter =
  (method: string) =>
  (handle: Handle, signKeys: Handle[]): ApiRequest => [method, `appendable-data/filter/${handle}`, withJson(signKeys)];

type Methods = Record<string, (...args: never[]) => Promise<unknown>>;

/** What structured and appendable data have in common. */
const recordMethods = (family: string): Methods => ({
  getHandle: json(on('GET', `${family}/handle`)),
  getDataIdHandle: json(on('GET', `${family}/data-id`)),
  getMetadata: json(on('GET', `${family}/metadata`)),
  isSizeValid: json(on('GET', `${family}/validate-size`)),
  put: response(on('PUT', family)),
  post: response(on('POST', family)),
  serialise: buffer(on('GET', `${family}/serialise`)),
  deserialise: json(posting(`${family}/deserialise`)),
  dropHandle: response(on('DELETE', `${family}/handle`)),
});

export const safeStructuredData = {
  ...recordMethods('structured-data'),
  create: json(async (name: Content, typeTag?: number, content?: Content | null, cipherOpts?: Handle) => {
    const [address, data] = await Promise.all([nameOf(name), base64Of(content ?? '')]);
    return ['POST', 'structured-data', withJson({ name: address, typeTag, data, cipherOpts })];
  }),
  updateData: response(async (handle: Handle, data: Content, cipherOpts?: Handle) => [
    'PATCH',
    `structured-data/${handle}`,
    withJson({ data: await base64Of(data), cipherOpts }),
  ]),
  readData: buffer(on('GET', 'structured-data', 2)),
  del: response(on('DELETE', 'structured-data')),
  makeUnclaimable: response(on('DELETE', 'structured-data/unclaim')),
};

export const safeAppendableData = {
  ...recordMethods('appendable-data'),
  create: json(async (name: Content, isPrivate?: boolean, filterType?: string, filterKeys?: Handle[]) => [
    'POST',
    'appendable-data',
    withJson({ name: await nameOf(name), isPrivate, filterType, filterKeys }),
  ]),
  append: response(on('PUT', 'appendable-data', 2)),
  getDataIdAt: json(onItem('GET', 'appendable-data')),
  getSignKeyAt: json(onItem('GET', 'appendable-data/sign-key')),
  removeAt: response(onItem('DELETE', 'appendable-data')),
  restore: response(on('PUT', 'appendable-data/restore', 2)),
  clearAll: response((handle: Handle, isDeleted?: boolean) => [
    'DELETE',
    `appendable-data/${isDeleted ? 'clear-deleted-data' : 'clear-data'}/${handle}`,
  ]),
  addToFilter: response(onFilter('PUT')),
  removeFromFilter: response(onFilter('DELETE')),
  toggleFilter: response(on('PUT', 'appendable-data/toggle-filter')),
  getEncryptKey: json(on('GET', 'appendable-data/encrypt-key')),
  dropEncryptKeyHandle: response(on('DELETE', 'appendable-data/encrypt-key')),
};

export const safeImmutableData = {
  getWriterHandle: json(on('GET', 'immutable-data/writer', 0)),
  write: response((writer: Handle, content: Content) => posting(`immutable-data/${writer}`)(content)),
  closeWriter: json(on('PUT', 'immutable-data', 2)),
  dropWriter: response(on('DELETE', 'immutable-data/writer')),
  getReaderHandle: json(on('GET', 'immutable-data/reader')),
  read: buffer(on('GET', 'immutable-data')),
  dropReader: response(on('DELETE', 'immutable-data/reader')),
};

export const safeDataId = {
  getStructuredDataHandle: json(async (name: Content, typeTag?: number) => [
    'POST',
    'data-id/structured-data',
    withJson({ name: await nameOf(name), typeTag }),
  ]),
  getAppendableDataHandle: json(async (name: Content, isPrivate?: boolean) => [
    'POST',
    'data-id/appendable-data',
    withJson({ name: await nameOf(name), isPrivate }),
  ]),
  serialise: buffer(on('GET', 'data-id')),
  deserialise: json(posting('data-id')),
  dropHandle: response(on('DELETE', 'data-id')),
};

const ENCRYPTION_TYPE = { PLAIN: 'PLAIN', SYMMETRIC: 'SYMMETRIC', ASYMMETRIC: 'ASYMMETRIC' } as const;

export const safeCipherOpts = {
  ENCRYPTION_TYPE,
  getEncryptionTypes: (): typeof ENCRYPTION_TYPE => ENCRYPTION_TYPE,
  getHandle: json((type: string, encryptKey?: Handle) =>
    on('GET', 'cipher-opts', encryptKey ? 2 : 1)(type, encryptKey),
  ),
  dropHandle: response(on('DELETE', 'cipher-opts')),
};

export const safeSignKey = {
  serialise: buffer(on('GET', 'sign-key/serialise')),
  deserialise: json(posting('sign-key/deserialise')),
  dropHandle: response(on('DELETE', 'sign-key')),
};
