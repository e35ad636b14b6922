import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { transfer } from '../admin-client';
import { formatSize } from '../format';

/** Uploads a file, or downloads one if `upload` is absent, and shows the progress whichever view is open. */
export type RunTransfer = (name: string, method: string, path: string, upload?: Blob) => Promise<Blob>;

interface Progress {
  readonly text: string;
  /** A download is streamed as it is generated, so its total is unknown and it has no fraction. */
  readonly fraction?: number | undefined;
}

const progressOf = (name: string, { loaded, total, lengthComputable }: ProgressEvent): Progress => ({
  text: `${name}: ${formatSize(loaded)} ${lengthComputable ? `of ${formatSize(total)}` : 'so far'}`,
  fraction: lengthComputable ? loaded / total : undefined,
});

/** Returns the function that starts a transfer, and a progress bar for each transfer under way. */
export function useTransfers(): [RunTransfer, VNode[]] {
  const [running, setRunning] = useState(new Map<symbol, Progress>());
  const run: RunTransfer = async (name, method, path, upload) => {
    const id = Symbol();
    const show = (progress: Progress): void => setRunning((all) => new Map(all).set(id, progress));
    show({ text: name });
    try {
      return await transfer(method, path, upload, (event) => show(progressOf(name, event)));
    } finally {
      setRunning((all) => new Map([...all].filter(([each]) => each !== id)));
    }
  };
  const bars = [...running].map(([id, { text, fraction }]) => (
    <label key={id} class="message">
      {text} <progress value={fraction} />
    </label>
  ));
  return [run, bars];
}
