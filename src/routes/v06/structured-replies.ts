import { type Static, Type } from '@sinclair/typebox';
import { jsonInteger } from '../../core/encoding';
import { dataVersionLength, type StructuredRecord } from '../../core/records/structured';
import { wholeContent } from '../../http/route/content';
import { named } from '../../http/route/replies';
import type { Context, Exchange } from '../../http/route/route';
import { U64Schema } from '../../schema/fields';

export const MetadataSchema = named('StructuredMetadata', {
  isOwner: Type.Boolean(),
  version: U64Schema,
  dataVersionLength: Type.Optional(Type.Integer({ description: 'For a live record of type tag 501 only' })),
});

export const metadataOf = (record: StructuredRecord, isOwner: boolean): Static<typeof MetadataSchema> => ({
  isOwner,
  version: jsonInteger(record.version),
  dataVersionLength: dataVersionLength(record),
});

export async function describeInHeaders(
  { app, reply }: Exchange,
  record: StructuredRecord,
  { records }: Context,
): Promise<void> {
  const isOwner = app !== undefined && (await records.isOwner(app, record));
  reply.header('version', String(record.version)).header('is-owner', String(isOwner));
}

export const structuredContent = wholeContent('Version', 'Is-Owner', 'Data-Versions-Length', 'Data-Version-Number');

/** Sets the headers that describe the record, and the data version that is being sent. */
export async function describeContent(
  exchange: Exchange,
  record: StructuredRecord,
  context: Context,
  dataVersion?: number,
): Promise<void> {
  await describeInHeaders(exchange, record, context);
  const length = dataVersionLength(record);
  if (length)
    exchange.reply.header('data-versions-length', length).header('data-version-number', dataVersion ?? length - 1);
}
