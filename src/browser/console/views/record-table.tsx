import type { VNode } from 'preact';
import type { RecordSummary } from '../../../../types/admin';
import { formatApp } from '../format';
import { recordHref } from '../page-address';
import { Ago, Badge, Key, Muted } from '../widgets/basics';
import { Table } from '../widgets/table';

export const KIND_LABELS: Record<RecordSummary['kind'], string> = {
  structured: 'Structured',
  'public-appendable': 'Public appendable',
  'private-appendable': 'Private appendable',
  mutable: 'Mutable',
};

interface RecordProps {
  readonly record: RecordSummary;
}

const RecordLink = ({ record }: RecordProps): VNode => (
  <>
    <a class="name" href={recordHref(record)}>
      {record.name === null ? <Key value={record.address} /> : <bdi>{record.name}</bdi>}
    </a>{' '}
    {record.state !== 'live' && <Badge>{record.state}</Badge>}
    {!record.signaturesValid && <Badge tone="bad">invalid signature</Badge>}
    {record.namespace !== null && record.namespace !== record.createdBy?.app && (
      <small>
        in <bdi>{record.namespace}</bdi>
      </small>
    )}
  </>
);

export const Kind = ({ record: { kind, typeTag } }: RecordProps): VNode => (
  <>
    <span class={`badge kind ${kind}`}>{KIND_LABELS[kind]}</span>
    {typeTag !== null && typeTag !== 500 && <Muted>tag {typeTag}</Muted>}
  </>
);

export function Owners({ record: { owners, ownerAccounts, state } }: RecordProps): VNode {
  const others = owners.length - ownerAccounts.length;
  if (state !== 'live') return <Muted>No one</Muted>;
  return (
    <>
      {ownerAccounts.map((name, index) => [index > 0 && ', ', <bdi>{name}</bdi>])}{' '}
      {others === 1 && owners.length === 1 ? <Key value={owners.join()} /> : others > 0 && <Badge>+{others}</Badge>}
    </>
  );
}

export const RecordTable = ({ records, empty }: { records: readonly RecordSummary[]; empty: string }): VNode => (
  <div class="records">
    <Table
      rows={records}
      keyOf={recordHref}
      empty={empty}
      columns={{
        Name: (record) => <RecordLink record={record} />,
        Kind: (record) => <Kind record={record} />,
        App: ({ createdBy, createdOnSite }) =>
          createdBy ? formatApp(createdBy.app, createdOnSite) : <Muted>Unknown</Muted>,
        Owners: (record) => <Owners record={record} />,
        Version: ({ version }) => version,
        Changed: ({ modifiedAt }) => <Ago time={modifiedAt} />,
      }}
    />
  </div>
);
