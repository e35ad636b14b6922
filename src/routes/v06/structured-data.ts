import { EMPTY } from '../../core/encoding';
import { STRUCTURED_DRAFT } from '../../core/records/draft';
import { parseNumber } from '../../core/spelling';
import { byteBody, jsonBodyWithContent, lazy } from '../../http/body/bodies';
import { pathParam } from '../../http/route/parameters';
import { json, newHandle, ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import {
  bytes32,
  type Field,
  integer,
  lazyBytes,
  mapped,
  number,
  NumberOrTextSchema,
  object,
  optional,
  titled,
  u64,
  withLegacyErrors,
} from '../../schema/fields';
import { keyRefs, resolveOwners } from '../common/key-fields';
import {
  chooseCipher,
  chooseTypeTag,
  cipherHeaders,
  cipherOf,
  creatableTag,
  typeTagHeader,
} from '../common/option-headers';
import { draftRoutes, handleOrNameParam } from './draft-routes';
import { handleOf } from './handle-routes';
import { createFromHeaders, headerStyleInput } from './header-style';
import { describeContent, metadataOf, MetadataSchema, structuredContent } from './structured-replies';

const handleId = handleOf('structured');

const anyNumber = withLegacyErrors(number, { invalid: 'Tag type must be a valid number' });
const knownTag = mapped(withLegacyErrors(u64, { invalid: 'Invalid tag type specified' }), creatableTag);

const typeTag: Field<bigint> = {
  schema: u64.schema,
  read(value, name) {
    anyNumber.read(value, name);
    return knownTag.read(value, name);
  },
};

const newRecord = object({
  name: withLegacyErrors(bytes32, { missing: 'name is missing in request body', invalid: 'Invalid id specified' }),
  typeTag: optional(typeTag),
  cipherOpts: optional(integer),
  data: optional(lazyBytes, () => EMPTY),
  version: optional(u64, 0n),
  owners: optional(keyRefs),
});

/** Old clients put the text `undefined` in the URL to ask for the latest version. */
const dataVersion: Field<number | undefined> = { schema: NumberOrTextSchema, read: parseNumber };

const SET_CONTENT_FIRST = 'to change the content, send {"data": …} with PATCH to the same URL, and then save';

const emptyingRoute = (action: 'delete' | 'unclaim', url: string, summary: string): Route =>
  route({
    method: 'DELETE',
    url,
    access: 'lowLevel',
    summary,
    input: { handleId },
    reply: ok(),
    errors: [404],
    handler: ({ app, handles, handleId }, { records }) =>
      handles.update('structured', handleId, (draft) => records.saveNext(app, draft, action)),
  });

export const structuredRoutes = [
  route({
    method: 'POST',
    url: '/structured-data',
    access: 'lowLevel',
    summary: 'Make an unsaved draft',
    input: {
      body: jsonBodyWithContent(titled('NewStructuredData', newRecord)),
      tagHeader: typeTagHeader,
      cipherChoice: cipherHeaders,
    },
    reply: newHandle,
    async handler(args, context) {
      const { app, handles, body } = args;
      const typeTag = creatableTag(chooseTypeTag(body.typeTag, args.tagHeader));
      const cipher = chooseCipher(args, body.cipherOpts, args.cipherChoice);
      const owners = body.owners && resolveOwners(handles, body.owners, context);
      const id = { kind: 'structured', name: body.name, typeTag } as const;
      const fresh = { id, cipher, owners, version: body.version, bytes: body.data() };
      return handles.add('structured', await context.drafts.create(app, fresh, args.scope));
    },
  }),
  route({
    method: 'PUT',
    url: '/structured-data/:handleId',
    access: 'lowLevel',
    summary: 'Save the draft for the first time',
    description: 'On a handle that came in a `Handle-Id` header, this saves the body as the next version instead.',
    bodyAdvice: SET_CONTENT_FIRST,
    input: { handleId, content: lazy(byteBody('maxContentBytes')), cipherChoice: lazy(cipherHeaders) },
    reply: ok(),
    errors: [404],
    async handler(args, { records, drafts }) {
      const { app, handles, handleId } = args;
      if (!handles.cameInHeader('structured', handleId)) {
        return handles.update('structured', handleId, (draft) => records.saveFirst(app, draft));
      }
      const cipher = cipherOf(args, await args.cipherChoice());
      const bytes = await args.content();
      return handles.update('structured', handleId, async (draft) =>
        records.saveNext(app, await drafts.setContent(app, draft, bytes, cipher, args.scope)),
      );
    },
  }),
  route({
    method: 'PATCH',
    url: '/structured-data/:handleId',
    access: 'lowLevel',
    summary: "Set the draft's content, which for type tag 501 adds a data version",
    input: {
      handleId,
      body: jsonBodyWithContent(titled('NewContent', object({ data: lazyBytes, cipherOpts: optional(integer) }))),
      cipherChoice: cipherHeaders,
    },
    reply: ok(),
    errors: [404],
    handler: (args, { drafts }) =>
      args.handles.update('structured', args.handleId, (draft) => {
        const cipher = chooseCipher(args, args.body.cipherOpts, args.cipherChoice);
        return drafts.setContent(args.app, draft, args.body.data(), cipher, args.scope);
      }),
  }),
  route({
    method: 'POST',
    url: '/structured-data/:handleId',
    access: 'lowLevel',
    summary: 'Sign and save the draft as the next version',
    description: 'Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.',
    bodyAdvice: SET_CONTENT_FIRST,
    input: { target: handleOrNameParam, fresh: lazy(headerStyleInput) },
    reply: ok('Handle-Id'),
    errors: [404],
    async handler(args, context) {
      const { app, handles, target, reply } = args;
      if (typeof target === 'number')
        return handles.update('structured', target, (draft) => context.records.saveNext(app, draft));
      const draft = await createFromHeaders(args, target, await args.fresh(), context);
      reply.header('handle-id', handles.addForHeader('structured', draft));
      return undefined;
    },
  }),
  emptyingRoute('delete', '/structured-data/:handleId', 'Delete the record'),
  emptyingRoute('unclaim', '/structured-data/unclaim/:handleId', 'Empty the record, and give it to no owner for ever'),
  route({
    method: 'GET',
    url: '/structured-data/:handleId/:dataVersion?',
    access: 'open',
    summary: "Read the draft's content",
    input: {
      handleId,
      dataVersion: pathParam('dataVersion', dataVersion, 'For type tag 501; not a number means the latest'),
    },
    reply: structuredContent,
    errors: [404],
    async handler(args, context) {
      const draft = args.handles.get('structured', args.handleId);
      const source = await context.structured.read(args.app, draft, args.scope, args.dataVersion);
      await describeContent(args, draft.record, context, args.dataVersion);
      return source;
    },
  }),
  route({
    method: 'GET',
    url: '/structured-data/metadata/:handleId',
    access: 'open',
    summary: "Get the draft's metadata",
    input: { handleId },
    reply: json(MetadataSchema),
    async handler({ app, handles, handleId }, { records }) {
      const { record } = handles.get('structured', handleId);
      return metadataOf(record, await records.isOwner(app, record));
    },
  }),
  ...draftRoutes({
    kind: 'structured',
    form: STRUCTURED_DRAFT,
    serialiseAccess: 'open',
    draftTitle: 'StructuredDraft',
    summarySchema: MetadataSchema,
    summarise: metadataOf,
    draftsIn: ({ drafts }) => drafts,
  }),
];
