import { isDeepStrictEqual } from 'node:util';
import { invalidField, isError } from '../core/errors';
import { addressOfName } from '../core/spelling';
import { isAbsent } from '../schema/fields';
import { normaliseKey } from '../schema/suggestions';
import type { Admin } from './admin';
import type { FileEntry, FileLocator } from './file-types';
import type { RecordLocator, RecordSummary } from './record-types';

/*
 * A row of a list may be spread into the options of a method. Its further keys choose nothing and change nothing, so
 * each must be true of what the other options choose. One that is not was meant to have an effect, and is refused.
 */

const DESCRIBING_KEYS = ['version', 'state', 'owners', 'ownerAccounts'] as const;

const valueOf = (options: object, key: string): unknown =>
  Object.entries(options).find(([given]) => normaliseKey(given) === normaliseKey(key))?.[1] ?? undefined;

async function entryAt(admin: Admin, directory: FileLocator, name: string): Promise<FileEntry | undefined> {
  try {
    const { entries } = await admin.files({ ...directory, prefix: name, limit: 1 });
    return entries.find((entry) => entry.name === name);
  } catch (error) {
    if (isError(error, 'PathNotFound')) return undefined;
    throw error;
  }
}

/** `path` alone says which file is meant. `kind` is what the method works on, unless it takes either. */
export async function checkFileRow(
  admin: Admin,
  options: object,
  at: FileLocator,
  kind?: FileEntry['kind'],
): Promise<void> {
  const names = (at.path ?? '').split('/').filter((each) => each !== '');
  const last = names.pop() ?? '';
  const name = valueOf(options, 'name') as string | undefined;
  const givenKind = valueOf(options, 'kind') ?? (valueOf(options, 'size') === undefined ? undefined : 'file');
  // The row for `/a/a` has the same name as the directory that it was listed in.
  if (name !== undefined && (name !== last || (!kind && (await entryAt(admin, at, name))))) {
    throw invalidField(
      'name',
      `be left out, since path alone says what is meant: end that in "/${name}" if you mean it`,
    );
  }
  if (givenKind === undefined) return;
  const actual = kind ?? (await entryAt(admin, { ...at, path: names.join('/') }, last))?.kind;
  if (actual && givenKind !== actual)
    throw invalidField('kind', `be "${actual}" for this path, and only a file has a size`);
}

function checkNaming(options: object, stored: RecordSummary): void {
  const name = valueOf(options, 'name') ?? stored.name;
  const namespace = valueOf(options, 'namespace') ?? stored.namespace;
  if (name === stored.name && namespace === stored.namespace) return;
  const address = typeof name === 'string' && typeof namespace === 'string' && addressOfName(namespace, name);
  if (address && address.toString('base64url') === stored.address) return;
  const key = name === stored.name ? 'namespace' : 'name';
  throw invalidField(
    key,
    'be that of the record at this address, or be left out: addressOf() gives the address of a name',
  );
}

/** `takesVersion` says that the method has a use of its own for `version`. */
export async function checkRecordRow(
  admin: Admin,
  options: object,
  at: RecordLocator,
  takesVersion = false,
): Promise<void> {
  const compared = DESCRIBING_KEYS.filter((key) => key !== 'version' || !takesVersion);
  const has = (key: string): boolean => !isAbsent(valueOf(options, key));
  if (!['name', 'namespace', ...compared].some(has)) return;
  const stored = await admin
    .record({ kind: at.kind, address: at.address, typeTag: at.typeTag })
    .catch((error: unknown) => {
      // The method itself reports that, in its own words.
      if (!isError(error, 'NoSuchData')) throw error;
    });
  if (!stored) return;
  checkNaming(options, stored);
  const version = String(valueOf(options, 'version'));
  // A row from before the latest write still stands for its record.
  const isRow = 'name' in options && 'namespace' in options;
  if (isRow && Number(version) < Number(stored.version)) return;
  const agrees = (key: (typeof DESCRIBING_KEYS)[number]): boolean =>
    key === 'version'
      ? version === String(stored.version)
      : isDeepStrictEqual([valueOf(options, key)].flat(), [stored[key]].flat());
  const differing = compared.find((key) => has(key) && !agrees(key));
  if (differing)
    throw invalidField(differing, 'be as it is stored, or be left out: this method neither chooses by it nor sets it');
}
