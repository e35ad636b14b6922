import { dataIdOf, type StructuredId } from '../../core/data-id';
import type { App } from '../../core/identity';
import type { Draft } from '../../core/records/draft';
import { dataVersionLength, type StructuredRecord, UNVERSIONED_TAG } from '../../core/records/structured';
import { byteBody } from '../../http/body/bodies';
import { derived, pathParam } from '../../http/route/parameters';
import { ok } from '../../http/route/replies';
import { type Context, type Exchange, type Input, route } from '../../http/route/route';
import { bytes32 } from '../../schema/fields';
import { type CipherChoice, cipherHeaders, cipherOf, creatableTag, typeTagHeader } from '../common/option-headers';
import { handleOf } from './handle-routes';
import { describeContent, describeInHeaders, structuredContent } from './structured-replies';

const name = pathParam('name', bytes32, '32 bytes in base64, whose `/` may be raw');
const content = byteBody('maxContentBytes');

const namedId = derived([name, typeTagHeader], (exchange, context): StructuredId => ({
  kind: 'structured',
  name: name.read(exchange, context),
  typeTag: typeTagHeader.read(exchange, context) ?? UNVERSIONED_TAG,
}));

interface NewRecord {
  readonly typeTag: bigint;
  readonly cipherChoice: CipherChoice | undefined;
  readonly bytes: Buffer;
}

/** A new record in the header style: its options in headers, and its content as the body. */
export const headerStyleInput: Input<NewRecord> = {
  parameters: [...typeTagHeader.parameters, ...cipherHeaders.parameters],
  bodies: content.bodies,
  read: async (exchange, context) => ({
    typeTag: creatableTag(typeTagHeader.read(exchange, context) ?? UNVERSIONED_TAG),
    cipherChoice: cipherHeaders.read(exchange, context),
    bytes: await content.read(exchange, context),
  }),
};

export async function createFromHeaders(
  caller: Exchange & { readonly app: App },
  name: Buffer,
  { typeTag, cipherChoice, bytes }: NewRecord,
  { drafts, records }: Context,
): Promise<Draft<StructuredRecord>> {
  const id = { kind: 'structured', name, typeTag } as const;
  const draft = await drafts.create(caller.app, { id, bytes, cipher: cipherOf(caller, cipherChoice) }, caller.scope);
  return records.saveFirst(caller.app, draft);
}

/** The routes of the first draft of v0.6 (the "header style") whose URLs no later route shares. */
export const headerStyleRoutes = [
  route({
    method: 'HEAD',
    url: '/structured-data/handle/:name',
    access: 'open',
    summary: 'Fetch a record by name',
    input: { id: namedId },
    reply: ok('Handle-Id', 'Is-Owner', 'Version'),
    errors: [404],
    async handler(args, context) {
      const draft = await context.drafts.fetch(args.id, args.scope);
      await describeInHeaders(args, draft.record, context);
      args.reply.header('handle-id', args.handles.addForHeader('structured', draft));
    },
  }),
  route({
    method: 'HEAD',
    url: '/structured-data/:handleId',
    also: ['/structured-data/versions/:handleId'],
    access: 'open',
    summary: "Get the draft's metadata as headers",
    input: { handleId: handleOf('structured') },
    reply: ok('Is-Owner', 'Version', 'Version-Number', 'Versions-Length'),
    async handler(args, context) {
      const { record } = args.handles.get('structured', args.handleId);
      const length = dataVersionLength(record);
      await describeInHeaders(args, record, context);
      args.reply.headers({
        'version-number': String(record.version),
        ...(length && { 'versions-length': length }),
      });
    },
  }),
  route({
    method: 'POST',
    url: '/structuredData/:name',
    access: 'lowLevel',
    summary: 'Create and save a record, and get a handle to its data id',
    creates: 'always',
    input: { name, fresh: headerStyleInput },
    reply: ok('Handle-Id'),
    async handler(args, context) {
      const { record } = await createFromHeaders(args, args.name, args.fresh, context);
      args.reply.header('handle-id', args.handles.add('dataId', dataIdOf(record)));
    },
  }),
  route({
    method: 'GET',
    url: '/structuredData/handle/:name',
    access: 'open',
    summary: 'Get a handle to the data id of a name',
    input: { id: namedId },
    reply: ok('Handle-Id'),
    handler: ({ handles, id, reply }) => {
      reply.header('handle-id', handles.add('dataId', id));
    },
  }),
  route({
    method: 'GET',
    url: '/structuredData/:dataIdHandle',
    access: 'open',
    summary: 'Read the stored content',
    input: { dataIdHandle: handleOf('dataId', 'dataIdHandle') },
    reply: structuredContent,
    errors: [404],
    async handler(args, context) {
      const id = args.handles.get('dataId', args.dataIdHandle);
      const { record, source } = await context.structured.readStored(args.app, id, args.scope);
      await describeContent(args, record, context);
      return source;
    },
  }),
  route({
    method: 'PUT',
    url: '/structuredData/:dataIdHandle',
    access: 'lowLevel',
    summary: 'Save the body as the next version',
    input: { dataIdHandle: handleOf('dataId', 'dataIdHandle'), cipherChoice: cipherHeaders, content },
    reply: ok(),
    errors: [404],
    handler: (args, { structured }) =>
      structured.update(
        args.app,
        args.handles.get('dataId', args.dataIdHandle),
        '*',
        args.content,
        cipherOf(args, args.cipherChoice),
      ),
  }),
];
