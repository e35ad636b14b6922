import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { adminToken, saveAs, send, transfer } from '../admin-client';
import { useShell } from '../console-context';
import { formatSize } from '../format';

interface Transfers {
  readonly isBusy: boolean;
  /** Uploads a file or, given none, downloads one, while `view` shows how far that is. */
  readonly run: (name: string, method: string, path: string, upload?: Blob) => Promise<Blob>;
  readonly report: (text: string) => void;
  readonly view: VNode;
}

export function useTransfers(label: string): Transfers {
  const [{ text, share, isBusy = false }, setState] = useState<{ text?: string; share?: number; isBusy?: boolean }>({});
  async function run(name: string, method: string, path: string, upload?: Blob): Promise<Blob> {
    setState({ text: name, isBusy: true });
    try {
      return await transfer(method, path, upload, ({ loaded, total, lengthComputable }) => {
        // A download is streamed as it is made, so it has no total, and the bar no value.
        const text = `${name}: ${formatSize(loaded)} ${lengthComputable ? `of ${formatSize(total)}` : 'so far'}`;
        setState({ text, share: lengthComputable ? loaded / total : undefined, isBusy: true });
      });
    } finally {
      setState({});
    }
  }
  const view = (
    <div class="transfer">
      {isBusy && <progress aria-label={label} value={share} />}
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

export function FilePicker({ label, multiple, class: look, onPick }: PickerProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  function pick(picker: HTMLInputElement): void {
    const files = [...(picker.files ?? [])];
    // Otherwise picking the same file again would be no change.
    picker.value = '';
    if (files.length > 0) onPick(files);
  }
  return (
    <>
      <button type="button" class={look} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden multiple={multiple} onChange={(event) => pick(event.currentTarget)} />
    </>
  );
}

/** A plain link streams to the disk, but it cannot carry the admin token. */
export function Download({ path, name }: { path: string; name: string }): VNode {
  const { act } = useShell();
  function withToken(event: Event): void {
    if (adminToken.get() === null) return;
    event.preventDefault();
    act(async () => saveAs(name, await (await send('GET', path)).blob()));
  }
  return (
    <a class="button" href={`/_admin/${path}`} download={name} onClick={withToken}>
      Download
    </a>
  );
}
