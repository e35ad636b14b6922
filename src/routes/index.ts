import type { Route } from '../http/route/route';
import { consoleRoutes } from './admin/console';
import { adminRoutes } from './admin/operations';
import { appendableRoutes } from './v06/appendable-data';
import { appendableEditRoutes } from './v06/appendable-edits';
import { authRoutes } from './v06/auth';
import { dataIdRoutes } from './v06/data-id';
import { dnsRoutes } from './v06/dns';
import { headerStyleRoutes } from './v06/header-style';
import { immutableRoutes } from './v06/immutable-data';
import { cipherRoutes, keyRoutes } from './v06/keys';
import { launcherRoutes } from './v06/launcher';
import { nfsRoutes } from './v06/nfs';
import { ownershipRoutes } from './v06/ownership';
import { structuredRoutes } from './v06/structured-data';
import { appendableResourceRoutes } from './v1/appendable-data';
import { identityRoute, newKeyRoute } from './v1/identity';
import { listRoute } from './v1/lists';
import { mutableResourceRoutes } from './v1/mutable-data';
import { ownershipResourceRoutes } from './v1/ownership';
import { readRoute } from './v1/read';
import { structuredResourceRoutes } from './v1/structured-data';
import { watchRoutes } from './v1/watch';

/** Every documented route, under the heading that it has in `openapi.yaml`. */
export const ROUTE_FAMILIES: Readonly<Record<string, readonly Route[]>> = {
  Launcher: launcherRoutes,
  Authorisation: authRoutes,
  'Data ids, ciphers and keys': [...dataIdRoutes, ...cipherRoutes, ...keyRoutes],
  'Structured data': structuredRoutes,
  'Appendable data': [...appendableRoutes, ...appendableEditRoutes],
  'Immutable data': immutableRoutes,
  Files: nfsRoutes,
  'Public names': dnsRoutes,
  'Owners and signatures': [...ownershipRoutes('structured'), ...ownershipRoutes('appendable')],
  'Header style': headerStyleRoutes,
  v1: [
    identityRoute,
    newKeyRoute,
    listRoute('structured'),
    ...structuredResourceRoutes,
    listRoute('appendable'),
    ...appendableResourceRoutes,
    ...ownershipResourceRoutes,
    readRoute,
    ...watchRoutes,
  ],
  'Mutable data': [listRoute('mutable'), ...mutableResourceRoutes],
  Admin: [...adminRoutes, ...consoleRoutes],
};
