import { Type } from '@sinclair/typebox';
import { encryptKeyOf, entryAt, type ItemList } from '../../core/records/appendable-edits';
import { APPENDABLE_DRAFT } from '../../core/records/draft';
import { jsonBody, lazy } from '../../http/body/bodies';
import { indexParam } from '../../http/route/parameters';
import { json, named, newHandle, ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { bytes32, object, titled, withLegacyErrors } from '../../schema/fields';
import { APPENDABLE_OPTIONS, draftFromOptions, summaryOf, SummarySchema } from '../common/appendable-fields';
import { resolveOptionalKey, signKeyHeader } from '../common/key-fields';
import { draftRoutes, handleOrNameParam } from './draft-routes';
import { handleOf } from './handle-routes';

const handleId = handleOf('appendable');

const name = withLegacyErrors(bytes32, { missing: 'name field is missing', invalid: 'Invalid name field' });

const APPEND_ADVICE = 'to add an item, store its content and then PUT /appendable-data/:handleId/:dataIdHandle';

const itemRoutes = (list: ItemList, segment: string, noun: string): Route[] => [
  route({
    method: 'GET',
    url: `/appendable-data${segment}/:handleId/:index`,
    access: 'open',
    summary: `Get the data id of ${noun}`,
    input: { handleId, index: indexParam },
    reply: newHandle,
    async handler({ app, handles, handleId, index }, { appendable }) {
      const item = await appendable.itemAt(app, handles.get('appendable', handleId).record, list, index);
      return handles.add('dataId', item.dataId);
    },
  }),
  route({
    method: 'GET',
    url: `/appendable-data/sign-key${segment}/:handleId/:index`,
    access: 'lowLevel',
    summary: `Get the key that appended ${noun}`,
    input: { handleId, index: indexParam },
    reply: newHandle,
    async handler({ app, handles, handleId, index }, { appendable }) {
      const item = await appendable.itemAt(app, handles.get('appendable', handleId).record, list, index);
      return handles.add('signKey', item.publicKey);
    },
  }),
];

export const appendableRoutes = [
  route({
    method: 'POST',
    url: '/appendable-data',
    access: 'lowLevel',
    summary: 'Make an unsaved draft',
    input: { body: jsonBody(titled('NewAppendableData', object({ name, ...APPENDABLE_OPTIONS }))) },
    reply: newHandle,
    handler: (args, context) =>
      args.handles.add('appendable', draftFromOptions(args, args.body.name, args.body, context)),
  }),
  route({
    method: 'PUT',
    url: '/appendable-data/:handleId',
    access: 'lowLevel',
    summary: 'Save the draft for the first time',
    creates: 'always',
    bodyAdvice: APPEND_ADVICE,
    input: { handleId },
    reply: ok(),
    handler: ({ app, handles, handleId }, { records }) =>
      handles.update('appendable', handleId, (draft) => records.saveFirst(app, draft)),
  }),
  route({
    method: 'POST',
    url: '/appendable-data/:handleId',
    access: 'lowLevel',
    summary: 'Sign and save the draft as the next version',
    description: 'Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.',
    bodyAdvice: APPEND_ADVICE,
    input: {
      target: handleOrNameParam,
      options: lazy(jsonBody(titled('AppendableOptions', object(APPENDABLE_OPTIONS)))),
    },
    reply: ok('Handle-Id'),
    errors: [404],
    async handler(args, context) {
      const { app, handles, target, reply } = args;
      if (typeof target === 'number')
        return handles.update('appendable', target, (draft) => context.records.saveNext(app, draft));
      const draft = await context.records.saveFirst(app, draftFromOptions(args, target, await args.options(), context));
      reply.header('handle-id', handles.addForHeader('appendable', draft));
      return undefined;
    },
  }),
  route({
    method: 'PUT',
    url: '/appendable-data/:handleId/:dataIdHandle',
    access: 'lowLevel',
    summary: 'Append a data id, in the store at once',
    input: { handleId, dataIdHandle: handleOf('dataId', 'dataIdHandle'), signKey: signKeyHeader },
    reply: ok(),
    errors: [404],
    handler: ({ app, handles, handleId, dataIdHandle, signKey }, { appendable }) =>
      handles.update('appendable', handleId, (draft) =>
        appendable.append(
          app,
          draft,
          handles.get('dataId', dataIdHandle),
          resolveOptionalKey(handles, 'signKey', signKey),
        ),
      ),
  }),
  route({
    method: 'GET',
    url: '/appendable-data/metadata/:handleId',
    access: 'open',
    summary: "Get the draft's metadata",
    input: { handleId },
    reply: json(named('AppendableMetadata', { ...SummarySchema.properties, filterLength: Type.Integer() })),
    async handler({ app, handles, handleId }, { records }) {
      const { record } = handles.get('appendable', handleId);
      return { ...summaryOf(record, await records.isOwner(app, record)), filterLength: record.filter.keys.length };
    },
  }),
  ...itemRoutes('data', '', 'an item'),
  ...itemRoutes('deletedData', '/deleted-data', 'a deleted item'),
  route({
    method: 'GET',
    url: '/appendable-data/encrypt-key/:handleId',
    access: 'lowLevel',
    summary: "Get the box key that a private record's items are sealed to",
    input: { handleId },
    reply: newHandle,
    handler: ({ handles, handleId }) =>
      handles.add('encryptKey', encryptKeyOf(handles.get('appendable', handleId).record)),
  }),
  route({
    method: 'GET',
    url: '/appendable-data/filter/:handleId/:index',
    access: 'lowLevel',
    summary: 'Get a key of the filter',
    input: { handleId, index: indexParam },
    reply: newHandle,
    handler: ({ handles, handleId, index }) =>
      handles.add('signKey', entryAt(handles.get('appendable', handleId).record.filter.keys, index)),
  }),
  ...draftRoutes({
    kind: 'appendable',
    form: APPENDABLE_DRAFT,
    serialiseAccess: 'lowLevel',
    draftTitle: 'AppendableDraft',
    summarySchema: SummarySchema,
    summarise: summaryOf,
    draftsIn: ({ appendable }) => ({ fetch: async (id) => ({ record: await appendable.fetch(id) }) }),
  }),
];
