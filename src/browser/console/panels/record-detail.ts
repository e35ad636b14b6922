import type {
  AppendableDetail,
  MutableDetail,
  RecordDetail,
  RecordSummary,
} from '../../../services/control/record-types';
import { type Child, h } from '../dom';
import { counted, formatSize } from '../format';
import { badge, facts, keyText, nothing, quiet, table } from '../widgets';
import { preview } from './preview';

export const keyList = (keys: readonly string[]): Child => (keys.length > 0 ? keys.map(keyText) : quiet('None'));

export const sizeOf = ({ size, maxSize }: RecordSummary): Child => [
  h('meter', { value: size, max: maxSize, high: 0.9 * maxSize, optimum: 0, 'aria-label': 'Share of the size limit' }),
  h('span', { class: 'figure' }, `${formatSize(size)} of ${formatSize(maxSize)}`),
];

export function signaturesOf({ signaturesValid, signatureCount }: RecordSummary): Child {
  if (!signaturesValid) return badge('Invalid', 'bad');
  return signatureCount > 0 ? badge(`${signatureCount} valid`, 'good') : quiet('None');
}

const heading = (text: string): HTMLElement => h('h4', {}, text);

const appendableView = ({ filterType, filterKeys, dataLength, deletedDataLength, items }: AppendableDetail): Child => [
  heading(filterType === 'BlackList' ? 'Keys that may not append' : 'The only keys that may append'),
  h('p', {}, keyList(filterKeys)),
  heading(`${counted(dataLength, 'item')}, and ${deletedDataLength} deleted`),
  items.length < dataLength && h('small', {}, `The latest ${items.length}`),
  items.length > 0 &&
    table(items, ({ index }) => index, {
      Index: ({ index }) => index,
      'Appended by': ({ signKey }) => (signKey === null ? quiet('Sealed') : keyText(signKey)),
      Content: ({ content }) => preview(content),
    }),
];

const mutableView = ({ entries, permissions }: MutableDetail): Child => [
  heading('Entries'),
  entries.length > 0
    ? table(entries, ({ key }) => key, {
        Key: ({ key }) => h('code', {}, key),
        Version: ({ version }) => version,
        Content: ({ content }) => preview(content),
        'Signing keys': ({ signKeys }) => keyList(signKeys),
      })
    : nothing('This record has no entry.'),
  heading('Permissions'),
  permissions.length > 0
    ? table(permissions, ({ user }) => user, {
        User: ({ user }) => (user === 'anyone' ? user : keyText(user)),
        May: ({ allow }) => allow.map((action) => badge(action, 'good')),
        'May not': ({ deny }) => deny.map((action) => badge(action, 'bad')),
      })
    : nothing('No one may change this record.'),
];

export const recordView = (record: RecordDetail): Child => [
  facts({
    Address: h('code', {}, record.address),
    Kind: [record.kind, record.typeTag !== null && `, type tag ${record.typeTag}`],
    Version: `${record.version} (${record.state})`,
    Owners: keyList(record.owners),
    Size: sizeOf(record),
    Signatures: signaturesOf(record),
  }),
  record.structured && [heading('Content'), preview(record.structured.content)],
  record.appendable && appendableView(record.appendable),
  record.mutable && mutableView(record.mutable),
];
