import { distance } from 'fastest-levenshtein';

/** A name without its letter case, dashes and underscores, none of which changes what is meant. */
export const normaliseKey = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** Keys that people often try, each with the real keys that they may have meant. */
const SYNONYMS: readonly (readonly [said: RegExp, ...meant: string[]])[] = [
  [/^(url|uri|route|prefix|pattern|endpoint|file)$/, 'path'],
  [/^(error|code)$/, 'errorCode'],
  [/^(statuscode|httpstatus)$/, 'status'],
  [/^(delay|latency|wait|timeout)$/, 'delayMs'],
  [/^(count|repeat|once)$/, 'times'],
  [/^(search|query|name|startswith)$/, 'q', 'prefix'],
  [/^(user|username|accountname|name)$/, 'account'],
  [/^(encrypt(ed|ion)?|cipher(options?|(opts?)?(handle|id))?)$/, 'Encryption', 'encryption', 'cipherOpts', 'isPrivate'],
  [/^(from|author|account)$/, 'by'],
  [/^(lists?)$/, 'appendable'],
  [/^(dns|names|sites)$/, 'publicNames'],
  [/^(tag|type|tagtype)$/, 'typeTag'],
  [/^(ns|appid)$/, 'namespace', 'app', 'id'],
  [/^nowatch$/, 'watch'],
  [/^(is)?private$/, 'private', 'isPrivate', 'cipherOpts'],
  [/^(account|user)$/, 'Safe-Account'],
  [/^(is)?(copy|move)$/, 'action'],
  [/^filter$/, 'filterType'],
  [/^(version|etag|rev)$/, 'dataVersion', 'If-Match'],
  [/^(cursor|next|offset|page|skip|start|startafter)$/, 'after'],
  [/^(count|max|size|pagesize|perpage)$/, 'limit'],
  [/^(format|accept)$/, 'as'],
  [/^(data|content|value|body)$/, 'content', 'data'],
  [/^(seconds|advance)$/, 'advanceSeconds'],
  [/^(sort|orderby)$/, 'order'],
];

const sorted = (word: string): string => word.split('').sort().join('');

function isTypoOf(typed: string, name: string): boolean {
  if (typed.length < 4 || Math.abs(typed.length - name.length) > 2) return false;
  return distance(typed, name) <= (name.length < 7 ? 1 : 2) || sorted(typed) === sorted(name);
}

export const closestKey = (given: string, names: readonly string[]): string | undefined =>
  names.find((name) => isTypoOf(normaliseKey(given), normaliseKey(name)));

/** Returns the one of `names` that was probably meant, if any. */
export function suggestKey(given: string, names: readonly string[]): string | undefined {
  const typed = normaliseKey(given);
  const synonyms = SYNONYMS.flatMap(([said, ...meant]) => (said.test(typed) ? meant : []));
  return (
    names.find((name) => normaliseKey(name) === typed) ??
    synonyms.find((synonym) => names.includes(synonym)) ??
    closestKey(given, names)
  );
}
