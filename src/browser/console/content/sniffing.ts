/* A record has no media type, so the kind of its content is detected from the bytes. */

const MiB = 1024 * 1024;

/** Longer content is not shown in full, compared or edited as text. */
export const MAX_TEXT_BYTES = MiB;
export const MAX_IMAGE_BYTES = 8 * MiB;

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** Decodes UTF-8 text, or returns `undefined` for binary content. Truncated bytes may end inside a character. */
export function textOf(bytes: Uint8Array, isTruncated = false): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes, { stream: isTruncated });
    return /[^\P{Cc}\t\n\r\x7f-\x9f]/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

const IMAGE_SIGNATURES = {
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/avif': /^.{4}ftypavif/s,
  'image/bmp': /^BM.{4}\0{4}/s,
  'image/svg+xml': /^\s*(<[?!][^>]*>\s*)*<svg[\s>]/,
};

export function imageTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  return Object.entries(IMAGE_SIGNATURES).find(([, pattern]) => pattern.test(start))?.[0];
}

export function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += 16) {
    const pairs = Array.from(bytes.subarray(offset, offset + 16), (byte) => byte.toString(16).padStart(2, '0'));
    lines.push(pairs.join(' '));
  }
  return lines.join('\n');
}
