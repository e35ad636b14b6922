import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { readBytes } from '../admin-client';
import { formatSize } from '../format';
import { useAsync } from '../load-hooks';
import { Loaded, Muted } from '../widgets/basics';
import { indented, isJson, layOutTokens } from './json-layout';
import { fromBase64, hexDump, imageTypeOf, MAX_IMAGE_BYTES, MAX_TEXT_BYTES, textOf } from './sniffing';

const HEAD_BYTES = 64 * 1024;
const MAX_HEX_BYTES = 512;

/** Longer JSON is not coloured, because colouring needs a DOM element for each token. */
const MAX_COLOURED_LENGTH = 100_000;

const dataUrlOf = (content: Blob): Promise<string> =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(content);
  });

function Json({ text }: { text: string }): VNode {
  const tokens = useMemo(() => {
    if (text.length > MAX_COLOURED_LENGTH) return indented(text);
    return layOutTokens(text).map(({ text, kind }) => (kind ? <span class={kind}>{text}</span> : text));
  }, [text]);
  return <>{tokens}</>;
}

interface BytesProps {
  /** The whole content, or only its start. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly imageUrl?: string | undefined;
  /** Whether to use the compact form that fits in a table row. */
  readonly isBrief?: boolean | undefined;
}

/** Shows content as an image, JSON, text or hexadecimal. The caption says when it is truncated or reformatted. */
export function Bytes({ bytes, size, imageUrl, isBrief }: BytesProps): VNode {
  const [isRaw, setRaw] = useState(false);
  const isTruncated = bytes.length < size;
  const text = useMemo(() => textOf(bytes, isTruncated), [bytes, isTruncated]);
  const hasJson = useMemo(() => !isTruncated && isJson(text ?? ''), [text, isTruncated]);
  if (size === 0) return <Muted>Empty</Muted>;
  const form = imageUrl ? 'Image' : hasJson ? 'JSON' : undefined;
  const isPlain = isRaw || !form;
  const shown = isPlain && text === undefined ? Math.min(bytes.length, MAX_HEX_BYTES) : bytes.length;
  const extent = shown < size ? `the first ${formatSize(shown)} of ${formatSize(size)}` : formatSize(size);
  return (
    <figure class={isBrief ? 'content brief' : 'content'}>
      {imageUrl && !isRaw ? (
        <img src={imageUrl} alt="The stored image" onError={() => setRaw(true)} />
      ) : (
        <pre tabIndex={isBrief ? undefined : 0}>
          {isPlain ? (text ?? hexDump(bytes.subarray(0, shown))) : <Json text={text ?? ''} />}
        </pre>
      )}
      {(!isBrief || text === undefined || isTruncated) && (
        <figcaption>
          {isPlain ? (text === undefined ? 'Hexadecimal' : 'Text') : form}, {extent}
          {form && !isBrief && (
            <label class="inline">
              <input type="checkbox" checked={isRaw} onChange={() => setRaw(!isRaw)} /> As stored
            </label>
          )}
        </figcaption>
      )}
    </figure>
  );
}

interface StoredProps extends Pick<BytesProps, 'size' | 'isBrief'> {
  /** The admin route that returns the whole content. */
  readonly path: string;
  /** The start of the content in base64, if it is already known. */
  readonly head?: string;
  /** Must change whenever the content may have changed, to trigger a reload. */
  readonly cacheKey: string;
}

type Preview = Pick<BytesProps, 'bytes' | 'imageUrl'>;

async function loadPreview({ path, size, head, isBrief }: StoredProps): Promise<Preview> {
  const start = head === undefined ? await readBytes(path, HEAD_BYTES) : fromBase64(head);
  const type = imageTypeOf(start);
  const limits = isBrief ? { image: MAX_TEXT_BYTES, text: 0 } : { image: MAX_IMAGE_BYTES, text: MAX_TEXT_BYTES };
  const isWorthReading = start.length < size && size <= (type ? limits.image : limits.text);
  const bytes = isWorthReading ? await readBytes(path, size) : start;
  return { bytes, imageUrl: type && bytes.length === size ? await dataUrlOf(new Blob([bytes], { type })) : undefined };
}

/** Fetches and shows stored content. If the content is too large to show, only its start is fetched. */
export function StoredContent(props: StoredProps): VNode {
  const { path, cacheKey, size, head, isBrief } = props;
  const read = useAsync(() => loadPreview(props), JSON.stringify([path, cacheKey, size, head]));
  return <Loaded from={read}>{(found) => <Bytes {...found} size={size} isBrief={isBrief} />}</Loaded>;
}
