import type { VNode } from 'preact';
import type { RecordDetail, StructuredDetail } from '../../../../types/admin';
import { send } from '../admin-client';
import { Comparison } from '../content/comparison';
import { formatDate, formatSize } from '../format';
import { usePolling } from '../load-hooks';
import { href, type PageAddress, withQuery } from '../page-address';
import { Badge, Card, EmptyState, Facts, Loaded, Muted } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import { QuerySelect } from '../widgets/form';
import { Download } from '../widgets/transfers';
import { contentPath, DeleteButton, WriteButton } from './record-dialogs';
import { Entries, Items, Preview } from './record-parts';
import { Kind, Owners } from './record-table';

/** The menus list only the latest versions. The user can reach older ones by editing `dataVersion` in the URL. */
const OFFERED_VERSIONS = 1000;

interface ContentProps extends Pick<PageAddress, 'query'> {
  readonly record: RecordDetail;
  readonly structured: StructuredDetail;
  /** Whether `structured` still describes the data version that was selected before. */
  readonly isLoading: boolean;
}

function Content({ record, structured: { content, dataVersionLength }, query, isLoading }: ContentProps): VNode {
  const { dataVersion, compare } = query;
  const { version, name, address } = record;
  const count = dataVersionLength ?? 0;
  const versions = Array.from({ length: Math.min(count, OFFERED_VERSIONS) }, (_, back) => String(count - 1 - back));
  const pathAt = (at: string | undefined): string => contentPath(record, { dataVersion: at, decrypt: true });
  const cacheKey = `${version} ${record.modifiedAt ?? ''}`;
  const tools = (
    <>
      {count > 1 && (
        <>
          <QuerySelect label="Data version" name="dataVersion" options={[['', 'Latest'], ...versions]} />
          <QuerySelect label="Compare with" name="compare" options={[['', 'None'], ...versions]} />
        </>
      )}
      <div class="controls">
        {content.state === 'plain' && <Download path={pathAt(dataVersion)} name={name ?? address} />}
        {dataVersion === undefined && <WriteButton label="Edit…" subject="the content" {...{ record, version }} />}
      </div>
    </>
  );
  return (
    <Card title="Content" tools={tools}>
      {isLoading ? (
        <EmptyState>Reading…</EmptyState>
      ) : compare === undefined ? (
        <Preview part={{ dataVersion }} {...{ record, content, cacheKey }} />
      ) : (
        <Comparison paths={[pathAt(compare), pathAt(dataVersion)]} cacheKey={cacheKey} />
      )}
    </Card>
  );
}

function About({ record }: { record: RecordDetail }): VNode {
  const { namespace, createdBy, modifiedAt, size, maxSize, signaturesValid, signatureCount } = record;
  const valid = signatureCount > 0 ? <Badge tone="good">{signatureCount} valid</Badge> : <Muted>None</Muted>;
  return (
    <Card title="About this record">
      <Facts
        of={{
          Kind: <Kind record={record} />,
          Namespace: namespace ?? <Muted>None</Muted>,
          Address: <code>{record.address}</code>,
          Version: `${record.version} (${record.state})`,
          Owners: <Owners record={record} />,
          'Made by': createdBy ? (
            <a href={href('records', { ...createdBy })}>
              <bdi>{createdBy.app}</bdi> of <bdi>{createdBy.account}</bdi>
            </a>
          ) : (
            <Muted>Unknown</Muted>
          ),
          Changed: modifiedAt === null ? <Muted>Unknown</Muted> : formatDate(modifiedAt),
          Size: (
            <>
              <meter value={size} max={maxSize} high={0.9 * maxSize} optimum={0} aria-label="Share of the size limit" />
              {formatSize(size)} of {formatSize(maxSize)}
            </>
          ),
          Signatures: signaturesValid ? valid : <Badge tone="bad">Invalid</Badge>,
        }}
      />
    </Card>
  );
}

function RemoveButton({ record: { kind, address, typeTag } }: { record: RecordDetail }): VNode {
  async function remove(): Promise<void> {
    await send('DELETE', withQuery(`records/${kind}/${address}`, { typeTag }));
    location.replace(href('records'));
  }
  return (
    <DialogButton label="Remove outright…" class="danger">
      <FormDialog title="Remove this record outright" action="Remove" isDangerous onSubmit={remove}>
        <p class="whole">It goes whoever owns it, as if it had never been made. This cannot be undone.</p>
      </FormDialog>
    </DialogButton>
  );
}

function Detail({ path, query }: PageAddress): VNode {
  const { typeTag, dataVersion } = query;
  const loaded = usePolling<RecordDetail>(withQuery(path, { typeTag, dataVersion, decrypt: true }));
  const record = loaded.data;
  const isLive = record?.state === 'live';
  return (
    <>
      <header class="heading">
        <h2>
          <a href={href('records')}>Records</a> <Muted>/</Muted> <bdi>{record?.name ?? record?.address}</bdi>
        </h2>
        {isLive && record.structured && <DeleteButton record={record} subject="this record" version={record.version} />}
        {record && <RemoveButton record={record} />}
      </header>
      <Loaded from={loaded}>
        {(record) => (
          <div class="split">
            <div class="stack">
              {!isLive && (
                <Card title="Content">
                  <EmptyState>This record is {record.state}.</EmptyState>
                </Card>
              )}
              {isLive && record.structured && (
                <Content record={record} structured={record.structured} query={query} isLoading={loaded.isLoading} />
              )}
              {record.appendable && <Items record={record} list={record.appendable} />}
              {record.mutable && <Entries record={record} map={record.mutable} />}
            </div>
            <About record={record} />
          </div>
        )}
      </Loaded>
    </>
  );
}

export function RecordView(address: PageAddress): VNode {
  if (!/^records\/[\w-]+\/[\w-]+$/.test(address.path))
    return <EmptyState>That is not the address of a record.</EmptyState>;
  return <Detail key={address.query.typeTag} {...address} />;
}
