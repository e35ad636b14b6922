import { done, falseOn, send, type Token, withJson, withParsedBody } from './api';
import { API } from './launcher-urls';

interface AppDescription {
  readonly name?: string;
  readonly id?: string;
  readonly vendor?: string;
  readonly version?: string;
  readonly permissions?: readonly string[];
}

interface Grant {
  readonly token: string;
  readonly permissions: readonly string[];
}

/** `localStorage` may be unavailable or full. The page then asks for a new token each time. */
function ifStorageWorks<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const checkToken = done(() => ['GET', 'auth']);

const isTokenValid = (token: Token): Promise<boolean> => checkToken(token).catch(falseOn(401));

/** Caches the token per origin and under the whole request, so another site, app or permission never reuses it. */
async function authorise({ name, id, vendor, version, permissions }: AppDescription = {}): Promise<Grant> {
  const request = { app: { name, id, vendor, version }, permissions };
  const key = `safeAuth ${API.href} ${JSON.stringify(request)}`;
  const cached = ifStorageWorks((storage) => JSON.parse(storage.getItem(key) ?? 'null') as Grant | null);
  if (cached && (await isTokenValid(cached.token))) return withParsedBody(cached);
  const granted = await (await send(undefined, ['POST', 'auth', withJson(request)])).text();
  ifStorageWorks((storage) => storage.setItem(key, granted));
  return withParsedBody(JSON.parse(granted) as Grant);
}

const getAuthToken = (key: string): string | null => ifStorageWorks((storage) => storage.getItem(key)) ?? null;

function setAuthToken(key: string, token: Token): void {
  ifStorageWorks((storage) => (typeof token === 'string' ? storage.setItem(key, token) : storage.removeItem(key)));
}

export const safeAuth = { authorise, isTokenValid, getAuthToken, setAuthToken };
