import { appendableId, DATA_ID_FORM } from '../../core/data-id';
import { decode, encode } from '../../core/encoding';
import { badRequest } from '../../core/errors';
import { byteBody, jsonBody, requiredBody } from '../../http/body/bodies';
import { serialised } from '../../http/route/content';
import { newHandle } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { boolean, bytes32, object, optional, titled, u64 } from '../../schema/fields';
import { chooseTypeTag, typeTagHeader } from '../common/option-headers';
import { dropRoute, handleOf } from './handle-routes';

export const dataIdRoutes = [
  route({
    method: 'POST',
    url: '/data-id/structured-data',
    also: ['/data-id/structuredData'],
    access: 'open',
    summary: 'Get the data id of a structured record, stored or not',
    input: {
      body: jsonBody(titled('StructuredId', object({ name: bytes32, typeTag: optional(u64) }))),
      tagHeader: typeTagHeader,
    },
    reply: newHandle,
    handler: ({ handles, body, tagHeader }) =>
      handles.add('dataId', { kind: 'structured', name: body.name, typeTag: chooseTypeTag(body.typeTag, tagHeader) }),
  }),
  route({
    method: 'POST',
    url: '/data-id/appendable-data',
    also: ['/data-id/appendableData'],
    access: 'open',
    summary: 'Get the data id of an appendable record, stored or not',
    input: { body: jsonBody(titled('AppendableId', object({ name: bytes32, isPrivate: optional(boolean, false) }))) },
    reply: newHandle,
    handler: ({ handles, body }) => handles.add('dataId', appendableId(body.name, body.isPrivate)),
  }),
  route({
    method: 'GET',
    url: '/data-id/:handleId',
    also: ['/data-id/serialise/:handleId'],
    access: 'lowLevel',
    summary: 'Serialise a data id',
    input: { handleId: handleOf('dataId') },
    reply: serialised,
    handler: ({ handles, handleId }) => encode(DATA_ID_FORM.write, handles.get('dataId', handleId)),
  }),
  route({
    method: 'POST',
    url: '/data-id',
    also: ['/data-id/deserialise'],
    access: 'open',
    summary: 'Deserialise a data id',
    input: { body: requiredBody(byteBody()) },
    reply: newHandle,
    handler({ handles, body }) {
      if (body.length === 0) throw badRequest('Body can not be empty', 'Send the bytes of a serialised data id.');
      return handles.add('dataId', decode(DATA_ID_FORM.read, body));
    },
  }),
  dropRoute('dataId', 'open', '/data-id/:handleId', '/dataId/:handleId'),
];
