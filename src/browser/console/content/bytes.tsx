import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { readBytes } from '../admin-client';
import { formatSize } from '../format';
import { useOnce } from '../load-hooks';
import { Loaded, Quiet } from '../widgets/basics';
import { indented, isJson, laidOut } from './json-layout';
import { fromBase64, hexDump, imageTypeOf, MAX_IMAGE_BYTES, MAX_TEXT_BYTES, textOf } from './sniffing';

const HEAD_BYTES = 64 * 1024;
const MAX_HEX_BYTES = 512;

/** Colouring takes an element for each token. */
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
    return laidOut(text).map(({ text, kind }) => (kind ? <span class={kind}>{text}</span> : text));
  }, [text]);
  return <>{tokens}</>;
}

interface BytesProps {
  /** The whole of the content, or its start. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly imageUrl?: string | undefined;
  /** In a row of a table, where it takes little room. */
  readonly isBrief?: boolean | undefined;
}

/** Content as an image, JSON, text or hexadecimal. It always says when that is not the whole of it, as stored. */
export function Bytes({ bytes, size, imageUrl, isBrief }: BytesProps): VNode {
  const [isRaw, setRaw] = useState(false);
  const isCut = bytes.length < size;
  const text = useMemo(() => textOf(bytes, isCut), [bytes, isCut]);
  const hasJson = useMemo(() => !isCut && isJson(text ?? ''), [text, isCut]);
  if (size === 0) return <Quiet>Empty</Quiet>;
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
      {(!isBrief || text === undefined || isCut) && (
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
  /** The admin route that gives it whole. */
  readonly path: string;
  /** Its start in base64, if that is known already. */
  readonly head?: string;
  /** Differs whenever the content may. */
  readonly stamp: string;
}

async function sample({ path, size, head, isBrief }: StoredProps): Promise<Pick<BytesProps, 'bytes' | 'imageUrl'>> {
  const start = head === undefined ? await readBytes(path, HEAD_BYTES) : fromBase64(head);
  const type = imageTypeOf(start);
  const limits = isBrief ? { image: MAX_TEXT_BYTES, text: 0 } : { image: MAX_IMAGE_BYTES, text: MAX_TEXT_BYTES };
  const isWorthReading = start.length < size && size <= (type ? limits.image : limits.text);
  const bytes = isWorthReading ? await readBytes(path, size) : start;
  return { bytes, imageUrl: type && bytes.length === size ? await dataUrlOf(new Blob([bytes], { type })) : undefined };
}

/** Stored content, of which it reads as much as is worth showing. */
export function Stored(props: StoredProps): VNode {
  const { path, stamp, size, head, isBrief } = props;
  const read = useOnce(JSON.stringify([path, stamp, size, head]), () => sample(props));
  return <Loaded from={read}>{(found) => <Bytes {...found} size={size} isBrief={isBrief} />}</Loaded>;
}
