import type { ContentPreview } from '../../../services/control/record-types';
import { type Child, h } from '../dom';
import { formatSize } from '../format';
import { quiet } from '../widgets';

const MAX_HEX_BYTES = 512;

/** The bytes as text, if they are that. A cut may fall inside a character. */
function textOf(bytes: Uint8Array, isCut: boolean): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: isCut });
    return /[^\P{Cc}\t\n\r]/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

const hexOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

export function preview(content: ContentPreview): Child {
  if (content.state !== 'plain') return quiet(content.state === 'encrypted' ? 'Encrypted' : 'No content');
  if (content.size === 0) return quiet('Empty');
  const head = Uint8Array.from(atob(content.head), (character) => character.charCodeAt(0));
  const text = textOf(head, head.length < content.size);
  const shown = text === undefined ? head.subarray(0, MAX_HEX_BYTES) : head;
  const notes = [
    ...(text === undefined ? ['In hexadecimal'] : []),
    ...(shown.length < content.size ? [`The first ${formatSize(shown.length)} of ${formatSize(content.size)}`] : []),
  ];
  return [h('pre', {}, text ?? hexOf(shown)), notes.length > 0 && h('small', {}, notes.join('. '))];
}
