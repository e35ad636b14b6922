import { appendableId, type RecordId } from '../../core/data-id';
import { invalidField } from '../../core/errors';
import { UNVERSIONED_TAG } from '../../core/records/structured';
import { addressOfName } from '../../core/spelling';
import { percentDecode } from '../../http/route/parameters';
import { flag, optional, u64 } from '../../schema/fields';

/** `URL` is not used for parsing, because it would resolve a record named `..` as the parent path. */
const RECORD_URL =
  /^(?:https?:\/\/[^/]+)?(?:\/0\.[56])?\/v1\/(structured|appendable|mutable)-data\/([^/?#]+)\/?(?:\?([^#]*))?$/i;

/** Returns the id of the record that a URL names. This is the inverse of `locationOf`. */
export function recordAt(url: string, defaultNamespace: string): RecordId {
  const [, family, name, search] = RECORD_URL.exec(url) ?? [];
  if (!family || !name) {
    throw invalidField('url', `be that of a whole record, such as /v1/structured-data/NAME?namespace=APP, not ${url}`);
  }
  const kind = family.toLowerCase();
  const query = new URLSearchParams(search);
  // `as` does not affect the id. It is allowed because a client may use the same URL to fetch the record.
  const known = ['namespace', kind === 'appendable' ? 'private' : 'typeTag', 'as'];
  const unexpected = [...query.keys()].find((key) => !known.includes(key) || query.getAll(key).length > 1);
  if (unexpected !== undefined)
    throw invalidField('url', `have only ${known.join(', ')}, each once, but ${url} has ${unexpected}`);
  const given = (key: string): string | undefined =>
    query.get(key) === '' ? undefined : (query.get(key) ?? undefined);
  const address = addressOfName(given('namespace') ?? defaultNamespace, percentDecode(name, 'url'));
  return kind === 'structured' || kind === 'mutable'
    ? { kind, name: address, typeTag: optional(u64, UNVERSIONED_TAG).read(given('typeTag'), 'typeTag') }
    : appendableId(address, optional(flag, false).read(given('private'), 'private'));
}
