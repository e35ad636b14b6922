import { isDeepStrictEqual } from 'node:util';
import type { FileEntry, FileLocator, RecordSummary } from '../../types/admin';
import { invalidField, isError } from '../core/errors';
import { addressOfName } from '../core/spelling';
import { oneOf, optional } from '../schema/fields';
import { normaliseKey } from '../schema/suggestions';
import type { Services } from '../services';
import { locate } from './file-options';
import type { RowCheck } from './operation';
import { checkAbsent, type RecordSelector, idOf } from './record-options';
import { RecordDetailSchema } from './record-schemas';
import { summarise } from './record-summary';

/*
 * A row of a list may be spread into the options of a method. The row's other keys neither choose nor change anything.
 * If one of them is not true of what the options choose, the caller meant it to have an effect, so it is refused.
 */

const COMPARED_KEYS = ['version', 'state', 'owners', 'ownerAccounts'] as const;

const valueOf = (given: object, key: string): unknown =>
  Object.entries(given).find(([each]) => normaliseKey(each) === normaliseKey(key))?.[1] ?? undefined;

async function kindOfChild(services: Services, parent: FileLocator, name: string): Promise<string | undefined> {
  try {
    const { children } = await services.files.list(...(await locate(services, parent)));
    return children.find((child) => child.name === name)?.kind;
  } catch (error) {
    if (isError(error, 'PathNotFound')) return undefined;
    throw error;
  }
}

/** `kind` is what the method works on. It is left out for a method that takes both files and directories. */
export const fileRow = (kind?: FileEntry['kind']): RowCheck<FileLocator> => ({
  keys: ['kind', 'name', 'size', 'metadata', 'modifiedAt'],
  async check(given, at, services) {
    const names = (at.path ?? '').split('/').filter((each) => each !== '');
    const last = names.pop() ?? '';
    const name = valueOf(given, 'name') as string | undefined;
    // `{ path: '/a', name: 'a' }` is ambiguous if `/a/a` exists, so it is refused.
    if (name !== undefined && (name !== last || (!kind && (await kindOfChild(services, at, name))))) {
      const advice = `to choose this entry, add "/${name}" to path`;
      throw invalidField('name', `be left out, since path alone says what is meant: ${advice}`);
    }
    const givenKind = valueOf(given, 'kind') ?? (valueOf(given, 'size') === undefined ? undefined : 'file');
    if (givenKind === undefined) return;
    const actual = kind ?? (await kindOfChild(services, { ...at, path: names.join('/') }, last));
    if (actual && givenKind !== actual)
      throw invalidField('kind', `be "${actual}" for this path, and only a file has a size`);
  },
});

function checkNaming(given: object, stored: RecordSummary): void {
  const name = valueOf(given, 'name') ?? stored.name;
  const namespace = valueOf(given, 'namespace') ?? stored.namespace;
  if (name === stored.name && namespace === stored.namespace) return;
  const address = typeof name === 'string' && typeof namespace === 'string' && addressOfName(namespace, name);
  if (address && address.toString('base64url') === stored.address) return;
  throw invalidField(
    name === stored.name ? 'namespace' : 'name',
    'be that of the record at this address, or be left out: addressOf() gives the address of a name',
  );
}

function checkState(given: object, stored: RecordSummary, keys: readonly (typeof COMPARED_KEYS)[number][]): void {
  const version = String(valueOf(given, 'version'));
  // A row that was listed before the latest write still refers to its record.
  const isRow = 'name' in given && 'namespace' in given;
  if (isRow && Number(version) < Number(stored.version)) return;
  const differing = keys.find((key) =>
    key === 'version'
      ? version !== String(stored.version)
      : !isDeepStrictEqual([valueOf(given, key)].flat(), [stored[key]].flat()),
  );
  if (differing)
    throw invalidField(differing, 'be as it is stored, or be left out: this method does not filter by it or change it');
}

/** The one method that has no `kind` option works on mutable data. */
export const recordRow: RowCheck<Omit<RecordSelector, 'kind'> & Partial<RecordSelector>> = {
  keys: Object.keys(RecordDetailSchema.properties),
  async check(given, options, services) {
    const has = (key: string): boolean => valueOf(given, key) !== undefined;
    const kind = options.kind ?? optional(oneOf(['mutable'] as const), 'mutable').read(valueOf(given, 'kind'), 'kind');
    if (kind.endsWith('appendable')) checkAbsent({ typeTag: options.typeTag }, 'for appendable data');
    // A method that has a `version` option checks the version itself.
    const compared = COMPARED_KEYS.filter((key) => has(key) && !(key in options));
    if (compared.length === 0 && !has('name') && !has('namespace')) return;
    const record = await services.storage.vault.find(idOf({ ...options, kind }));
    if (!record) return;
    const stored = await summarise(services, record);
    checkNaming(given, stored);
    checkState(given, stored, compared);
  },
};
