import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readBytes } from '../admin-client';
import { formatSize } from '../format';
import { useAsync } from '../load-hooks';
import { FilePicker } from '../widgets/transfers';
import { indented, isJson } from './json-layout';
import { MAX_TEXT_BYTES, textOf } from './sniffing';

interface Editor {
  readonly view: VNode;
  /** Returns the content to save. */
  readonly content: () => Blob;
  /** Whether the stored text has changed since the editor loaded it, even if the version is the same. */
  readonly isOutOfDate: () => Promise<boolean>;
}

/** A text area turns every line break into `\n`, so text with mixed kinds of line break cannot be edited. */
async function readEditable(path: string): Promise<{ text: string; lineBreak: string }> {
  const bytes = await readBytes(path, MAX_TEXT_BYTES + 1);
  const text = bytes.length > MAX_TEXT_BYTES ? undefined : textOf(bytes);
  const [lineBreak = '\n', other] = new Set(text?.match(/\r\n?|\n/g));
  if (text !== undefined && other === undefined) return { text: text.replaceAll(lineBreak, '\n'), lineBreak };
  throw new Error('This content cannot be edited as text without changing other bytes: choose a file to replace it.');
}

/** Edits the content at an admin route, or new content if `path` is absent. Untouched bytes are preserved. */
export function useEditor(path?: string): Editor {
  const stored = useAsync(path ?? '', async () => (path ? readEditable(path) : { text: '', lineBreak: '\n' }));
  const [typed, setTyped] = useState<string>();
  const [file, setFile] = useState<File>();
  const text = typed ?? stored.data?.text ?? '';
  const isValidJson = isJson(text);

  function content(): Blob {
    if (file) return new Blob([file]);
    if (stored.data) return new Blob([text.replaceAll('\n', stored.data.lineBreak)]);
    throw stored.error ?? new Error('The content is still being read.');
  }

  const view = (
    <div class="stack whole">
      {file ? (
        <p>
          <bdi>{file.name}</bdi>, {formatSize(file.size)}
        </p>
      ) : stored.error ? (
        <p class="quiet">{stored.error.message}</p>
      ) : (
        <textarea
          aria-label="Content"
          placeholder="Any text, or JSON"
          rows={12}
          spellcheck={false}
          readOnly={Boolean(path) && stored.isLoading}
          value={text}
          data-is-changed={String(typed !== undefined)}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      )}
      <div class="controls">
        <FilePicker label="Choose a file…" onPick={([picked]) => setFile(picked)} />
        {file && (
          <button type="button" onClick={() => setFile(undefined)}>
            Leave the file out
          </button>
        )}
        {!file && isValidJson && (
          <button type="button" onClick={() => setTyped(indented(text))}>
            Indent JSON
          </button>
        )}
        {!file && !isValidJson && /^\s*[{[]/.test(text) && <small class="cause">This is not valid JSON.</small>}
      </div>
    </div>
  );
  const isOutOfDate = async (): Promise<boolean> =>
    path !== undefined &&
    stored.data !== undefined &&
    (await readEditable(path).catch(() => undefined))?.text !== stored.data.text;
  return { view, content, isOutOfDate };
}
