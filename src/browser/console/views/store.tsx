import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { saveAs, send } from '../admin-client';
import { useConsole } from '../console-context';
import { formatSize } from '../format';
import { useIsMounted } from '../load-hooks';
import { Card } from '../widgets/basics';
import { DialogButton, FormDialog } from '../widgets/dialog';
import { FilePicker } from '../widgets/transfers';
import { CONSEQUENCES } from './consequences';

const SNAPSHOT_NAME = 'launcher.snapshot';

export function Store(): VNode {
  const { runAction, notify, showDialog, runTransfer, isTransferring, status } = useConsole();
  const [outcome, setOutcome] = useState('');
  const isShown = useIsMounted();
  // A transfer may outlast this view.
  const report = (text: string): void => (isShown() ? setOutcome(text) : notify(text));

  function run(...transfer: Parameters<typeof runTransfer>): Promise<Blob> {
    setOutcome('');
    return runTransfer(...transfer);
  }

  async function download(): Promise<void> {
    const snapshot = await run(SNAPSHOT_NAME, 'GET', 'snapshot');
    saveAs(SNAPSHOT_NAME, snapshot);
    report(`Downloaded ${formatSize(snapshot.size)}.`);
  }

  async function load(file: File): Promise<void> {
    await run(file.name, 'PUT', 'snapshot', file);
    report(`Loaded ${file.name}.`);
  }

  const confirmLoad = (file: File): void =>
    showDialog(
      <FormDialog
        title={`Load ${file.name}`}
        action="Replace the store"
        isDangerous
        onSubmit={() => runAction(() => load(file))}
      >
        <p class="whole">{CONSEQUENCES.loadSnapshot}</p>
      </FormDialog>,
    );

  async function reset(): Promise<void> {
    await send('POST', 'reset');
    report('The launcher was reset.');
  }

  return (
    <Card title="Store">
      <p class="quiet">
        The backend is <strong>{status.store}</strong>. A snapshot is the whole store as one file, with its accounts and
        their keys, and loads into any backend.
      </p>
      <fieldset class="controls" disabled={isTransferring}>
        <button onClick={() => runAction(download)}>Download snapshot</button>
        <FilePicker label="Upload snapshot…" onPick={([file]) => file && confirmLoad(file)} />
        <DialogButton label="Reset…" class="danger">
          <FormDialog title="Reset the launcher" action="Erase everything" isDangerous onSubmit={reset}>
            <p class="whole">{CONSEQUENCES.reset}</p>
          </FormDialog>
        </DialogButton>
      </fieldset>
      <small role="status">{outcome}</small>
    </Card>
  );
}
