import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Actor, RecordDetail } from '../../../../types/admin';
import { ApiError, send } from '../admin-client';
import { useEditor } from '../content/editor';
import { type Query, withQuery } from '../page-address';
import { DialogButton, FormDialog } from '../widgets/dialog';
import type { Fields } from '../widgets/form';
import { ActorFields } from './actor';

/** Returns the admin path of a record's content, or of one part of it. */
export const contentPath = ({ kind, address, typeTag }: RecordDetail, query: Query): string =>
  withQuery(`records/${kind}/${address}/content`, { typeTag, ...query });

const likelyWriter = ({ createdBy, createdByIdentity, ownerAccounts }: RecordDetail): Partial<Actor> => ({
  account: createdBy?.account ?? ownerAccounts[0],
  app: createdByIdentity ?? undefined,
});

interface ChangeProps {
  readonly record: RecordDetail;
  /** What is changed, such as `the entry "title"`. */
  readonly subject: string;
  /** The entry or item that is changed, if the record has entries or items. */
  readonly part?: { readonly key: string } | { readonly index: number };
  /** The version that the user sees. The change is refused if the stored version differs by then. */
  readonly version?: number | string;
}

function WriteDialog({ record, subject, part, version }: ChangeProps): VNode {
  const isNew = version === undefined;
  const editor = useEditor(isNew ? undefined : contentPath(record, { ...part, decrypt: true }));
  const [isWarned, setWarned] = useState(false);
  function warn(): never {
    setWarned(true);
    throw new Error('This has changed since you opened it. Saving again overwrites that change.');
  }
  async function save(fields: Fields): Promise<void> {
    if (!isWarned && (await editor.isOutOfDate())) warn();
    const path = contentPath(record, { ...part, ...fields, version: isWarned ? '*' : version });
    await send('PUT', path, editor.content()).catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 412) warn();
      throw error;
    });
  }
  return (
    <FormDialog title={`${isNew ? 'Add' : 'Edit'} ${subject}`} action={isWarned ? 'Overwrite' : 'Save'} onSubmit={save}>
      {isNew && record.kind === 'mutable' && (
        <label class="whole">
          Key <input name="key" required autocomplete="off" spellcheck={false} />
        </label>
      )}
      {editor.view}
      <ActorFields initial={likelyWriter(record)} />
    </FormDialog>
  );
}

/** Opens a dialog that edits existing content if `version` is given, and adds new content otherwise. */
export const WriteButton = ({ label, ...change }: ChangeProps & { label: string }): VNode => (
  <DialogButton label={label} about={change.part && change.subject} class={change.part ? '' : 'primary'}>
    <WriteDialog {...change} />
  </DialogButton>
);

export const DeleteButton = ({ record, subject, part, version }: ChangeProps): VNode => (
  <DialogButton label="Delete…" about={part && subject} class="danger">
    <FormDialog
      title={`Delete ${subject}`}
      action="Delete"
      isDangerous
      onSubmit={(actor) => send('DELETE', contentPath(record, { ...part, ...actor, version }))}
    >
      <p class="whole">The app is held to the same rules as if it had sent the request itself.</p>
      <ActorFields initial={likelyWriter(record)} />
    </FormDialog>
  </DialogButton>
);
