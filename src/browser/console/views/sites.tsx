import type { VNode } from 'preact';
import type { PublicName } from '../../../../types/admin';
import { isLoopback } from '../../../core/host-names';
import { usePolling } from '../load-hooks';
import { href } from '../page-address';
import { Card, Loaded, Muted } from '../widgets/basics';
import { Table } from '../widgets/table';

type Service = PublicName['services'][number];

/** `.localhost` needs no set-up, but works only on the launcher's machine. Other machines need the proxy. */
const urlOf = (host: string): string =>
  isLoopback(location.hostname) ? `http://${host}.localhost:${location.port}/` : `http://${host}/`;

function Home({ home, isFolder }: Service): VNode {
  if (!home) return <Muted>{isFolder ? 'A folder of this machine' : 'A deleted directory'}</Muted>;
  return (
    <a class="directory" href={href('files', { ...home })}>
      {home.app === undefined ? 'drive' : 'app'}
      {home.path}
    </a>
  );
}

const rowsOf = ({
  name,
  account,
  services,
}: PublicName): { name: string; account: string | null; service?: Service }[] =>
  services.length > 0 ? services.map((service) => ({ name, account, service })) : [{ name, account }];

export const Sites = (): VNode => (
  <Card title="Public names and sites">
    <Loaded from={usePolling<PublicName[]>('public-names')}>
      {(names) => (
        <Table
          rows={names.flatMap(rowsOf)}
          keyOf={({ name, service }) => service?.host ?? name}
          empty="No site is published. Start with --site NAME=DIR, or have an app call POST /dns."
          columns={{
            'Public name': ({ name }) => <strong>{name}</strong>,
            Account: ({ account }) => account ?? <Muted>The launcher</Muted>,
            Service: ({ service }) => service?.name ?? <Muted>None</Muted>,
            Site: ({ service }) =>
              service && (
                <a href={urlOf(service.host)} target="_blank" rel="noreferrer">
                  {service.host}
                </a>
              ),
            'Served from': ({ service }) => service && <Home {...service} />,
          }}
        />
      )}
    </Loaded>
  </Card>
);
