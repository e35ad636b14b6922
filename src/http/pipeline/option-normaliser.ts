import type { FastifyRequest } from 'fastify';
import { invalidField } from '../../core/errors';
import { unknownOption } from '../../schema/strict';
import { normaliseKey, suggestKey, closestKey } from '../../schema/suggestions';
import { percentDecode } from '../route/parameters';
import { bodyKeysOf, isWrite, type ParameterDoc, parametersOf, type Route } from '../route/route';

type Query = Record<string, string | string[] | undefined>;

const ALIASES = new Map([
  ['isprivate', 'private'],
  ['owner', 'owners'],
  ['encrypt', 'encryption'],
  ['encrypted', 'encryption'],
]);

const keyOf = (name: string): string => ALIASES.get(normaliseKey(name)) ?? normaliseKey(name);

/** Options that a write must not ignore. A read may ignore them, since some clients send them with every request. */
const WRITE_OPTIONS = ['encryption', 'encryptto', 'owners', 'private', 'contentrange'];

/** Options of other routes. They narrow a request, so a route that lacks one refuses it rather than ignore it. */
const NARROWING_OPTIONS = ['ifmatch', 'signkey', 'typetag', 'dataversion', 'key', 'index', 'limit', 'after', 'prefix'];
const ADMIN_OPTIONS = ['account', 'app', 'id', 'kind', 'method', 'path', 'q', 'status'];

/** Matches an option with its default value, which any route can safely ignore. */
const DEFAULT_VALUE = /^(encryption=(none|plain|false)|private=false|typetag=500|\w+=)$/i;

const isDefault = (key: string, value: string): boolean => DEFAULT_VALUE.test(`${key}=${value}`);

/** Most requests have only these headers, which need no checking. */
export const USUAL_HEADERS = new Set(
  'host user-agent accept accept-encoding authorization connection content-length content-type origin'.split(' '),
);

function copyOption(request: FastifyRequest, to: ParameterDoc, given: string, value: Query[string]): void {
  const [holder, key] =
    to.in === 'query' ? [request.query as Query, to.name] : [request.headers, to.name.toLowerCase()];
  const [only, other] = new Set([holder[key], value].flat().filter((each) => each !== undefined && each !== ''));
  if (other !== undefined) throw invalidField(to.name, `agree with ${given}, if both are given`);
  holder[key] = only;
}

/**
 * Lets `/v1` and admin routes accept each option in the query or as a header, in any letter case, by copying it to
 * where the route's input reads it. Refuses what looks like an option but would have no effect. Anything else, such as
 * a cache buster, is left alone.
 */
export class OptionNormaliser {
  private readonly names: readonly string[];
  private readonly byKey: ReadonlyMap<string, ParameterDoc>;
  private readonly queryNames: ReadonlySet<string>;
  private readonly headerNames: ReadonlySet<string>;
  private readonly bodyKeys: readonly string[];
  private readonly isWrite: boolean;
  private readonly isAdmin: boolean;
  private readonly isAboutOwnedRecord: boolean;

  constructor(route: Route) {
    const inQuery = parametersOf(route).filter((option) => option.in === 'query');
    const inHeaders = parametersOf(route).filter((option) => option.in === 'header');
    this.byKey = new Map([...inHeaders, ...inQuery].map((option) => [keyOf(option.name), option]));
    this.names = [...this.byKey.values()].map(({ name }) => name);
    this.queryNames = new Set(inQuery.map(({ name }) => name));
    this.headerNames = new Set(inHeaders.map(({ name }) => name.toLowerCase()));
    this.bodyKeys = bodyKeysOf(route);
    this.isWrite = isWrite(route);
    this.isAdmin = route.access === 'admin';
    this.isAboutOwnedRecord = /^\/v1\/(structured|appendable)-data\//.test(route.url);
  }

  normalise(request: FastifyRequest): void {
    const start = request.url.indexOf('?');
    if (start >= 0) this.normaliseQuery(request, request.url.slice(start + 1));
    for (const name in request.headers) {
      if (!USUAL_HEADERS.has(name) && !this.headerNames.has(name)) this.normaliseHeader(request, name);
    }
  }

  private normaliseQuery(request: FastifyRequest, search: string): void {
    const query = request.query as Query;
    // Fastify passes on a value that it cannot decode, so refuse that here. It parses a bare `?flag` as empty, which
    // would count as absent, so set that to `true`.
    for (const pair of search.split('&')) {
      if (/%[89a-f][\da-f]/i.test(pair)) percentDecode(pair, pair.replace(/=.*/s, ''));
      if (query[pair] !== '') continue;
      const option = this.byKey.get(keyOf(pair));
      if (option?.in !== 'query' || String(option.schema.enum).includes('true')) query[pair] = 'true';
    }
    for (const [name, value] of Object.entries(query)) {
      if (this.queryNames.has(name)) continue;
      const option = this.byKey.get(keyOf(name));
      if (option) copyOption(request, option, `?${name}`, value);
      else this.checkUnknown(request, name, String(value));
    }
  }

  private normaliseHeader(request: FastifyRequest, name: string): void {
    const bare = name.replace(/^x-/, '');
    const value = request.headers[name];
    const option = this.byKey.get(keyOf(bare));
    // An admin option such as `path` or `version` may share its name with an unrelated header.
    if (option && (!this.isAdmin || WRITE_OPTIONS.includes(keyOf(bare))))
      copyOption(request, option, `the header ${name}`, value);
    if (option || !this.isWrite) return;
    const suggestion = this.isAdmin ? undefined : closestKey(bare, this.names);
    if (suggestion ?? (WRITE_OPTIONS.includes(keyOf(bare)) && !isDefault(keyOf(bare), String(value))))
      throw this.refusal(name, suggestion);
  }

  private checkUnknown(request: FastifyRequest, name: string, value: string): void {
    const key = keyOf(name);
    const isOptionName = [...WRITE_OPTIONS, ...NARROWING_OPTIONS, ...(this.isAdmin ? ADMIN_OPTIONS : [])].includes(key);
    if (isOptionName && (isDefault(key, value) || (WRITE_OPTIONS.includes(key) && !this.isWrite))) return;
    const inBody = suggestKey(name, this.bodyKeys);
    if (inBody) throw unknownOption(name, `send "${inBody}" in the JSON body.`);
    if (/^(access)?token$|^authori[sz]ation$/.test(key) && request.headers.authorization === undefined) {
      throw unknownOption(name, 'send "Authorization: Bearer TOKEN".');
    }
    const suggestion = suggestKey(name, this.names);
    if (suggestion ?? isOptionName) throw this.refusal(name, suggestion);
  }

  private refusal(name: string, suggestion: string | undefined): Error {
    if (this.isAboutOwnedRecord && keyOf(name) === 'owners')
      return unknownOption(name, 'to transfer a record, PUT {owners} to its /owners.');
    const takes = `this route takes ${this.names.join(', ') || 'none'}.`;
    return unknownOption(name, suggestion ? `did you mean "${suggestion}"?` : takes);
  }
}
