/** Every header that the API sets. CORS exposes them all, and `openapi.yaml` describes them. */
export const REPLY_HEADERS = {
  'Handle-Id': 'A new handle',
  Version: "The record's version",
  'Version-Number': "The record's version",
  'Is-Owner': 'Whether the caller holds an owner key',
  'Versions-Length': 'The number of data versions, for type tag 501',
  'Data-Versions-Length': 'The number of data versions, for type tag 501',
  'Data-Version-Number': 'The data version that was read, for type tag 501',
  'Accept-Ranges': 'Always `bytes`',
  'Content-Range': 'The bytes that were sent, even on a 200',
  'Content-Length': 'The number of bytes',
  'Content-Disposition': 'With `download`, the name of the attachment',
  'Created-On': 'In ISO 8601',
  'Last-Modified': 'In ISO 8601',
  Metadata: "The file's metadata",
  'Metadata-Encoding': '`percent` if `Metadata` is percent-encoded',
  Namespace: 'The namespace that the name was looked up in',
  'Namespace-Encoding': '`percent` if `Namespace` is percent-encoded',
  Address: "The record's address, in URL-safe base64",
  ETag: "A record's version, or the hash of a file's content, in quotes",
  Location: 'Where the new resource is',
  'Cache-Control': 'Always `no-store`',
  Vary: 'The request headers that choose the record',
  'Content-Security-Policy': 'Sandboxes stored content',
  'X-Content-Type-Options': 'Always `nosniff`',
  Date: 'When the reply was made',
} as const;

export type ReplyHeader = keyof typeof REPLY_HEADERS;

/** Returns headers that carry free text. Text that a header would mangle is percent-encoded, and marked as such. */
export const textHeader = (name: 'Metadata' | 'Namespace', text: string): Record<string, string> =>
  /^(?! )[ -~]*(?<! )$/.test(text)
    ? { [name]: text }
    : { [name]: encodeURIComponent(text), [`${name}-Encoding`]: 'percent' };
