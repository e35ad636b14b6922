import type { Actor, AppSummary } from '../../types/admin';
import { invalidField, isError, LauncherError, missingField } from '../core/errors';
import { type App, PERMISSIONS } from '../core/identity';
import type { Services } from '../services/index';

/** Runs `read` without an app and, if the content is encrypted, with one. Returns the result and the app used. */
export type Decryptor = <T>(read: (app: App | undefined) => Promise<T>) => Promise<[opened: T, as: App | undefined]>;

export const knownApps = ({ apps, grants }: Services): Promise<AppSummary[]> => apps.list(() => grants.list());

const load = ({ apps }: Services, { identity, account, app }: AppSummary): Promise<App | undefined> =>
  apps.load(identity, { account, app }, PERMISSIONS);

export async function appOf(services: Services, actor: Actor): Promise<App> {
  for (const field of ['account', 'app'] as const) if (!actor[field]) throw missingField(field);
  const matches = (await knownApps(services)).filter(
    ({ account, app, identity }) => account === actor.account && [app.id, identity].includes(actor.app),
  );
  if (matches.length > 1) {
    const choices = matches.map(({ identity, app, site }) => `${identity} (${site ?? app.vendor})`);
    throw invalidField('app', `be an identity, since several apps have this id: ${choices.join(', ')}`);
  }
  const app = matches[0] && (await load(services, matches[0]));
  if (app) return app;
  throw new LauncherError(
    'NotFound',
    `The account "${actor.account}" has no app "${actor.app}": make it a token first.`,
  );
}

export const isDecryptionError = (error: unknown): boolean =>
  isError(error, 'OperationForbiddenForApp', 'SymmetricDecipherFailure', 'RoutingError');

/**
 * Content does not say which app it is encrypted for, so every app is tried. The first to be tried is the one that
 * worked last time, or else the record's maker.
 */
export function createDecryptor(services: Services, maker: string | undefined, decrypt = false): Decryptor {
  let candidates: Promise<AppSummary[]> | undefined;
  let likeliest = maker;
  return async (read) => {
    try {
      return [await read(undefined), undefined];
    } catch (error) {
      if (!isDecryptionError(error)) throw error;
    }
    if (!decrypt) throw new LauncherError('OperationForbiddenForApp', 'This is encrypted: ask for it with decrypt.');
    const all = await (candidates ??= knownApps(services));
    for (const candidate of all.toSorted(
      (a, b) => Number(b.identity === likeliest) - Number(a.identity === likeliest),
    )) {
      const app = await load(services, candidate);
      try {
        const opened = await read(app);
        likeliest = candidate.identity;
        return [opened, app];
      } catch (error) {
        if (!isDecryptionError(error)) throw error;
      }
    }
    throw new LauncherError('OperationForbiddenForApp', 'This is encrypted for a key that no known app holds.');
  };
}
