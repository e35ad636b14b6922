import type { VNode } from 'preact';
import type { RecordDetail } from '../../../../types/admin';
import { send } from '../admin-client';
import { useEditor } from '../content/editor';
import { contentPath, type ContentTarget } from '../content/stored';
import { Muted } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import type { Fields } from '../widgets/form';
import { ActorFields, type ActorHint, withActor } from './actor';
import { CONSEQUENCES } from './consequences';
import { EditDialog } from './edit-dialog';

/** The app that made the record or, if the record has passed to another account, the same app of that account. */
function likelyWriter({ createdBy, createdOnSite, createdByIdentity, ownerAccounts }: RecordDetail): ActorHint {
  const account = ownerAccounts.find((name) => name === createdBy?.account) ?? ownerAccounts[0] ?? createdBy?.account;
  return { account, app: createdBy?.app, site: createdOnSite, identity: createdByIdentity };
}

/** Returns the app to edit as. Only the app that can decrypt content can replace it, and only if it is an owner's. */
function actorForEdit(record: RecordDetail): ActorHint | undefined {
  const content = record.structured?.content;
  if (content?.state === 'encrypted') return undefined;
  if (content?.state !== 'plain' || !content.openedAs) return likelyWriter(record);
  const { openedAs, openedOnSite } = content;
  // An owner that is no account's main key may be a key that this app keeps.
  const mayOwn = record.ownerAccounts.includes(openedAs.account) || record.owners.length > record.ownerAccounts.length;
  return mayOwn ? { ...openedAs, site: openedOnSite, identity: record.createdByIdentity } : undefined;
}

export function EditButton({ record, entryKey }: ContentTarget): VNode {
  const actor = actorForEdit(record);
  if (!actor) return <Muted>No owner can decrypt this, so it cannot be edited.</Muted>;
  const entry = entryKey === undefined ? undefined : `the entry ${entryKey}`;
  return (
    <DialogButton label="Edit…" about={entry} class={entry ? '' : 'primary'}>
      <EditDialog subject={entry ?? 'the content'} {...{ record, entryKey, actor }} />
    </DialogButton>
  );
}

function AddDialog({ record }: { record: RecordDetail }): VNode {
  const editor = useEditor();
  const isEntry = record.kind === 'mutable';
  const add = async (fields: Fields): Promise<unknown> =>
    send('PUT', contentPath(record, await withActor(fields)), editor.content());
  return (
    <FormDialog title={isEntry ? 'Add an entry' : 'Add an item'} action="Save" onSubmit={add}>
      {isEntry && (
        <label class="whole">
          Key <input name="key" required autocomplete="off" spellcheck={false} />
        </label>
      )}
      {editor.view}
      <ActorFields hint={likelyWriter(record)} />
    </FormDialog>
  );
}

export const AddButton = ({ label, record }: { label: string; record: RecordDetail }): VNode => (
  <DialogButton label={label} class="primary">
    <AddDialog record={record} />
  </DialogButton>
);

interface DeleteProps {
  readonly record: RecordDetail;
  /** What is deleted, such as `the entry title`. */
  readonly subject: string;
  /** The entry or item that is deleted, if the record has entries or items. */
  readonly part?: { readonly key: string } | { readonly index: number };
  /** The version that the user sees. The deletion is refused if the stored version differs by then. */
  readonly version: number | string;
}

export const DeleteButton = ({ record, subject, part, version }: DeleteProps): VNode => (
  <DialogButton label="Delete…" about={part && subject} class="danger">
    <FormDialog
      title={`Delete ${subject}`}
      action="Delete"
      isDangerous
      onSubmit={async (fields) =>
        send('DELETE', contentPath(record, { ...part, ...(await withActor(fields)), version }))
      }
    >
      <p class="whole">{CONSEQUENCES.deleteContent}</p>
      <ActorFields hint={likelyWriter(record)} />
    </FormDialog>
  </DialogButton>
);
