import { credentials } from './admin-client';
import { shellQuoted } from './format';
import { withQuery } from './page-address';
import type { Operation, Parameter } from './reference-types';
import type { Fields } from './widgets/form';

/* Turns the form of a route in the reference into a request. */

export interface ApiRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body: string | undefined;
}

export const isAdmin = ({ path }: Operation): boolean => path.startsWith('/_admin');

export const fieldOf = ({ place, name }: Pick<Parameter, 'place' | 'name'>): string => `${place} ${name}`;

export function requestOf(operation: Operation, { token, body, ...fields }: Fields): ApiRequest {
  const { method, parameters, bodies } = operation;
  const given = (wanted: string): Record<string, string> =>
    Object.fromEntries(
      parameters.flatMap(({ place, name }) => {
        const value = place === wanted ? fields[fieldOf({ place, name })] : undefined;
        return value === undefined ? [] : [[name, value]];
      }),
    );
  const path = operation.path.replace(/\{(\w+)\}/g, (_whole, name: string) => {
    const encoded = encodeURIComponent(given('path')[name] ?? '');
    return name === 'path' ? encoded.replaceAll('%2F', '/') : encoded;
  });
  const headers = {
    ...(isAdmin(operation) ? credentials() : token && { Authorization: `Bearer ${token.trim()}` }),
    ...(body && bodies[0] && { 'Content-Type': bodies[0].mediaType }),
    ...given('header'),
  };
  return { method, url: location.origin + withQuery(path, given('query')), headers, body };
}

export function fetchRequestOf({ url, ...init }: ApiRequest): Request {
  try {
    return new Request(url, init);
  } catch (cause) {
    throw new Error('A browser can send only Latin-1 characters in a token or a header.', { cause });
  }
}

export const curlOf = ({ method, url, headers, body }: ApiRequest): string =>
  [
    ...(method === 'HEAD' ? ['curl', '-I', url] : ['curl', '-X', method, url]),
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', body]),
  ]
    .map(shellQuoted)
    .join(' ');
