import { bearerToken } from '../access';
import type { Context, Exchange } from '../../route/route';

/** Replaces the secrets in a text by as many asterisks, so that the rest of the text keeps its position. */
export type Mask = (text: string) => string;

/** Matches the end of a name whose value is secret, as in `access_token`, `secretKey` or `Proxy-Authorization`. */
const SECRET_NAME = '(?:token|secret|(?:secret|private|symmetric|api)[-_]?keys?|password|authori[sz]ation|cookie)';

const SECRET_HEADER = new RegExp(`${SECRET_NAME}$`, 'i');

/** Each pattern captures a secret's name, and then its value. The value may be cut short by the end of the text. */
const SECRET_FIELDS = [
  String.raw`(${SECRET_NAME}"\s*:\s*")((?:[^"\\]|\\.)*)`,
  String.raw`(${SECRET_NAME}"\s*:\s*[[{])((?:[^[\]{}]|[[{][^[\]{}]*[\]}]?)*)`,
  String.raw`(${SECRET_NAME}=)([^&" \r\n]*)`,
].map((pattern) => new RegExp(pattern, 'gi'));

const asterisks = (secret: string): string => '*'.repeat(secret.length);

export const isSecretHeader = (name: string): boolean => SECRET_HEADER.test(name);

/** Masks the values in JSON or in a query whose names say that they are secret. */
export const maskSecretFields: Mask = (text) =>
  SECRET_FIELDS.reduce(
    (masked, pattern) => masked.replace(pattern, (_field, name: string, value: string) => name + asterisks(value)),
    text,
  );

/** Matches a word that could be a token. An escape such as `\n` or `%20` matches separately, so it never becomes part of a word. */
const WORD = /\\[nrt]|%[\da-f]{2}|[\w-]+/gi;

/** A shorter token is masked only as a whole word, since it would match inside ordinary words. */
const MIN_EMBEDDED_LENGTH = 8;

/** Returns a mask for the secret fields, the request's own token, the admin token, and the token of any session. */
export function maskFor({ request }: Exchange, { sessions, settings }: Context): Mask {
  const tokens = [bearerToken(request), settings.adminToken].filter((token) => token !== undefined);
  const isToken = (word: string): boolean => tokens.includes(word) || sessions.peek(word) !== undefined;
  return (text) => {
    let masked = maskSecretFields(text);
    for (const token of tokens) if (token.length >= MIN_EMBEDDED_LENGTH) masked = masked.replaceAll(token, asterisks);
    return masked.replace(WORD, (word) => (isToken(word) ? asterisks(word) : word));
  };
}
