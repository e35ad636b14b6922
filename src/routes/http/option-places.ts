import type { FastifyRequest } from 'fastify';
import { invalidField } from '../../core/errors';
import { folded, meantBy } from '../../core/near-miss';
import { percentDecode } from './parameters';
import { methodsOf, type ParameterDoc, parametersOf, type Route } from './route';
import { unknownOption } from './strict';

/*
 * The launcher's own routes find an option whether it comes in the query or as a header, in any letter case. They
 * refuse what looks like an option and would have no effect. Anything else, such as a cache buster, is left alone.
 */

type Query = Record<string, string | string[] | undefined>;

/** What some other route takes. A value that asks for nothing does no harm where it has no effect. */
const ELSEWHERE: Readonly<Record<string, RegExp | undefined>> = {
  Encryption: /^(none|plain)$/i,
  'Encrypt-To': undefined,
  Owners: undefined,
  'If-Match': undefined,
  'Sign-Key': undefined,
  typeTag: /^500$/,
  private: /^false$/i,
  dataVersion: undefined,
  key: undefined,
  index: undefined,
  limit: undefined,
  after: undefined,
  prefix: undefined,
};

/** A client may send the same headers with every request, so only a write minds these. */
const WRITE_HEADERS = ['Encryption', 'Encrypt-To', 'Owners'];

const ALIASES: Readonly<Partial<Record<string, string>>> = {
  isprivate: 'private',
  owner: 'owners',
  encrypt: 'encryption',
};

const dashed = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, '-$&').toLowerCase();

/** Looking these up costs a request less than folding each of its headers would. */
const headerSpellings = (name: string): string[] =>
  [dashed(name), folded(name), dashed(name).replaceAll('-', '_')].flatMap((spelling) => [spelling, `x-${spelling}`]);

function move(request: FastifyRequest, to: ParameterDoc, given: string, value: Query[string]): void {
  const [holder, key] =
    to.in === 'query' ? [request.query as Query, to.name] : [request.headers, to.name.toLowerCase()];
  const [only, other] = new Set([holder[key], value].flat().filter((each) => each !== undefined && each !== ''));
  if (other !== undefined) throw invalidField(to.name, `agree with ${given}, if both are given`);
  holder[key] = only;
}

const bodyKeysOf = ({ input = {} }: Route): string[] =>
  Object.values(input).flatMap(({ bodies = [] }) =>
    bodies.flatMap(({ schema }) => Object.keys((schema.properties as object | undefined) ?? {})),
  );

/** Gives the function that puts a request's options where the route's inputs look for them. */
export function optionFinder(route: Route): (request: FastifyRequest) => void {
  const options = parametersOf(route).filter((option) => option.in !== 'path');
  const names = options.map(({ name }) => name);
  const inQuery = options.filter((option) => option.in === 'query');
  const queryNames = new Set(inQuery.map(({ name }) => name));
  const flags = inQuery.filter(({ schema }) => String(schema.enum).includes('true'));
  const byFolded = new Map([...options, ...inQuery].map((option) => [folded(option.name), option]));
  const aliases = Object.entries(ALIASES).map(([alias, name = '']) => [alias, byFolded.get(name)] as const);
  for (const [alias, option] of aliases) if (option) byFolded.set(alias, option);
  const isWrite = methodsOf(route).some((method) => ['PUT', 'POST', 'PATCH'].includes(method));
  const idleHeaders = isWrite ? WRITE_HEADERS.filter((name) => !names.includes(name)) : [];
  const bodyKeys = bodyKeysOf(route);

  const byHeader = new Map<string, ParameterDoc>();
  // The admin API's options have names, such as `path` and `version`, that a header may have for another reason.
  for (const option of route.url.startsWith('/v1/') ? options : []) {
    for (const spelling of headerSpellings(option.name)) byHeader.set(spelling, option);
  }
  for (const [alias, option] of aliases) if (option) byHeader.set(alias, option);
  for (const { name } of options.filter((option) => option.in === 'header')) byHeader.delete(name.toLowerCase());

  const takes = names.length > 0 ? `this route takes ${[...new Set(names)].join(', ')}.` : 'this route takes none.';

  function checkStray(key: string, value: string): void {
    const inBody = meantBy(key, bodyKeys);
    const elsewhere = Object.keys(ELSEWHERE).find((name) => folded(name) === (ALIASES[folded(key)] ?? folded(key)));
    if (elsewhere && (value === '' || ELSEWHERE[elsewhere]?.test(value))) return;
    if (elsewhere && !isWrite && WRITE_HEADERS.includes(elsewhere)) return;
    if (inBody) throw unknownOption(key, `send "${inBody}" in the JSON body.`);
    if (/^(access)?token$|^authori[sz]ation$/.test(folded(key)))
      throw unknownOption(key, 'send "Authorization: Bearer TOKEN".');
    const meant = meantBy(key, names);
    if (meant ?? elsewhere) throw unknownOption(key, meant ? `did you mean "${meant}"?` : takes);
  }

  return (request) => {
    const { headers, url } = request;
    if (url.includes('?')) {
      const search = url.slice(url.indexOf('?') + 1);
      const query = request.query as Query;
      // Fastify keeps a value that it cannot decode as it came, and reads a flag that has no value as absent.
      for (const pair of search.split('&')) {
        if (/%[89a-f][\da-f]/i.test(pair)) percentDecode(pair, pair.replace(/=.*/s, ''));
        const flag = flags.find((option) => option === byFolded.get(folded(pair)));
        if (flag) move(request, flag, pair, 'true');
      }
      for (const [key, value] of Object.entries(query)) {
        if (queryNames.has(key)) continue;
        const option = byFolded.get(folded(key));
        if (option) move(request, option, `?${key}`, value);
        else checkStray(key, String(value));
      }
    }
    for (const name in headers) {
      const option = byHeader.get(name);
      if (option) move(request, option, `the header ${name}`, headers[name]);
    }
    for (const name of idleHeaders) {
      const value = headers[name.toLowerCase()];
      if (value !== undefined) checkStray(name, String(value));
    }
  };
}
