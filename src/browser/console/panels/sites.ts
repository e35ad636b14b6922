import { isLoopback } from '../../../core/host-names';
import type { SiteSummary } from '../../../services/control/admin-types';
import { h, region } from '../dom';
import type { Panel } from '../panel';
import { patch } from '../patch';
import { Fold, nothing, quiet, table } from '../widgets';

/** `.localhost` needs no set-up, but it leads to the browser's own machine. From any other, a site needs the proxy. */
const urlOf = (host: string): string =>
  isLoopback(location.hostname) ? `http://${host}.localhost:${location.port}/` : `http://${host}/`;

const siteTable = (sites: SiteSummary[]): HTMLElement =>
  table(sites, ({ host }) => host, {
    Site: ({ host }) => h('a', { href: urlOf(host), target: '_blank', rel: 'noreferrer' }, host),
    'Published by': ({ account }) => account ?? quiet('The launcher, from a folder'),
  });

export const sitesPanel: Panel = (page) => {
  const fold = new Fold(20, page.refresh);
  return ({ sites }) =>
    patch(
      region('site-list'),
      sites.length > 0
        ? fold.view(sites, siteTable)
        : nothing('No site is published. Start with --site NAME=DIR, or have an app call POST /dns.'),
    );
};
