import { sha256 } from '@noble/hashes/sha2.js';
import { type ApiRequest, buffer, json, response, withJson } from './api';
import { base64Of, bodyOf, type Content } from './content';

type Handle = number;

/** Returns a record's name in base64. A string is hashed with SHA-256, and bytes are used as they are. */
const nameOf = (name: Content): Promise<string> =>
  base64Of(typeof name === 'string' ? sha256(new TextEncoder().encode(name)) : name);

/** Builds a request with `count` arguments as path segments. Extras, such as those that `map` passes, are ignored. */
const byPath =
  (method: string, route: string, count = 1) =>
  (...parts: (number | string | undefined)[]): ApiRequest => [
    method,
    [route, ...Array.from({ length: count }, (_, index) => String(parts[index]))].join('/'),
  ];

const postTo =
  (route: string) =>
  (content: Content): ApiRequest => ['POST', route, { body: bodyOf(content) }];

/** Builds a request for an item of appendable data, or for a deleted item. */
const itemRequest =
  (method: string, route: string) =>
  (handle: Handle, index: number, isDeleted?: boolean): ApiRequest =>
    byPath(method, isDeleted ? `${route}/deleted-data` : route, 2)(handle, index);

const filterRequest =
  (method: string) =>
  (handle: Handle, signKeys: Handle[]): ApiRequest => [method, `appendable-data/filter/${handle}`, withJson(signKeys)];

type Methods = Record<string, (...args: never[]) => Promise<unknown>>;

/** The methods that structured and appendable data share. */
const recordMethods = (family: string): Methods => ({
  getHandle: json(byPath('GET', `${family}/handle`)),
  getDataIdHandle: json(byPath('GET', `${family}/data-id`)),
  getMetadata: json(byPath('GET', `${family}/metadata`)),
  isSizeValid: json(byPath('GET', `${family}/validate-size`)),
  put: response(byPath('PUT', family)),
  post: response(byPath('POST', family)),
  serialise: buffer(byPath('GET', `${family}/serialise`)),
  deserialise: json(postTo(`${family}/deserialise`)),
  dropHandle: response(byPath('DELETE', `${family}/handle`)),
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
  readData: buffer(byPath('GET', 'structured-data', 2)),
  del: response(byPath('DELETE', 'structured-data')),
  makeUnclaimable: response(byPath('DELETE', 'structured-data/unclaim')),
};

export const safeAppendableData = {
  ...recordMethods('appendable-data'),
  create: json(async (name: Content, isPrivate?: boolean, filterType?: string, filterKeys?: Handle[]) => [
    'POST',
    'appendable-data',
    withJson({ name: await nameOf(name), isPrivate, filterType, filterKeys }),
  ]),
  append: response(byPath('PUT', 'appendable-data', 2)),
  getDataIdAt: json(itemRequest('GET', 'appendable-data')),
  getSignKeyAt: json(itemRequest('GET', 'appendable-data/sign-key')),
  removeAt: response(itemRequest('DELETE', 'appendable-data')),
  restore: response(byPath('PUT', 'appendable-data/restore', 2)),
  clearAll: response((handle: Handle, isDeleted?: boolean) => [
    'DELETE',
    `appendable-data/${isDeleted ? 'clear-deleted-data' : 'clear-data'}/${handle}`,
  ]),
  addToFilter: response(filterRequest('PUT')),
  removeFromFilter: response(filterRequest('DELETE')),
  toggleFilter: response(byPath('PUT', 'appendable-data/toggle-filter')),
  getEncryptKey: json(byPath('GET', 'appendable-data/encrypt-key')),
  dropEncryptKeyHandle: response(byPath('DELETE', 'appendable-data/encrypt-key')),
};

export const safeImmutableData = {
  getWriterHandle: json(byPath('GET', 'immutable-data/writer', 0)),
  write: response((writer: Handle, content: Content) => postTo(`immutable-data/${writer}`)(content)),
  closeWriter: json(byPath('PUT', 'immutable-data', 2)),
  dropWriter: response(byPath('DELETE', 'immutable-data/writer')),
  getReaderHandle: json(byPath('GET', 'immutable-data/reader')),
  read: buffer(byPath('GET', 'immutable-data')),
  dropReader: response(byPath('DELETE', 'immutable-data/reader')),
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
  serialise: buffer(byPath('GET', 'data-id')),
  deserialise: json(postTo('data-id')),
  dropHandle: response(byPath('DELETE', 'data-id')),
};

const ENCRYPTION_TYPE = { PLAIN: 'PLAIN', SYMMETRIC: 'SYMMETRIC', ASYMMETRIC: 'ASYMMETRIC' } as const;

export const safeCipherOpts = {
  ENCRYPTION_TYPE,
  getEncryptionTypes: (): typeof ENCRYPTION_TYPE => ENCRYPTION_TYPE,
  getHandle: json((type: string, encryptKey?: Handle) =>
    byPath('GET', 'cipher-opts', encryptKey ? 2 : 1)(type, encryptKey),
  ),
  dropHandle: response(byPath('DELETE', 'cipher-opts')),
};

export const safeSignKey = {
  serialise: buffer(byPath('GET', 'sign-key/serialise')),
  deserialise: json(postTo('sign-key/deserialise')),
  dropHandle: response(byPath('DELETE', 'sign-key')),
};
