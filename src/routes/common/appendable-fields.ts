import { type Static, Type } from '@sinclair/typebox';
import { jsonInteger } from '../../core/encoding';
import type { App } from '../../core/identity';
import { type AppendableRecord, FILTER_TYPES, type FilterType } from '../../core/records/appendable';
import type { Draft } from '../../core/records/draft';
import { exact } from '../../http/route/replies';
import type { Context, Exchange } from '../../http/route/route';
import { boolean, exactly, mapped, optional, U64Schema, type ValuesOf, withLegacyErrors } from '../../schema/fields';
import { FilterTypeSchema } from '../../schema/record-schemas';
import { keyRef, keyRefs, resolveOptionalKey, resolveOwners, resolveSignKeys } from './key-fields';

export const filterType = mapped(exactly([...FILTER_TYPES, 'BLACK_LIST', 'WHITE_LIST']), (word): FilterType =>
  word.startsWith('B') ? 'BlackList' : 'WhiteList',
);

/** The body fields, apart from the name, that every route which creates an appendable record accepts. */
export const APPENDABLE_OPTIONS = {
  isPrivate: optional(withLegacyErrors(boolean, { invalid: 'Invalid isPrivate field' }), false),
  filterType: optional(filterType, 'BlackList'),
  filterKeys: optional(keyRefs, []),
  owners: optional(keyRefs),
  encryptKey: optional(keyRef),
};

export const draftFromOptions = (
  { app, handles }: Exchange & { readonly app: App },
  name: Buffer,
  options: ValuesOf<typeof APPENDABLE_OPTIONS>,
  context: Context,
): Draft<AppendableRecord> =>
  context.appendable.newDraft(app, {
    name,
    isPrivate: options.isPrivate,
    filter: { type: options.filterType, keys: resolveSignKeys(handles, options.filterKeys) },
    owners: options.owners && resolveOwners(handles, options.owners, context),
    encryptKey: resolveOptionalKey(handles, 'encryptKey', options.encryptKey),
  });

export const SummarySchema = exact({
  isOwner: Type.Boolean(),
  version: U64Schema,
  filterType: FilterTypeSchema,
  dataLength: Type.Integer(),
  deletedDataLength: Type.Integer(),
});

export const summaryOf = (record: AppendableRecord, isOwner: boolean): Static<typeof SummarySchema> => ({
  isOwner,
  version: jsonInteger(record.version),
  filterType: record.filter.type,
  dataLength: record.data.length,
  deletedDataLength: record.deletedData.length,
});
