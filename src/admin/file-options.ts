import type { FileLocator } from '../../types/admin';
import { invalidField, LauncherError, missingField } from '../core/errors';
import { PERMISSIONS } from '../core/identity';
import { type Location, parsePath } from '../core/path';
import { described, exported } from '../schema/annotations';
import { object, optional, text } from '../schema/fields';
import type { Services } from '../services';
import type { FileUser } from '../services/files/drives';
import { appOf } from './actors';

export const fileLocator = exported(
  'FileLocator',
  "A path in an account's drive, or in the folder of one of its apps.",
  object({
    account: described(text, 'The account whose files you want.'),
    app: described(
      optional(text),
      "The id or `identity` of the app whose directory you want. Defaults to the account's drive.",
    ),
    path: described(
      optional(text),
      'The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory.',
    ),
  }),
);

/** Returns whom to act as, and where, in the terms of the file service. */
export async function locate(
  services: Services,
  { account, app, path = '' }: FileLocator,
): Promise<[FileUser, Location]> {
  if (!account) throw missingField('account');
  const below = parsePath(path, 'path', services.limits);
  if (app !== undefined) return [await appOf(services, { account, app }), { root: 'app', path: below }];
  if (!(await services.accounts.list()).some(({ name }) => name === account)) {
    throw new LauncherError('NotFound', `There is no account "${account}": make it a token first.`);
  }
  const holder = { identity: '', account: { name: account }, permissions: PERMISSIONS };
  return [holder, { root: 'drive', path: below }];
}

/** As `locate`, but refuses the top directory. */
export async function locateNonRoot(services: Services, locator: FileLocator): Promise<[FileUser, Location]> {
  const [user, location] = await locate(services, locator);
  if (location.path.length === 0) throw invalidField('path', 'name something below the top directory');
  return [user, location];
}
