import { Type } from '@sinclair/typebox';
import { appendableId, type Family, type RecordId } from '../../core/data-id';
import { invalidField, isError, LauncherError, withDetail } from '../../core/errors';
import type { App } from '../../core/identity';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { addressOfName } from '../../core/spelling';
import { jsonBody } from '../../http/body/bodies';
import { percentDecode } from '../../http/route/parameters';
import type { Input } from '../../http/route/route';
import { field, flag, listOf, object, optional, text, titled, u64 } from '../../schema/fields';
import { strict } from '../../schema/strict';
import type { Watchable } from '../../services/data/watches';
import { namespaceParam } from './naming';

/** `URL` is not used for parsing, because it would resolve a record named `..` as the parent path. */
const RESOURCE_URL =
  /^(?:https?:\/\/[^/]+)?(?:\/0\.[56])?\/v1\/(structured|appendable|mutable)-data(?:\/([^/?#]+))?\/?(?:\?([^#]*))?$/i;

/** These do not affect what a URL names. They are allowed because a client may use the same URL to fetch it. */
const READING_OPTIONS = { record: ['as', 'download', 'include'], list: ['include', 'after', 'limit'] };

const MAX_URLS = 1000;

const optionalTag = optional(u64);
const optionalFlag = optional(flag);

/** A record's URL, which has a `name`, or a list's. */
interface ParsedUrl {
  readonly family: Family;
  readonly name: string | undefined;
  readonly namespace: string;
  readonly prefix: string;
  readonly typeTag: bigint | undefined;
  readonly isPrivate: boolean | undefined;
}

const notARecord = (url: string): LauncherError =>
  invalidField('url', `be that of a whole record, such as /v1/structured-data/NAME?namespace=APP, not ${url}`);

function parseUrl(url: string, defaultNamespace: string): ParsedUrl {
  const [, word, name, search = ''] = RESOURCE_URL.exec(url) ?? [];
  if (!word) throw notARecord(url);
  const family = word.toLowerCase() as Family;
  const query = new URLSearchParams(search);
  const known = ['namespace', family === 'appendable' ? 'private' : 'typeTag', ...(name ? [] : ['prefix'])];
  const allowed = [...known, ...READING_OPTIONS[name ? 'record' : 'list']];
  for (const key of query.keys()) {
    if (allowed.includes(key) && query.getAll(key).length === 1) continue;
    throw invalidField('url', `have only ${known.join(', ')}, each once, but ${url} has ${key}`);
  }
  const given = (key: string): string | undefined =>
    query.get(key) === '' ? undefined : (query.get(key) ?? undefined);
  return {
    family,
    name: name && percentDecode(name, 'url'),
    namespace: given('namespace') ?? defaultNamespace,
    prefix: given('prefix') ?? '',
    typeTag: optionalTag.read(given('typeTag'), 'typeTag'),
    isPrivate: optionalFlag.read(search.split('&').includes('private') ? 'true' : given('private'), 'private'),
  };
}

function idOf({ family, namespace, typeTag = UNVERSIONED_TAG, isPrivate = false }: ParsedUrl, name: string): RecordId {
  const address = addressOfName(namespace, name);
  return family === 'appendable' ? appendableId(address, isPrivate) : { kind: family, name: address, typeTag };
}

/** Returns the id of the record that a URL names. This is the inverse of `locationOf`. */
export function recordAt(url: string, defaultNamespace: string): RecordId {
  const parsed = parseUrl(url, defaultNamespace);
  if (parsed.name === undefined) throw notARecord(url);
  return idOf(parsed, parsed.name);
}

/** Returns the record or the list that a URL names. A list is that of the calling app. */
export function watchableAt(url: string, defaultNamespace: string, app: App | undefined): Watchable {
  const parsed = parseUrl(url, defaultNamespace);
  if (parsed.name !== undefined) return idOf(parsed, parsed.name);
  if (app) return { ...parsed, identity: app.identity };
  throw new LauncherError('Unauthorised', `${url} is a list, and each app has its own: send that app's token.`);
}

const urlList = field(
  Type.Array(Type.String(), { maxItems: MAX_URLS, description: 'Each as `Location` gives it' }),
  `be an array of at most ${MAX_URLS} URLs`,
  (value, name) => (Array.isArray(value) && value.length <= MAX_URLS ? listOf(text).read(value, name) : undefined),
);

const urlsBody = jsonBody(strict(titled('Urls', object({ urls: urlList }))));

/** Reads `{urls}` from the body. The request's namespace is the default for a URL that names none. */
export const urlsIn = <T>(
  resolve: (url: string, defaultNamespace: string, app: App | undefined) => T,
): Input<{ url: string; id: T }[]> => ({
  ...urlsBody,
  parameters: namespaceParam.parameters,
  async read(exchange, context) {
    const namespace = namespaceParam.read(exchange, context);
    const resolved: { url: string; id: T }[] = [];
    for (const url of (await urlsBody.read(exchange, context)).urls) {
      try {
        resolved.push({ url, id: resolve(url, namespace, exchange.app) });
      } catch (error) {
        throw isError(error, 'BadRequest') ? withDetail(error, `At index ${resolved.length}: ${error.message}`) : error;
      }
    }
    return resolved;
  },
});
