import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { Bytes } from '../content/bytes';
import { useEditor } from '../content/editor';
import {
  contentPath,
  type ContentTarget,
  holds,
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

/** Edits a content. A save replaces only a version that the dialog has shown. */
export function EditDialog({
  subject,
  actor,
  ...target
}: ContentTarget & { subject: string; actor: ActorHint }): VNode {
  const { notify } = useConsole();
  const opened = useAsync('', () => readStored(target));
  const [taken, setTaken] = useState<StoredVersion>();
  const [theirs, setTheirs] = useState<StoredVersion>();
  const editor = useEditor({ ...opened, data: taken ?? opened.data });

  /** Returns whether `mine` still has to be saved. Throws if someone else has replaced the version that was shown. */
  async function needsSaving(mine: Blob, shown: StoredVersion): Promise<boolean> {
    const stored = await readStored(target);
    if (isSameVersion(stored, shown)) return true;
    if (await holds(target, stored, mine)) {
      // An earlier attempt went through, and only its reply was lost.
      notify(`This was saved, as version ${stored.version}.`);
      return false;
    }
    setTheirs(stored);
    throw new Error('This has changed since you opened it, so nothing was saved. Choose which content to keep.');
  }

  async function save(fields: Fields): Promise<void> {
    const mine = editor.content();
    const shown = theirs ?? taken ?? opened.data;
    if (!shown) throw opened.error ?? new Error('The content is still being read.');
    if (!(await needsSaving(mine, shown))) return;
    const query = { key: target.entryKey, version: shown.version, ...(await withActor(fields)) };
    try {
      await send('PUT', contentPath(target.record, query), mine);
    } catch (error) {
      if (!hasStatus(error, 412) || (await needsSaving(mine, shown))) throw error;
    }
  }

  function takeTheirs(): void {
    setTaken(theirs);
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
