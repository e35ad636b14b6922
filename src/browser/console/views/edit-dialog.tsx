import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { Bytes } from '../content/bytes';
import { useEditor } from '../content/editor';
import {
  contentPath,
  type ContentTarget,
  isStoredAlready,
  isSameVersion,
  readStored,
  type StoredVersion,
} from '../content/stored';
import { hasStatus } from '../errors';
import { useAsync } from '../load-hooks';
import { FormDialog } from '../widgets/dialog';
import type { Fields } from '../widgets/form';
import { ActorFields, type ActorHint, withActor } from './actor';

/** Moves the focus to the stored text as it appears, so that a second key press chooses nothing. */
const takeFocus = (element: HTMLElement | null): void => element?.focus();

const Theirs = ({ version, bytes, size }: StoredVersion): VNode => (
  <section class="stack" aria-label="Theirs" tabIndex={-1} ref={takeFocus}>
    <h3>Theirs, stored as version {version}</h3>
    <Bytes bytes={bytes} size={size} />
  </section>
);

/** Edits the content of a record or an entry. A save replaces only a version that the dialog has shown. */
export function EditDialog({
  subject,
  actor,
  ...target
}: ContentTarget & { subject: string; actor: ActorHint }): VNode {
  const { notify } = useConsole();
  const loaded = useAsync(() => readStored(target));
  const [takenOver, setTakenOver] = useState<StoredVersion>();
  /** The version that the editor's text started from: the one that was loaded, until the user takes theirs. */
  const original = takenOver ?? loaded.data;
  /** The newer version that is shown beside the editor during a conflict. */
  const [theirs, setTheirs] = useState<StoredVersion>();
  const editor = useEditor({ ...loaded, data: original });

  /** Shows a conflict, unless the newer version in the store is the user's own. */
  async function handleNewerVersion(stored: StoredVersion, mine: Blob): Promise<void> {
    // An earlier attempt may have gone through, with only its reply lost.
    if (await isStoredAlready(target, stored, mine)) return notify(`This was saved, as version ${stored.version}.`);
    setTheirs(stored);
    throw new Error('This has changed since you opened it, so nothing was saved. Choose which content to keep.');
  }

  async function save(fields: Fields): Promise<void> {
    const mine = editor.content();
    const shown = theirs ?? original;
    if (!shown) throw loaded.error ?? new Error('The content is still being read.');
    const stored = await readStored(target);
    if (!isSameVersion(stored, shown)) return handleNewerVersion(stored, mine);
    const query = { key: target.entryKey, version: shown.version, ...(await withActor(fields)) };
    try {
      await send('PUT', contentPath(target.record, query), mine);
    } catch (error) {
      if (!hasStatus(error, 412)) throw error;
      await handleNewerVersion(await readStored(target), mine);
    }
  }

  function takeTheirs(): void {
    setTakenOver(theirs);
    setTheirs(undefined);
    editor.revert();
  }

  return (
    <FormDialog
      title={`Edit ${subject}`}
      action="Save"
      isBlocked={Boolean(theirs)}
      onSubmit={save}
      onReset={takeTheirs}
    >
      <div class="whole side-by-side">
        <div class="stack">
          {theirs && <h3>Mine</h3>}
          {editor.view}
        </div>
        {theirs && <Theirs key={theirs} {...theirs} />}
      </div>
      <ActorFields hint={actor} />
      {/* These are on the left, because the pointer is still where Save is, on the right. */}
      {theirs && (
        <div class="controls whole choices">
          <button>Keep mine</button>
          <button type="reset">Take theirs</button>
        </div>
      )}
    </FormDialog>
  );
}
