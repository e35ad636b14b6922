import { type AppInfo, type Permission, PERMISSIONS } from '../core/identity';
import { exactly, listOf, object, optional, text } from '../routes/http/fields';

/** Whom a token is for. Every part is optional. */
export interface AuthoriseOptions {
  /** By default the current account. */
  readonly account?: string;
  /** The vendor and the id decide which app this is. */
  readonly app?: Partial<AppInfo>;
  /** By default all of them. */
  readonly permissions?: readonly Permission[];
}

const testApp = object({
  name: optional(text, 'Test app'),
  id: optional(text, 'test-app'),
  vendor: optional(text, 'safe-launcher-emulator'),
  version: optional(text, '1.0.0'),
});

const permissionList = listOf(exactly(PERMISSIONS));

/** The app and the permissions that the options ask for, checked and with their defaults. */
export const grantedBy = ({
  app = {},
  permissions = PERMISSIONS,
}: AuthoriseOptions): { app: AppInfo; permissions: Permission[] } => ({
  app: testApp.read(app, 'app'),
  permissions: permissionList.read(permissions, 'permissions'),
});
