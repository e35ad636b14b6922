import { Type } from '@sinclair/typebox';
import type { FileLocator, PublicName } from '../../types/admin';
import { hostOfSite } from '../core/host-names';
import { showPath } from '../core/path';
import { exact, named, nullable } from '../http/route/replies';
import { described, exported } from '../schema/annotations';
import type { Services } from '../services';
import { identityOfRoot } from '../services/files/tree';
import { isFolder, type LongName } from '../services/sites/long-names';
import { fileLocator } from './file-options';
import { asJson, operation } from './operation';

const PublicNameSchema = exported(
  'PublicName',
  'A registered public name, with its services.',
  named('PublicName', {
    name: Type.String(),
    account: described(nullable(Type.String()), '`null` if the name is that of a `site` folder with no owner.'),
    services: Type.Array(
      exact({
        name: Type.String(),
        host: Type.String(),
        isFolder: described(Type.Boolean(), 'Whether it serves the copy of a `site` folder.'),
        home: described(
          nullable(Type.Unsafe<FileLocator>(fileLocator.schema)),
          "The directory that it serves. It is `null` for a folder's copy, or if the directory was deleted.",
        ),
      }),
    ),
  }),
);

const SiteSchema = exported(
  'SiteSummary',
  'One published service of a public name, which the v0.6 API calls a long name.',
  named('Site', {
    host: described(Type.String(), 'Such as `example.safenet` or `blog.example.safenet`.'),
    longName: Type.String(),
    service: Type.String(),
    account: described(nullable(Type.String()), '`null` for a `site` folder with no owner.'),
  }),
);

async function describeName({ names }: Services, { name, account, services }: LongName): Promise<PublicName> {
  const rows: PublicName['services'][number][] = [];
  for (const service of services) {
    const isCopy = account === null || isFolder(service);
    const at = isCopy ? undefined : await names.locate(service);
    const home = at && account !== null ? { account, app: identityOfRoot(at.rootId), path: showPath(at.path) } : null;
    const host = hostOfSite({ service: service.name, longName: name });
    rows.push({ name: service.name, host, isFolder: isCopy, home });
  }
  return { name, account, services: rows };
}

export const siteOperations = {
  publicNames: operation({
    route: ['GET', '/_admin/public-names'],
    summary: 'List the public names, with their services',
    example: 'const names = (await launcher.publicNames()).map(({ name }) => name);',
    returns: asJson(Type.Array(PublicNameSchema)),
    async run(_options, context) {
      const rows: PublicName[] = [];
      for (const name of await context.names.all()) rows.push(await describeName(context, name));
      return rows.sort((a, b) => (a.name < b.name ? -1 : 1));
    },
  }),

  sites: operation({
    route: ['GET', '/_admin/sites'],
    summary: 'List the published sites, by host name',
    example: 'const hosts = (await launcher.sites()).map(({ host }) => host);',
    returns: asJson(Type.Array(SiteSchema)),
    run: async (_options, { names }) =>
      (await names.all())
        .flatMap(({ name: longName, account, services }) =>
          services.map(({ name: service }) => ({
            host: hostOfSite({ service, longName }),
            longName,
            service,
            account,
          })),
        )
        .sort((a, b) => (a.host < b.host ? -1 : 1)),
  }),
};
