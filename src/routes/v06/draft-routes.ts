import { type Static, type TObject, Type } from '@sinclair/typebox';
import { type DataId, dataIdOf } from '../../core/data-id';
import { type Draft, draftFits, type DraftForm } from '../../core/records/draft';
import type { OwnedRecord } from '../../core/records/owned';
import type { Scope } from '../../core/scope';
import { parseBase64 } from '../../core/spelling';
import type { HandleValues } from '../../handles/kinds';
import { byteBody, requiredBody } from '../../http/body/bodies';
import { serialised } from '../../http/route/content';
import { pathParam } from '../../http/route/parameters';
import { HandleIdSchema, json, named, newHandle } from '../../http/route/replies';
import { type Context, type Exchange, type Route, route } from '../../http/route/route';
import { type Field, integer, NumberOrTextSchema } from '../../schema/fields';
import { dropRoute, handleOf } from './handle-routes';

export type DraftKind = 'structured' | 'appendable';
type RecordOf<Kind extends DraftKind> = HandleValues[Kind]['record'];

/** Loads drafts. Only structured drafts point to chunks, so only they need `import` and `pin`. */
interface DraftSource<D> {
  fetch(id: DataId, scope: Scope): Promise<D>;
  import?(draft: D, scope: Scope): Promise<D>;
  pin?(draft: D): Promise<void>;
}

/** The differences between structured and appendable data, for the routes that they share. */
interface DraftFamily<Kind extends DraftKind, Summary extends TObject> {
  readonly kind: Kind;
  readonly form: DraftForm<RecordOf<Kind>>;
  readonly serialiseAccess: 'open' | 'lowLevel';
  /** The name in `openapi.yaml` of the reply that holds a handle and the summary. */
  readonly draftTitle: string;
  readonly summarySchema: Summary;
  readonly summarise: (record: RecordOf<Kind>, isOwner: boolean) => Static<Summary>;
  readonly draftsIn: (context: Context) => DraftSource<Draft<RecordOf<Kind>>>;
}

const handleOrName: Field<number | Buffer> = {
  schema: NumberOrTextSchema,
  read(value, field) {
    const name = typeof value === 'string' ? parseBase64(value) : undefined;
    return name?.length === 32 ? name : integer.read(value, field);
  },
};

/** The header style of the API has a name where v0.6 has a handle. Base64 that decodes to 32 bytes is a name. */
export const handleOrNameParam = pathParam(
  'handleId',
  handleOrName,
  'A handle, or in the header style a 32-byte name in base64',
);

export function draftRoutes<Kind extends DraftKind, Summary extends TObject>(
  family: DraftFamily<Kind, Summary>,
): Route[] {
  const { kind, form, summarise, draftsIn } = family;
  const base = `/${kind}-data`;
  const input = { handleId: handleOf(kind) };
  const withHandle = json<TObject>(
    named(family.draftTitle, { handleId: HandleIdSchema, ...family.summarySchema.properties }),
  );

  async function open(
    { app, handles }: Exchange,
    draft: Draft<RecordOf<Kind>>,
    { records }: Context,
  ): Promise<Static<TObject>> {
    const summary = summarise(draft.record, await records.isOwner(app, draft.record));
    return { handleId: handles.add(kind, draft as HandleValues[Kind]), ...summary };
  }

  return [
    route({
      method: 'GET',
      url: `${base}/handle/:dataIdHandle`,
      access: 'open',
      summary: 'Fetch a record into a new draft',
      input: { dataIdHandle: handleOf('dataId', 'dataIdHandle') },
      reply: withHandle,
      errors: [404],
      handler: async (args, context) =>
        open(args, await draftsIn(context).fetch(args.handles.get('dataId', args.dataIdHandle), args.scope), context),
    }),
    route({
      method: 'GET',
      url: `${base}/data-id/:handleId`,
      access: 'open',
      summary: "Get the record's data id",
      input,
      reply: newHandle,
      handler: ({ handles, handleId }) => handles.add('dataId', dataIdOf(handles.get(kind, handleId).record)),
    }),
    route({
      method: 'GET',
      url: `${base}/validate-size/:handleId`,
      access: 'open',
      summary: 'Check that the draft would fit, once signed',
      input,
      reply: json(named('SizeCheck', { isValid: Type.Boolean() })),
      handler: ({ handles, handleId }) => ({ isValid: draftFits<OwnedRecord>(handles.get(kind, handleId)) }),
    }),
    route({
      method: 'GET',
      url: `${base}/serialise/:handleId`,
      access: family.serialiseAccess,
      summary: 'Serialise the draft, with any staged transfer and pending signatures',
      input,
      reply: serialised,
      async handler({ handles, handleId }, context) {
        const draft = handles.get(kind, handleId);
        await draftsIn(context).pin?.(draft);
        return form.serialise(draft);
      },
    }),
    route({
      method: 'POST',
      url: `${base}/deserialise`,
      access: 'open',
      summary: 'Deserialise a draft. Nothing about it is checked until it is saved',
      input: { body: requiredBody(byteBody()) },
      reply: withHandle,
      async handler(args, context) {
        const draft = { ...form.deserialise(args.body), isImported: true };
        return open(args, (await draftsIn(context).import?.(draft, args.scope)) ?? draft, context);
      },
    }),
    dropRoute(kind, 'open', `${base}/handle/:handleId`),
  ];
}
