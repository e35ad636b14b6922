import { bearerToken } from '../access';
import type { Context, Exchange } from '../../route/route';

/** Replaces the secrets in a text by as many asterisks, so that the rest of the text keeps its position. */
export type Mask = (text: string) => string;

/** Matches the end of a name whose value is secret, as in `access_token`, `secretKey` or `Proxy-Authorization`. */
const SECRET_NAME = '(?:token|secret|(?:secret|private|api)[-_]?key|password|authori[sz]ation|cookie)';

const SECRET_HEADER = new RegExp(`${SECRET_NAME}$`, 'i');

/** Each pattern captures a secret's name, and then its value. The value may be cut short by the end of the text. */
const SECRET_FIELDS = [
  String.raw`(${SECRET_NAME}"\s*:\s*")((?:[^"\\]|\\.)*)`,
  String.raw`(${SECRET_NAME}"\s*:\s*[[{])([^\]}]*)`,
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

/** Returns a mask for the secret fields, the request's own token, and the token of any session. */
export function maskFor({ request }: Exchange, { sessions }: Context): Mask {
  const ownToken = bearerToken(request);
  return (text) =>
    maskSecretFields(ownToken ? text.replaceAll(ownToken, asterisks) : text).replace(/[\w-]+/g, (word) =>
      sessions.has(word) ? asterisks(word) : word,
    );
}
