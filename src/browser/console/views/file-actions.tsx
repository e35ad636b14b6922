import type { VNode } from 'preact';
import type { FileEntry, FileLocator, PublicName } from '../../../../types/admin';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { asError, hasCodeOf } from '../errors';
import { formatCount } from '../format';
import { refresh, usePolling } from '../load-hooks';
import { href, type Query, withQuery } from '../page-address';
import { DialogButton, FormDialog } from '../widgets/dialog';
import type { Fields } from '../widgets/form';
import { FilePicker } from '../widgets/transfers';
import { CONSEQUENCES } from './consequences';

/** A locator that can also be used as the query of a URL. */
type FileQuery = FileLocator & Query;

export const childOf = (folder: FileLocator, name = ''): FileQuery => ({
  ...folder,
  path: `${folder.path ?? ''}/${name}`,
});

/** Whether `inner` is `outer`, or lies somewhere below it. */
function isWithin(inner: FileLocator, outer: FileLocator): boolean {
  const prefixOf = ({ path = '' }: FileLocator): string => `/${path}/`.replace(/\/+/g, '/');
  return inner.account === outer.account && inner.app === outer.app && prefixOf(inner).startsWith(prefixOf(outer));
}

function DeleteDialog({ entry: { kind, name }, at }: { entry: FileEntry; at: FileQuery }): VNode {
  const { data: names, error } = usePolling<PublicName[]>('public-names');
  const warnings = names?.flatMap(({ services }) =>
    services.flatMap(({ host, home }) => {
      if (home && isWithin(home, at)) return `The site ${host} is served from here, and will stop working.`;
      return home && isWithin(at, home) ? `This is part of the site ${host}.` : [];
    }),
  );
  const remove = (): Promise<unknown> => send('DELETE', withQuery('files', at));
  return (
    <FormDialog title={`Delete ${name}`} action="Delete" isDangerous isBlocked={!names && !error} onSubmit={remove}>
      {warnings?.map((warning) => (
        <p class="whole warning">{warning}</p>
      ))}
      <p class="whole">
        {kind === 'directory' && 'All that is in it goes too. '}
        {CONSEQUENCES.deleteFile}
      </p>
    </FormDialog>
  );
}

export const DeleteButton = (props: { entry: FileEntry; at: FileQuery }): VNode => (
  <DialogButton label="Delete…" about={props.entry.name} class="danger">
    <DeleteDialog {...props} />
  </DialogButton>
);

export function NewFolderButton({ folder }: { folder: FileLocator }): VNode {
  const { notify } = useConsole();
  async function create({ name }: Fields): Promise<void> {
    const at = childOf(folder, name);
    await send('POST', withQuery('directories', at));
    // The new folder may be on another page of the listing.
    notify(
      <>
        Created the folder <bdi>{name}</bdi>. <a href={href('files', at)}>Open it</a>
      </>,
    );
  }
  return (
    <DialogButton label="New folder…">
      <FormDialog title="New folder" action="Create" onSubmit={create}>
        <label class="whole">
          Name <input name="name" required autocomplete="off" />
        </label>
      </FormDialog>
    </DialogButton>
  );
}

const ReplaceDialog = ({ files, onReplace }: { files: File[]; onReplace: () => void }): VNode => (
  <FormDialog title={`Replace ${formatCount(files.length, 'file')}`} action="Replace" isDangerous onSubmit={onReplace}>
    <p class="whole">
      The folder already has <bdi>{files.map(({ name }) => name).join(', ')}</bdi>. Replacing cannot be undone.
    </p>
  </FormDialog>
);

export function UploadButton({ folder }: { folder: FileLocator }): VNode {
  const { runAction, runTransfer, notify, showDialog } = useConsole();

  /** `POST` does not overwrite an existing file. The user is then asked whether to replace it with `PUT`. */
  async function upload(files: File[], method: 'POST' | 'PUT'): Promise<void> {
    const problems: string[] = [];
    const taken: File[] = [];
    for (const file of files) {
      try {
        await runTransfer(file.name, method, withQuery('files/content', childOf(folder, file.name)), file);
        refresh();
      } catch (cause) {
        if (method === 'POST' && hasCodeOf(cause, 'FileExists')) taken.push(file);
        else problems.push(`Uploading ${file.name} failed. ${asError(cause).message}`);
      }
    }
    const uploaded = files.length - problems.length - taken.length;
    const summary = uploaded > 0 ? [`Uploaded ${formatCount(uploaded, 'file')}.`] : [];
    if (taken.length > 0)
      showDialog(<ReplaceDialog files={taken} onReplace={() => runAction(() => upload(taken, 'PUT'))} />);
    if (problems.length > 0) throw new Error([...summary, ...problems].join(' '));
    if (uploaded > 0) notify(summary);
  }

  return (
    <FilePicker label="Upload…" class="primary" multiple onPick={(files) => runAction(() => upload(files, 'POST'))} />
  );
}
