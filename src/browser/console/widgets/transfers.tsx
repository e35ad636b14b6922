import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { adminToken, saveAs, send, transfer } from '../admin-client';
import { useConsole } from '../console-context';
import { formatSize } from '../format';

interface Transfers {
  readonly isBusy: boolean;
  /** Uploads a file, or downloads one if `upload` is absent. `view` shows the progress. */
  readonly run: (name: string, method: string, path: string, upload?: Blob) => Promise<Blob>;
  readonly report: (text: string) => void;
  readonly view: VNode;
}

export function useTransfers(label: string): Transfers {
  const [state, setState] = useState<{ text?: string; fraction?: number; isBusy?: boolean }>({});
  const { text, fraction, isBusy = false } = state;
  async function run(name: string, method: string, path: string, upload?: Blob): Promise<Blob> {
    setState({ text: name, isBusy: true });
    try {
      return await transfer(method, path, upload, ({ loaded, total, lengthComputable }) => {
        // A download is streamed as it is generated, so its total is unknown and the bar is indeterminate.
        const text = `${name}: ${formatSize(loaded)} ${lengthComputable ? `of ${formatSize(total)}` : 'so far'}`;
        setState({ text, fraction: lengthComputable ? loaded / total : undefined, isBusy: true });
      });
    } finally {
      setState({});
    }
  }
  const view = (
    <div class="transfer">
      {isBusy && <progress aria-label={label} value={fraction} />}
      <small role="status">{text}</small>
    </div>
  );
  return { isBusy, run, report: (text) => setState({ text }), view };
}

interface PickerProps {
  readonly label: string;
  readonly multiple?: boolean;
  readonly class?: string;
  readonly onPick: (files: File[]) => void;
}

export function FilePicker({ label, multiple, class: className, onPick }: PickerProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  function pick(picker: HTMLInputElement): void {
    const files = [...(picker.files ?? [])];
    // Clear the input, or picking the same file again would fire no `change` event.
    picker.value = '';
    if (files.length > 0) onPick(files);
  }
  return (
    <>
      <button type="button" class={className} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden multiple={multiple} onChange={(event) => pick(event.currentTarget)} />
    </>
  );
}

/** A plain link streams to disk but cannot carry the admin token, so with a token the file is fetched instead. */
export function Download({ path, name }: { path: string; name: string }): VNode {
  const { runAction } = useConsole();
  function withToken(event: Event): void {
    if (adminToken.get() === null) return;
    event.preventDefault();
    runAction(async () => saveAs(name, await (await send('GET', path)).blob()));
  }
  return (
    <a class="button" href={`/_admin/${path}`} download={name} onClick={withToken}>
      Download
    </a>
  );
}
