import type { VNode } from 'preact';
import type { RecordDetail, StructuredDetail } from '../../../../types/admin';
import { send } from '../admin-client';
import { Comparison } from '../content/comparison';
import { formatDate, formatSize } from '../format';
import { useLive } from '../load-hooks';
import { href, type PageAddress, refine, withQuery } from '../page-address';
import { Badge, Card, Facts, Loaded, Nothing, Quiet } from '../widgets/basics';
import { FormDialog, Opener } from '../widgets/dialog';
import { Select } from '../widgets/form';
import { Download } from '../widgets/transfers';
import { contentPath, DeleteButton, WriteButton } from './record-dialogs';
import { Entries, Items, Preview } from './record-parts';
import { Kind, Owners } from './record-table';

/** An earlier one is reached by changing `dataVersion` in the address. */
const OFFERED_VERSIONS = 1000;

interface ContentProps extends Pick<PageAddress, 'query'> {
  readonly record: RecordDetail;
  readonly structured: StructuredDetail;
  /** Whether `structured` is still that of another data version. */
  readonly isLoading: boolean;
}

function Content({ record, structured: { content, dataVersionLength }, query, isLoading }: ContentProps): VNode {
  const { dataVersion, compare } = query;
  const { version, name, address } = record;
  const count = dataVersionLength ?? 0;
  const versions = Array.from({ length: Math.min(count, OFFERED_VERSIONS) }, (_, back) => String(count - 1 - back));
  const pathAt = (at: string | undefined): string => contentPath(record, { dataVersion: at, decrypt: true });
  const stamp = `${version} ${record.modifiedAt ?? ''}`;
  const tools = (
    <>
      {count > 1 && (
        <>
          <Select
            isInline
            label="Data version"
            options={[['', 'Latest'], ...versions]}
            value={dataVersion ?? ''}
            onChange={(at) => refine({ dataVersion: at })}
          />
          <Select
            isInline
            label="Compare with"
            options={[['', 'None'], ...versions]}
            value={compare ?? ''}
            onChange={(at) => refine({ compare: at })}
          />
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
        <Nothing>Reading…</Nothing>
      ) : compare === undefined ? (
        <Preview part={{ dataVersion }} {...{ record, content, stamp }} />
      ) : (
        <Comparison paths={[pathAt(compare), pathAt(dataVersion)]} stamp={stamp} />
      )}
    </Card>
  );
}

function About({ record }: { record: RecordDetail }): VNode {
  const { namespace, createdBy, modifiedAt, size, maxSize, signaturesValid, signatureCount } = record;
  const valid = signatureCount > 0 ? <Badge tone="good">{signatureCount} valid</Badge> : <Quiet>None</Quiet>;
  return (
    <Card title="About this record">
      <Facts
        of={{
          Kind: <Kind record={record} />,
          Namespace: namespace ?? <Quiet>None</Quiet>,
          Address: <code>{record.address}</code>,
          Version: `${record.version} (${record.state})`,
          Owners: <Owners record={record} />,
          'Made by': createdBy ? (
            <a href={href('records', { ...createdBy })}>
              <bdi>{createdBy.app}</bdi> of <bdi>{createdBy.account}</bdi>
            </a>
          ) : (
            <Quiet>Unknown</Quiet>
          ),
          Changed: modifiedAt === null ? <Quiet>Unknown</Quiet> : formatDate(modifiedAt),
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
    <Opener label="Remove outright…" class="danger">
      <FormDialog title="Remove this record outright" action="Remove" isDangerous onSubmit={remove}>
        <p class="whole">It goes whoever owns it, as if it had never been made. This cannot be undone.</p>
      </FormDialog>
    </Opener>
  );
}

function Detail({ path, query }: PageAddress): VNode {
  const { typeTag, dataVersion } = query;
  const live = useLive<RecordDetail>(withQuery(path, { typeTag, dataVersion, decrypt: true }));
  const record = live.data;
  const isLive = record?.state === 'live';
  return (
    <>
      <header class="heading">
        <h2>
          <a href={href('records')}>Records</a> <Quiet>/</Quiet> <bdi>{record?.name ?? record?.address}</bdi>
        </h2>
        {isLive && record.structured && <DeleteButton record={record} subject="this record" version={record.version} />}
        {record && <RemoveButton record={record} />}
      </header>
      <Loaded from={live}>
        {(record) => (
          <div class="split">
            <div class="stack">
              {!isLive && (
                <Card title="Content">
                  <Nothing>This record is {record.state}.</Nothing>
                </Card>
              )}
              {isLive && record.structured && (
                <Content record={record} structured={record.structured} query={query} isLoading={live.isLoading} />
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

export function RecordView(place: PageAddress): VNode {
  if (!/^records\/[\w-]+\/[\w-]+$/.test(place.path)) return <Nothing>That is not the address of a record.</Nothing>;
  return <Detail key={place.query.typeTag} {...place} />;
}
