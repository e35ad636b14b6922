import { Type } from '@sinclair/typebox';
import { sizeOfChunks } from '../../core/chunk';
import { PLAIN } from '../../core/crypto/cipher';
import { parseNumber } from '../../core/spelling';
import { uploadBody } from '../../http/body/bodies';
import { rangedContent } from '../../http/route/content';
import { pathParam } from '../../http/route/parameters';
import { HandleIdSchema, json, named, newHandle, ok } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { integer, NumberOrTextSchema } from '../../schema/fields';
import { dropRoute, handleOf } from './handle-routes';

const writer = handleOf('writer');

/** Old clients put the text `undefined` in the URL when they have no cipher. */
const cipherHandle = pathParam(
  'cipherOptsHandle',
  {
    schema: NumberOrTextSchema,
    read: (value, name) => (parseNumber(value) === undefined ? undefined : integer.read(value, name)),
  },
  'Not a number means `PLAIN`',
);

export const immutableRoutes = [
  route({
    method: 'GET',
    url: '/immutable-data/writer',
    access: 'lowLevel',
    summary: 'Open a writer',
    reply: newHandle,
    handler: ({ handles }, { immutable }) => handles.add('writer', immutable.newWriter()),
  }),
  route({
    method: 'POST',
    url: '/immutable-data/:handleId',
    access: 'lowLevel',
    summary: 'Add the body to a writer',
    input: { writer, upload: uploadBody },
    reply: ok(),
    handler: ({ handles, writer, upload }, { immutable }) =>
      handles.update('writer', writer, (written) => immutable.write(written, upload)),
  }),
  route({
    method: 'PUT',
    url: '/immutable-data/:handleId/:cipherOptsHandle?',
    access: 'lowLevel',
    summary: 'Store what a writer holds, and get its data id',
    input: { writer, cipherHandle },
    reply: newHandle,
    async handler({ app, handles, writer, cipherHandle }, { immutable }) {
      const written = handles.get('writer', writer);
      const cipher = cipherHandle === undefined ? PLAIN : handles.get('cipher', cipherHandle);
      return handles.add('dataId', await immutable.close(app, written, cipher));
    },
  }),
  dropRoute('writer', 'lowLevel', '/immutable-data/writer/:handleId'),
  route({
    method: 'GET',
    url: '/immutable-data/reader/:dataIdHandle',
    access: 'open',
    summary: 'Open a reader',
    input: { dataIdHandle: handleOf('dataId', 'dataIdHandle') },
    reply: json(named('Reader', { handleId: HandleIdSchema, size: Type.Integer() })),
    errors: [404],
    async handler({ app, handles, dataIdHandle }, { immutable }) {
      const reader = await immutable.newReader(app, handles.get('dataId', dataIdHandle));
      return { handleId: handles.add('reader', reader), size: sizeOfChunks(reader.chunks) };
    },
  }),
  route({
    method: ['GET', 'HEAD'],
    url: '/immutable-data/:handleId',
    access: 'open',
    summary: "Read a reader's content",
    input: { reader: handleOf('reader') },
    reply: rangedContent({ unknownUnit: 'invalid', allowsLegacy: true }),
    errors: [404],
    handler: ({ handles, reader }, { immutable }) => immutable.read(handles.get('reader', reader)),
  }),
  dropRoute('reader', 'open', '/immutable-data/reader/:handleId'),
];
