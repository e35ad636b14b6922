/** One service of a long name: the two parts of the host name `SERVICE.LONGNAME.safenet`. */
export interface Site {
  readonly service: string;
  readonly longName: string;
}

const DEFAULT_SERVICE = 'www';

/** Returns the lower-case host name of a `Host` header, without its port. */
export const hostnameOf = (authority: string): string => authority.replace(/:\d*$/, '').toLowerCase();

export const isLoopback = (hostname: string): boolean =>
  /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/.test(hostname.toLowerCase());

/** Returns the part before `.safenet` or `.safenet.localhost` in a lower-case host name. */
export const safenetLabels = (hostname: string): string | undefined =>
  /^(.+)\.safenet(?:\.localhost)?\.?$/.exec(hostname)?.[1];

/** `NAME` and `www.NAME` are one site, and `SERVICE.NAME` is another. */
export function siteOf(labels: string): Site {
  const dot = labels.lastIndexOf('.');
  return { service: dot < 0 ? DEFAULT_SERVICE : labels.slice(0, dot), longName: labels.slice(dot + 1) };
}

export const hostOfSite = ({ service, longName }: Site): string =>
  `${service === DEFAULT_SERVICE && longName !== 'api' ? '' : `${service}.`}${longName}.safenet`;

/** Returns the canonical form of a site's host name, or `undefined` if `text` is not such a name. */
export function parseSiteHost(text: string): string | undefined {
  const labels = /^[\w.-]+$/.test(text) ? safenetLabels(text.toLowerCase()) : undefined;
  return labels && hostOfSite(siteOf(labels));
}

/** Whether `name` is valid as a long name or as a service name. */
export const isPublicName = (name: string): boolean => /^[a-z0-9][a-z0-9-]{1,60}[a-z0-9]$/.test(name);

export const PUBLIC_NAME_RULE = 'have 3 to 62 characters: lower-case letters, digits and inner hyphens';
