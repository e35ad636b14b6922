import { Fragment, type VNode } from 'preact';
import type { FileEntry, FileLocator, FilePage } from '../../../services/control/file-types';
import { send } from '../admin-client';
import { Stored } from '../content/bytes';
import { counted, formatSize } from '../format';
import { refresh, useLive } from '../live';
import { href, type Place, type Query, withQuery } from '../place';
import { useShell } from '../shell';
import { Ago, Card, Loaded, Quiet } from '../widgets/basics';
import { FormDialog, Opener } from '../widgets/dialog';
import { Pager, Table } from '../widgets/table';
import { Download, FilePicker, useTransfers } from '../widgets/transfers';

interface DirectoryProps extends Pick<Place, 'query'> {
  /** What the top directory is called. */
  readonly top: string;
  readonly place: FileLocator & { readonly path: string };
}

function Trail({ top, place }: Omit<DirectoryProps, 'query'>): VNode {
  const names = place.path.split('/').filter((name) => name !== '');
  return (
    <h2>
      <a href={href('files')}>Files</a> <Quiet>/</Quiet> <bdi>{place.account}</bdi>
      {[top, ...names].map((name, depth) => (
        <Fragment key={depth}>
          {' '}
          <Quiet>/</Quiet>{' '}
          <a href={href('files', { ...place, path: names.slice(0, depth).join('/') })}>
            <bdi>{name}</bdi>
          </a>
        </Fragment>
      ))}
    </h2>
  );
}

const DeleteButton = ({ entry: { kind, name }, at }: { entry: FileEntry; at: Query }): VNode => (
  <Opener label="Delete…" about={name} class="danger">
    <FormDialog
      title={`Delete ${name}`}
      action="Delete"
      isDangerous
      onSubmit={() => send('DELETE', withQuery('files', at))}
    >
      <p class="whole">{kind === 'directory' && 'All that is in it goes too. '}This cannot be undone.</p>
    </FormDialog>
  </Opener>
);

function FilePreview({ entry: { name, size, metadata, modifiedAt }, at }: { entry: FileEntry; at: Query }): VNode {
  const path = withQuery('files/content', at);
  return (
    <Card title={name} tools={<Download path={path} name={name} />}>
      <Stored path={path} size={size ?? 0} stamp={modifiedAt} />
      {metadata !== '' && <small>Metadata: {metadata}</small>}
    </Card>
  );
}

export function Directory({ top, place, query }: DirectoryProps): VNode {
  const { act } = useShell();
  const page = useLive<FilePage>(withQuery('files', { ...place, after: query.after }));
  const transfers = useTransfers('Upload');
  const at = (name = ''): Query => ({ ...place, path: `${place.path}/${name}` });
  const opened = page.data?.entries.find(({ kind, name }) => kind === 'file' && name === query.file);

  const upload = (files: File[]): void =>
    act(async () => {
      for (const file of files) {
        await transfers.run(file.name, 'POST', withQuery('files/content', at(file.name)), file);
        refresh();
      }
      transfers.report(`Uploaded ${counted(files.length, 'file')}.`);
    });

  const linkTo = ({ kind, name }: FileEntry): VNode => (
    <a
      class={`name ${kind}`}
      href={href('files', kind === 'file' ? { ...query, file: name } : at(name))}
      aria-current={name === opened?.name}
    >
      <bdi>{name}</bdi>
    </a>
  );

  const tools = (
    <fieldset class="controls" disabled={transfers.isBusy}>
      <Opener label="New folder…">
        <FormDialog
          title="New folder"
          action="Create"
          onSubmit={({ name }) => send('POST', withQuery('directories', at(name)))}
        >
          <label class="whole">
            Name <input name="name" required autocomplete="off" />
          </label>
        </FormDialog>
      </Opener>
      <FilePicker label="Upload…" class="primary" multiple onPick={upload} />
    </fieldset>
  );

  return (
    <>
      <header class="heading">
        <Trail top={top} place={place} />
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
        {opened && <FilePreview key={opened.name} entry={opened} at={at(opened.name)} />}
      </div>
    </>
  );
}
