import { isIPv6 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import type { SiteSummary } from '../../types/admin';

const WINDOW_WIDTH = 720;
const WINDOW_HEIGHT = 900;

/** Places the window at `index` beside the ones before it. */
export const tilingFlags = (index: number): string[] => [
  `--window-position=${index * WINDOW_WIDTH},0`,
  `--window-size=${WINDOW_WIDTH},${WINDOW_HEIGHT}`,
];

/** Gives pages what needs a secure context, such as `crypto.subtle`. Chromium takes no pattern as wide as `*.safenet`. */
export function secureOriginsFlag(page: string, sites: readonly SiteSummary[]): string {
  const origins = sites.flatMap(({ host, longName }) => [`http://${host}`, `*.${longName}.safenet`]);
  const all = new Set([new URL(page).origin, 'http://api.safenet', ...origins]);
  return `--unsafely-treat-insecure-origin-as-secure=${[...all].join()}`;
}

function hostsOfLauncher(boundHost: string | undefined): string[] {
  const isEverywhere = boundHost === '0.0.0.0' || boundHost === '::';
  const addresses = (): string[] =>
    Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ address }) => address));
  const others = isEverywhere ? [boundHost, hostname(), ...addresses()] : [boundHost ?? []].flat();
  const hosts = new Set(['localhost', 'localhost.', '*.localhost', '*.localhost.', '127.0.0.1', '::1', ...others]);
  return [...hosts].map((host) => (isIPv6(host) ? `[${host}]` : host));
}

/** A browser never uses a proxy for loopback, so this sends a window's direct connections to its own port as well. */
export function portMappingFlag(boundHost: string | undefined, launcherPort: number, windowPort: number): string {
  const rules = hostsOfLauncher(boundHost).map((host) => `MAP ${host}:${launcherPort} 127.0.0.1:${windowPort}`);
  return `--host-resolver-rules=${rules.join()}`;
}
