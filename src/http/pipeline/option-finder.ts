import type { FastifyRequest } from 'fastify';
import { invalidField } from '../../core/errors';
import { unknownOption } from '../../schema/strict';
import { normaliseKey, suggestKey, closestKey } from '../../schema/suggestions';
import { percentDecode } from '../route/parameters';
import { methodsOf, type ParameterDoc, parametersOf, type Route } from '../route/route';

type Query = Record<string, string | string[] | undefined>;

const ALIASES = new Map([
  ['isprivate', 'private'],
  ['owner', 'owners'],
  ['encrypt', 'encryption'],
  ['encrypted', 'encryption'],
]);

const keyOf = (name: string): string => ALIASES.get(normaliseKey(name)) ?? normaliseKey(name);

/** Whoever writes with one of these counts on it. A read may have it just because the client always sends it. */
const OF_WRITES = ['encryption', 'encryptto', 'owners', 'private', 'contentrange'];

/** Options of other routes, which narrow what is meant. */
const OF_OTHERS = ['ifmatch', 'signkey', 'typetag', 'dataversion', 'key', 'index', 'limit', 'after', 'prefix'];
const OF_ADMIN = ['account', 'app', 'id', 'kind', 'method', 'path', 'q', 'status'];

/** A value that asks for nothing does no harm where it has no effect. */
const NEUTRAL = /^(encryption=(none|plain|false)|private=false|typetag=500|\w+=)$/i;

const isNeutral = (key: string, value: string): boolean => NEUTRAL.test(`${key}=${value}`);

/** Nearly every request has only these, and is spared a closer look. */
const USUAL_HEADERS = new Set(
  'host user-agent accept accept-encoding authorization connection content-length content-type origin'.split(' '),
);

function move(request: FastifyRequest, to: ParameterDoc, given: string, value: Query[string]): void {
  const [holder, key] =
    to.in === 'query' ? [request.query as Query, to.name] : [request.headers, to.name.toLowerCase()];
  const [only, other] = new Set([holder[key], value].flat().filter((each) => each !== undefined && each !== ''));
  if (other !== undefined) throw invalidField(to.name, `agree with ${given}, if both are given`);
  holder[key] = only;
}

/**
 * Puts a request's options where the inputs of one of the launcher's own routes look for them, whether they come in the
 * query or as headers, in any letter case. It refuses what looks like an option and would have no effect. Anything else,
 * such as a cache buster, is left alone.
 */
export class OptionFinder {
  private readonly names: readonly string[];
  private readonly byKey: ReadonlyMap<string, ParameterDoc>;
  private readonly queryNames: ReadonlySet<string>;
  private readonly headerNames: ReadonlySet<string>;
  private readonly bodyKeys: readonly string[];
  private readonly isWrite: boolean;
  private readonly isAdmin: boolean;

  constructor(route: Route) {
    const inQuery = parametersOf(route).filter((option) => option.in === 'query');
    const inHeaders = parametersOf(route).filter((option) => option.in === 'header');
    const bodies = Object.values(route.input ?? {}).flatMap((input) => input.bodies ?? []);
    this.byKey = new Map([...inHeaders, ...inQuery].map((option) => [keyOf(option.name), option]));
    this.names = [...this.byKey.values()].map(({ name }) => name);
    this.queryNames = new Set(inQuery.map(({ name }) => name));
    this.headerNames = new Set(inHeaders.map(({ name }) => name.toLowerCase()));
    this.bodyKeys = bodies.flatMap(({ schema }) => Object.keys((schema.properties as object | undefined) ?? {}));
    this.isWrite = methodsOf(route).some((method) => ['PUT', 'POST', 'PATCH'].includes(method));
    this.isAdmin = route.access === 'admin';
  }

  arrange(request: FastifyRequest): void {
    const start = request.url.indexOf('?');
    if (start >= 0) this.arrangeQuery(request, request.url.slice(start + 1));
    for (const name in request.headers) {
      if (!USUAL_HEADERS.has(name) && !this.headerNames.has(name)) this.arrangeHeader(request, name);
    }
  }

  private arrangeQuery(request: FastifyRequest, search: string): void {
    const query = request.query as Query;
    // Fastify keeps a value that it cannot decode as it came, and reads a flag that has no value as absent.
    for (const pair of search.split('&')) {
      if (/%[89a-f][\da-f]/i.test(pair)) percentDecode(pair, pair.replace(/=.*/s, ''));
      if (query[pair] !== '') continue;
      const option = this.byKey.get(keyOf(pair));
      if (option?.in !== 'query' || String(option.schema.enum).includes('true')) query[pair] = 'true';
    }
    for (const [name, value] of Object.entries(query)) {
      if (this.queryNames.has(name)) continue;
      const option = this.byKey.get(keyOf(name));
      if (option) move(request, option, `?${name}`, value);
      else this.checkStray(request, name, String(value));
    }
  }

  private arrangeHeader(request: FastifyRequest, name: string): void {
    const bare = name.replace(/^x-/, '');
    const value = request.headers[name];
    const option = this.byKey.get(keyOf(bare));
    // The admin API's options have names, such as `path` and `version`, that a header may have for another reason.
    if (option && (!this.isAdmin || OF_WRITES.includes(keyOf(bare))))
      move(request, option, `the header ${name}`, value);
    if (option || !this.isWrite) return;
    const meant = this.isAdmin ? undefined : closestKey(bare, this.names);
    if (meant ?? (OF_WRITES.includes(keyOf(bare)) && !isNeutral(keyOf(bare), String(value))))
      throw this.refusal(name, meant);
  }

  private checkStray(request: FastifyRequest, name: string, value: string): void {
    const key = keyOf(name);
    const isOfOthers = [...OF_WRITES, ...OF_OTHERS, ...(this.isAdmin ? OF_ADMIN : [])].includes(key);
    if (isOfOthers && (isNeutral(key, value) || (OF_WRITES.includes(key) && !this.isWrite))) return;
    const inBody = suggestKey(name, this.bodyKeys);
    if (inBody) throw unknownOption(name, `send "${inBody}" in the JSON body.`);
    if (/^(access)?token$|^authori[sz]ation$/.test(key) && request.headers.authorization === undefined) {
      throw unknownOption(name, 'send "Authorization: Bearer TOKEN".');
    }
    const meant = suggestKey(name, this.names);
    if (meant ?? isOfOthers) throw this.refusal(name, meant);
  }

  private refusal(name: string, meant: string | undefined): Error {
    const takes = `this route takes ${this.names.join(', ') || 'none'}.`;
    return unknownOption(name, meant ? `did you mean "${meant}"?` : takes);
  }
}
