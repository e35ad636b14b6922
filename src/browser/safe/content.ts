import { Buffer } from 'buffer';

export type Content = string | ArrayBufferView | ArrayBuffer | Blob;

/** Unlike `instanceof`, this also recognises a value from another frame. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** Copies the bytes, since the app may reuse its buffer. Refuses other types, which `fetch` would send as text. */
export function bodyOf(content: Content): string | Blob {
  if (typeof content === 'string') return content;
  const kind = kindOf(content);
  if (ArrayBuffer.isView(content) || ['ArrayBuffer', 'Blob', 'File'].includes(kind))
    return new Blob([content as BlobPart]);
  throw new TypeError(`Content must be a string, a Buffer, a typed array, an ArrayBuffer or a Blob, not ${kind}`);
}

/** Encodes content for a JSON field. A string is assumed to be base64 already. */
export async function base64Of(content: Content): Promise<string> {
  if (typeof content === 'string') return content;
  return Buffer.from(await new Response(bodyOf(content)).arrayBuffer()).toString('base64');
}
