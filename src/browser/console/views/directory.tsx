import { Fragment, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FileEntry, FileLocator, FilePage } from '../../../../types/admin';
import { Refusal, send } from '../admin-client';
import { useShell } from '../console-context';
import { Stored } from '../content/bytes';
import { counted, formatSize } from '../format';
import { asError, refresh, useLive } from '../load-hooks';
import { href, type PageAddress, type Query, withQuery } from '../page-address';
import { Ago, Card, Loaded, Quiet } from '../widgets/basics';
import { FormDialog, Opener } from '../widgets/dialog';
import { Pager, Table } from '../widgets/table';
import { Download, FilePicker, useTransfers } from '../widgets/transfers';

interface DirectoryProps extends Pick<PageAddress, 'query'> {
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

const NAME_IN_USE = -505;

const ReplaceDialog = ({ files, onReplace }: { files: File[]; onReplace: () => void }): VNode => (
  <FormDialog title={`Replace ${counted(files.length, 'file')}`} action="Replace" isDangerous onSubmit={onReplace}>
    <p class="whole">
      This folder already has <bdi>{files.map(({ name }) => name).join(', ')}</bdi>. Replacing cannot be undone.
    </p>
  </FormDialog>
);

/** The file is looked up by itself, since it need not be on the page of the folder that is shown. */
function FilePreview({ name, folder, at }: { name: string; folder: Query; at: Query }): VNode {
  const page = useLive<FilePage>(withQuery('files', { ...folder, prefix: name, limit: 1 }));
  const file = page.data?.entries.find((entry) => entry.kind === 'file' && entry.name === name);
  const path = withQuery('files/content', at);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: 'nearest' });
  }, [page.isLoading]);
  return (
    <div ref={box} class="beside">
      <Card title={name} tools={file && <Download path={path} name={name} />}>
        {file && <Stored path={path} size={file.size ?? 0} stamp={file.modifiedAt} />}
        {file?.metadata && <small>Metadata: {file.metadata}</small>}
        {!file && <Loaded from={page}>{() => <Quiet>This folder has no such file.</Quiet>}</Loaded>}
      </Card>
    </div>
  );
}

export function Directory({ top, place, query }: DirectoryProps): VNode {
  const { act, show } = useShell();
  const page = useLive<FilePage>(withQuery('files', { ...place, after: query.after }));
  const transfers = useTransfers('Upload');
  const at = (name = ''): Query => ({ ...place, path: `${place.path}/${name}` });
  const opened = query.file;

  /** `POST` leaves a file that is there, and the user is then asked whether to replace it. */
  const upload = (files: File[], method: 'POST' | 'PUT' = 'POST'): void =>
    act(async () => {
      const problems: string[] = [];
      const taken: File[] = [];
      for (const file of files) {
        try {
          await transfers.run(file.name, method, withQuery('files/content', at(file.name)), file);
          refresh();
        } catch (cause) {
          if (method === 'POST' && cause instanceof Refusal && cause.errorCode === NAME_IN_USE) taken.push(file);
          else problems.push(`${file.name} was not uploaded. ${asError(cause).message}`);
        }
      }
      const uploaded = files.length - problems.length - taken.length;
      if (uploaded > 0) transfers.report(`Uploaded ${counted(uploaded, 'file')}.`);
      if (taken.length > 0) show(<ReplaceDialog files={taken} onReplace={() => upload(taken, 'PUT')} />);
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
        {opened && <FilePreview key={opened} name={opened} folder={{ ...place }} at={at(opened)} />}
      </div>
    </>
  );
}
