import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { RecordDetail, StructuredDetail } from '../../../../types/admin';
import { send } from '../admin-client';
import { Comparison } from '../content/comparison';
import { contentPath } from '../content/stored';
import { hasCodeOf } from '../errors';
import { formatApp, formatDate, formatSize } from '../format';
import { usePolling } from '../load-hooks';
import {
  href,
  lastRecordList,
  type PageAddress,
  recordPath,
  replaceAddress,
  updateQuery,
  withQuery,
} from '../page-address';
import { Badge, Card, EmptyState, Facts, Loaded, Muted } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import { QuerySelect } from '../widgets/inputs';
import { Download } from '../widgets/transfers';
import { DeleteButton, EditButton } from './record-dialogs';
import { Entries, Items, Preview } from './record-parts';
import { Kind, Owners } from './record-table';
import { CONSEQUENCES } from './consequences';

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
        {dataVersion === undefined && <EditButton record={record} />}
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
              <bdi>{formatApp(createdBy.app, record.createdOnSite)}</bdi> of <bdi>{createdBy.account}</bdi>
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

function RemoveButton({ record }: { record: RecordDetail }): VNode {
  const remove = (): Promise<unknown> => send('DELETE', recordPath(record));
  const leave = (): void => replaceAddress(lastRecordList.get());
  return (
    <DialogButton label="Remove outright…" class="danger">
      <FormDialog title="Remove this record outright" action="Remove" isDangerous onSubmit={remove} onSuccess={leave}>
        <p class="whole">{CONSEQUENCES.removeRecord}</p>
      </FormDialog>
    </DialogButton>
  );
}

function Detail({ path, query }: PageAddress): VNode {
  const { typeTag, dataVersion, before } = query;
  const loaded = usePolling<RecordDetail>(withQuery(path, { typeTag, dataVersion, before, decrypt: true }));
  // Deleting a record also deletes its data versions, so the page goes back to the record as it is now.
  const isVersionGone = hasCodeOf(loaded.error, 'InvalidVersionNumber');
  useEffect(() => {
    if (isVersionGone) updateQuery({ dataVersion: undefined, compare: undefined });
  }, [isVersionGone]);
  const record = loaded.data;
  const isLive = record?.state === 'live';
  return (
    <>
      <header class="heading">
        <h2>
          <a href={lastRecordList.get()}>Records</a> <Muted>/</Muted> <bdi>{record?.name ?? record?.address}</bdi>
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
