import { siteOf } from '../../core/host-names';

/** The launcher that served this script. A site's host has no API, so `api` takes the place of the site's name. */
function findApi(): URL {
  // A module is not the `currentScript` while it runs.
  const script = document.currentScript ?? document.querySelector('script[src$="/safe.js"]');
  const api = new URL('/0.6/', new URL(script?.getAttribute('src') ?? '', document.baseURI));
  api.hostname = api.hostname.replace(/^.+(?=\.safenet(\.localhost)?\.?$)/, 'api');
  return api;
}

export const API = findApi();

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Sites are reached the way that the API is: through the proxy, or under `.localhost`. */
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

/** Where a URL that is meant for a SAFE launcher leads on this one, if that is not where it leads already. */
export function reroute(given: string): string | undefined {
  const spelled = given
    .trim()
    .replace(/^safe:\/\/([^/?#]+?)(?:\.safenet)?(?=[/?#]|$)/i, 'http://$1.safenet')
    .replace(/^\/\//, 'http://');
  const url = /^http:/i.test(spelled) ? parse(spelled) : undefined;
  if (!url) return undefined;
  const target = targetOf(url);
  return target === (parse(given) ?? url).href ? undefined : target;
}
