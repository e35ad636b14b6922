import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatSize } from '../format';
import type { LoadState } from '../load-hooks';
import { FilePicker } from '../widgets/transfers';
import { indented, isJson } from './json-layout';
import { withOriginalBreaks, withPlainBreaks } from './line-breaks';

const NOT_TEXT = 'This content cannot be edited as text without changing other bytes: choose a file to replace it.';

/** What the editor starts from. Its `text` is absent if the content is binary, or too long to edit. */
type Original = LoadState<{ readonly text: string | undefined }>;

const EMPTY: Original = { data: { text: '' }, isLoading: false };

interface Editor {
  readonly view: VNode;
  /** Returns the content to save. Untouched bytes are preserved. */
  readonly content: () => Blob;
  /** Forgets what was typed or chosen, so that the original shows again. */
  readonly revert: () => void;
}

export function useEditor({ data, error, isLoading }: Original = EMPTY): Editor {
  const [typed, setTyped] = useState<string>();
  const [file, setFile] = useState<File>();
  const text = typed ?? withPlainBreaks(data?.text ?? '');
  const isValidJson = isJson(text);
  const problem = error?.message ?? (data && data.text === undefined ? NOT_TEXT : undefined);

  function content(): Blob {
    if (file) return new Blob([file]);
    if (data?.text === undefined) throw new Error(problem ?? 'The content is still being read.');
    return new Blob([withOriginalBreaks(text, data.text)]);
  }

  function revert(): void {
    setTyped(undefined);
    setFile(undefined);
  }

  const view = (
    <div class="stack whole">
      {file ? (
        <p>
          <bdi>{file.name}</bdi>, {formatSize(file.size)}
        </p>
      ) : problem ? (
        <p class="quiet">{problem}</p>
      ) : (
        <textarea
          aria-label="Content"
          placeholder="Any text, or JSON"
          rows={12}
          spellcheck={false}
          readOnly={isLoading}
          value={text}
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
  return { view, content, revert };
}
