import { Fragment, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FileEntry, FileLocator, FilePage } from '../../../../types/admin';
import { StoredContent } from '../content/bytes';
import { formatSize } from '../format';
import { usePolling } from '../load-hooks';
import { href, type PageAddress, withQuery } from '../page-address';
import { Ago, Card, Loaded, Muted } from '../widgets/basics';
import { Pager, Table } from '../widgets/table';
import { Download } from '../widgets/transfers';
import { childOf, DeleteButton, NewFolderButton, UploadButton } from './file-actions';

interface DirectoryProps extends Pick<PageAddress, 'query'> {
  /** The label of the root directory. */
  readonly rootLabel: string;
  readonly locator: FileLocator & { readonly path: string };
}

function Breadcrumbs({ rootLabel, locator }: Omit<DirectoryProps, 'query'>): VNode {
  const names = locator.path.split('/').filter((name) => name !== '');
  return (
    <h2>
      <a href={href('files')}>Files</a> <Muted>/</Muted> <bdi>{locator.account}</bdi>
      {[rootLabel, ...names].map((name, depth) => (
        <Fragment key={depth}>
          {' '}
          <Muted>/</Muted>{' '}
          <a href={href('files', { ...locator, path: names.slice(0, depth).join('/') })}>
            <bdi>{name}</bdi>
          </a>
        </Fragment>
      ))}
    </h2>
  );
}

/** Looks the file up separately, since it may not be on the current page of the folder's listing. */
function FilePreview({ name, folder }: { name: string; folder: FileLocator }): VNode {
  const page = usePolling<FilePage>(withQuery('files', { ...folder, prefix: name, limit: 1 }));
  const file = page.data?.entries.find((entry) => entry.kind === 'file' && entry.name === name);
  const path = withQuery('files/content', childOf(folder, name));
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: 'nearest' });
  }, [page.isLoading]);
  return (
    <div ref={box} class="beside">
      <Card title={name} tools={file && <Download path={path} name={name} />}>
        {file && <StoredContent path={path} size={file.size ?? 0} cacheKey={file.modifiedAt} />}
        {file?.metadata && <small>Metadata: {file.metadata}</small>}
        {!file && <Loaded from={page}>{() => <Muted>This folder has no such file.</Muted>}</Loaded>}
      </Card>
    </div>
  );
}

export function Directory({ rootLabel, locator, query }: DirectoryProps): VNode {
  const page = usePolling<FilePage>(withQuery('files', { ...locator, after: query.after }));
  const opened = query.file;

  const linkTo = ({ kind, name }: FileEntry): VNode => (
    <a
      class={`name ${kind}`}
      href={href('files', kind === 'file' ? { ...query, file: name } : childOf(locator, name))}
      aria-current={name === opened}
    >
      <bdi>{name}</bdi>
    </a>
  );

  const tools = [<NewFolderButton folder={locator} />, <UploadButton folder={locator} />];

  return (
    <>
      <header class="heading">
        <Breadcrumbs rootLabel={rootLabel} locator={locator} />
      </header>
      <div class={opened ? 'split even' : 'stack'}>
        <Card title="In this folder" tools={tools} class="listing">
          <Loaded from={page}>
            {({ entries, next }) => (
              <>
                <Table
                  rows={entries.toSorted((a, b) => a.kind.localeCompare(b.kind))}
                  keyOf={({ name }) => name}
                  empty="This folder is empty."
                  columns={{
                    Name: linkTo,
                    Size: ({ size }) => <span class="figure">{size !== null && formatSize(size)}</span>,
                    Changed: ({ modifiedAt }) => <Ago time={modifiedAt} />,
                    Actions: (entry) => <DeleteButton entry={entry} at={childOf(locator, entry.name)} />,
                  }}
                />
                <Pager next={next} />
              </>
            )}
          </Loaded>
        </Card>
        {opened && <FilePreview key={opened} name={opened} folder={locator} />}
      </div>
    </>
  );
}
