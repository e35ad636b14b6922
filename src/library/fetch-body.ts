import { randomUUID } from 'node:crypto';

/*
 * `Request` knows only the body classes of its own implementation. Given jsdom's, Node's `Request` sends the text
 * `[object Blob]` or never finishes, and happy-dom's does the same with Node's. So these bodies are recognised by their
 * methods, and encoded here.
 */

/** A body that is encoded as the concatenation of its parts. */
export interface EncodedBody {
  readonly type: string;
  readonly parts: readonly (string | Blob)[];
}

/** The part of the DOM's `FileReader` that is used here. */
interface BlobReader {
  readonly result: ArrayBuffer;
  readonly error: Error | null;
  onloadend: unknown;
  readAsArrayBuffer(blob: Blob): void;
}

const has = (value: unknown, ...members: string[]): boolean => members.every((member) => member in Object(value));

const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

const quoted = (name: string): string => `"${name.replace(/[\r\n"]/g, encodeURIComponent)}"`;

/** Follows https://html.spec.whatwg.org/#multipart-form-data, and keeps the name and the type of each file. */
function encodeForm(form: FormData): EncodedBody {
  const boundary = `----formdata-${randomUUID()}`;
  const parts = [...form].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrlf(name))}`;
    if (typeof value === 'string') return `${head}\r\n\r\n${withCrlf(value)}\r\n`;
    const type = value.type || 'application/octet-stream';
    return [`${head}; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n'];
  });
  return { type: `multipart/form-data; boundary=${boundary}`, parts: [...parts, `--${boundary}--\r\n`] };
}

/** Encodes a `Blob`, `URLSearchParams` or `FormData` of any implementation. Returns `undefined` for other bodies. */
export function encodeBody(body: unknown): EncodedBody | undefined {
  if (has(body, 'size', 'type', 'slice')) return { type: (body as Blob).type, parts: [body as Blob] };
  if (!has(body, 'append', 'getAll')) return undefined;
  if (!has(body, 'sort')) return encodeForm(body as FormData);
  return { type: 'application/x-www-form-urlencoded;charset=UTF-8', parts: [(body as URLSearchParams).toString()] };
}

/** jsdom's `Blob` has no method that reads it. */
function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (has(blob, 'arrayBuffer')) return blob.arrayBuffer();
  // Vitest's `Request` can read it, and is preferred because Vitest's fake timers stop jsdom's `FileReader`.
  const request = new Request('http://localhost', { method: 'POST', body: blob });
  if ((request.headers.get('content-type') ?? '') === blob.type) return request.arrayBuffer();
  const { FileReader } = globalThis as { FileReader?: new () => BlobReader };
  if (!FileReader) throw new TypeError('Node cannot read this Blob: send text, bytes, or a Blob of node:buffer');
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    reader.readAsArrayBuffer(blob);
  });
}

export async function bytesOf({ parts }: EncodedBody): Promise<Buffer> {
  const read = async (part: string | Blob): Promise<Buffer> =>
    typeof part === 'string' ? Buffer.from(part) : Buffer.from(await readBlob(part));
  return Buffer.concat(await Promise.all(parts.map(read)));
}
