import { apiOfSite } from '../../client/urls';
import { siteOf } from '../../core/host-names';

/** Returns the API URL of the launcher that served this script. A site's host name is replaced by `api.safenet`. */
function findApi(): URL {
  // `currentScript` is null while a module script runs.
  const script = document.currentScript ?? document.querySelector('script[src$="/safe.js"]');
  const source = new URL(script?.getAttribute('src') ?? '', document.baseURI);
  return new URL('/0.6/', apiOfSite(source.origin) ?? source);
}

export const API = findApi();

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Returns a site's URL, reached in the same way as the API: through the proxy, or under `.localhost`. */
function siteUrl(labels: string, { pathname, search, hash }: URL): string {
  const rest = pathname + search + hash;
  const host = LOOPBACK.test(API.hostname) ? `api.safenet.localhost${API.port && `:${API.port}`}` : API.host;
  if (host.startsWith('api.safenet')) return `${API.protocol}//${labels}${host.slice('api'.length)}${rest}`;
  // A launcher on another machine has no host name for each site, but its API serves their files.
  const { service, longName } = siteOf(labels);
  return `${API.href}dns/${service}/${longName}${pathname.replace(/\/$/, '/index.html')}${search}${hash}`;
}

function targetOf(url: URL): string {
  // The page's own server may be on port 8100 too.
  if (url.origin === location.origin) return url.href;
  const isDefaultLauncher = LOOPBACK.test(url.hostname) && url.port === '8100';
  const labels = isDefaultLauncher ? 'api' : /^(.+)\.safenet\.?$/.exec(url.hostname)?.[1];
  if (labels === undefined) return url.href;
  return labels === 'api' ? API.origin + url.pathname + url.search + url.hash : siteUrl(labels, url);
}

function parse(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** Rewrites a URL that is meant for a SAFE launcher to reach this one. Returns `undefined` if no change is needed. */
export function reroute(given: string): string | undefined {
  const normalised = given
    .trim()
    .replace(/^safe:\/\/([^/?#]+?)(?:\.safenet)?(?=[/?#]|$)/i, 'http://$1.safenet')
    .replace(/^\/\//, 'http://');
  const url = /^http:/i.test(normalised) ? parse(normalised) : undefined;
  if (!url) return undefined;
  const target = targetOf(url);
  return target === (parse(given) ?? url).href ? undefined : target;
}
