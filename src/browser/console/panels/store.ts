import { send, transferSnapshot } from '../admin-client';
import { byId, h, region } from '../dom';
import { formatSize } from '../format';
import type { Page } from '../panel';
import { patch } from '../patch';

/** Long enough for the browser to have begun saving the file. */
const KEEP_DOWNLOAD_MS = 60_000;

const report = (text: string): void => patch(region('store-report'), text);

function confirmed(question: string, answer: string): Promise<boolean> {
  const dialog = byId('confirmation', HTMLDialogElement);
  patch(region('question'), question);
  patch(region('confirm'), answer);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'yes'), { once: true });
  });
}

async function withProgress(upload?: File): Promise<Blob> {
  const [bar, controls] = [byId('progress', HTMLProgressElement), byId('store-controls', HTMLFieldSetElement)];
  // A download is streamed as it is made, so it has no total, and the bar no value.
  bar.removeAttribute('value');
  [bar.hidden, controls.disabled] = [false, true];
  try {
    return await transferSnapshot(upload, ({ loaded, total, lengthComputable }) => {
      if (lengthComputable) bar.value = loaded / total;
      report(lengthComputable ? `${formatSize(loaded)} of ${formatSize(total)}` : `${formatSize(loaded)} so far`);
    });
  } finally {
    [bar.hidden, controls.disabled] = [true, false];
    report('');
  }
}

async function download(): Promise<void> {
  const snapshot = await withProgress();
  const href = URL.createObjectURL(snapshot);
  h('a', { href, download: 'launcher.snapshot' }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
  report(`Downloaded ${formatSize(snapshot.size)}.`);
}

async function upload(file: File): Promise<void> {
  if (!(await confirmed(`Replace all that is stored by ${file.name}?`, 'Replace the store'))) return;
  await withProgress(file);
  report(`Loaded ${file.name}.`);
}

async function reset(): Promise<void> {
  const question = 'Erase every record, file, account, session and fault, and the journal? This cannot be undone.';
  if (!(await confirmed(question, 'Erase everything'))) return;
  await send('POST', 'reset');
  report('The launcher was reset.');
}

export function connectStore({ act }: Page): void {
  const picker = byId('snapshot-file', HTMLInputElement);
  region('download').addEventListener('click', () => act(download));
  region('upload').addEventListener('click', () => picker.click());
  region('reset').addEventListener('click', () => act(reset));
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    // Otherwise picking the same file again would be no change.
    picker.value = '';
    if (file) act(() => upload(file));
  });
}
