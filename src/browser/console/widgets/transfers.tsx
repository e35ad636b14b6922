import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { adminToken, orNoReply, saveAs, send } from '../admin-client';
import { useConsole } from '../console-context';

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
    runAction(async () => saveAs(name, await orNoReply('GET', (await send('GET', path)).blob())));
  }
  return (
    <a class="button" href={`/_admin/${path}`} download={name} onClick={withToken}>
      Download
    </a>
  );
}
