import { Fragment, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FileEntry, FileLocator, FilePage } from '../../../../types/admin';
import { ApiError, send } from '../admin-client';
import { useConsole } from '../console-context';
import { StoredContent } from '../content/bytes';
import { formatCount, formatSize } from '../format';
import { asError, refresh, usePolling } from '../load-hooks';
import { href, type PageAddress, type Query, withQuery } from '../page-address';
import { Ago, Card, Loaded, Muted } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import { Pager, Table } from '../widgets/table';
import { Download, FilePicker, useTransfers } from '../widgets/transfers';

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

const DeleteButton = ({ entry: { kind, name }, at }: { entry: FileEntry; at: Query }): VNode => (
  <DialogButton label="Delete…" about={name} class="danger">
    <FormDialog
      title={`Delete ${name}`}
      action="Delete"
      isDangerous
      onSubmit={() => send('DELETE', withQuery('files', at))}
    >
      <p class="whole">{kind === 'directory' && 'All that is in it goes too. '}This cannot be undone.</p>
    </FormDialog>
  </DialogButton>
);

const NAME_IN_USE = -505;

const ReplaceDialog = ({ files, onReplace }: { files: File[]; onReplace: () => void }): VNode => (
  <FormDialog title={`Replace ${formatCount(files.length, 'file')}`} action="Replace" isDangerous onSubmit={onReplace}>
    <p class="whole">
      This folder already has <bdi>{files.map(({ name }) => name).join(', ')}</bdi>. Replacing cannot be undone.
    </p>
  </FormDialog>
);

/** Looks the file up separately, since it may not be on the current page of the folder's listing. */
function FilePreview({ name, folder, at }: { name: string; folder: Query; at: Query }): VNode {
  const page = usePolling<FilePage>(withQuery('files', { ...folder, prefix: name, limit: 1 }));
  const file = page.data?.entries.find((entry) => entry.kind === 'file' && entry.name === name);
  const path = withQuery('files/content', at);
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
  const { runAction, showDialog } = useConsole();
  const page = usePolling<FilePage>(withQuery('files', { ...locator, after: query.after }));
  const transfers = useTransfers('Upload');
  const at = (name = ''): Query => ({ ...locator, path: `${locator.path}/${name}` });
  const opened = query.file;

  /** `POST` does not overwrite an existing file. The user is then asked whether to replace it with `PUT`. */
  const upload = (files: File[], method: 'POST' | 'PUT' = 'POST'): void =>
    runAction(async () => {
      const problems: string[] = [];
      const taken: File[] = [];
      for (const file of files) {
        try {
          await transfers.run(file.name, method, withQuery('files/content', at(file.name)), file);
          refresh();
        } catch (cause) {
          if (method === 'POST' && cause instanceof ApiError && cause.errorCode === NAME_IN_USE) taken.push(file);
          else problems.push(`${file.name} was not uploaded. ${asError(cause).message}`);
        }
      }
      const uploaded = files.length - problems.length - taken.length;
      if (uploaded > 0) transfers.report(`Uploaded ${formatCount(uploaded, 'file')}.`);
      if (taken.length > 0) showDialog(<ReplaceDialog files={taken} onReplace={() => upload(taken, 'PUT')} />);
      if (problems.length > 0) throw new Error(problems.join(' '));
    });

  const linkTo = ({ kind, name }: FileEntry): VNode => (
    <a
      class={`name ${kind}`}
      href={href('files', kind === 'file' ? { ...query, file: name } : at(name))}
      aria-current={name === opened}
    >
      <bdi>{name}</bdi>
    </a>
  );

  const tools = (
    <fieldset class="controls" disabled={transfers.isBusy}>
      <DialogButton label="New folder…">
        <FormDialog
          title="New folder"
          action="Create"
          onSubmit={({ name }) => send('POST', withQuery('directories', at(name)))}
        >
          <label class="whole">
            Name <input name="name" required autocomplete="off" />
          </label>
        </FormDialog>
      </DialogButton>
      <FilePicker label="Upload…" class="primary" multiple onPick={upload} />
    </fieldset>
  );

  return (
    <>
      <header class="heading">
        <Breadcrumbs rootLabel={rootLabel} locator={locator} />
      </header>
      <div class={opened ? 'split even' : 'stack'}>
        <Card title="In this folder" tools={tools} class="listing">
          {transfers.view}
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
                    Actions: (entry) => <DeleteButton entry={entry} at={at(entry.name)} />,
                  }}
                />
                <Pager next={next} />
              </>
            )}
          </Loaded>
        </Card>
        {opened && <FilePreview key={opened} name={opened} folder={{ ...locator }} at={at(opened)} />}
      </div>
    </>
  );
}
