import { LauncherError } from '../../core/errors';
import type { Account, App } from '../../core/identity';
import type { Location, Root } from '../../core/path';
import type { Dependencies } from '../dependencies';
import { appRootId, type DirectoryNode, driveRootId, type Tree, TreeEditor, type TreeNode } from './tree';

/** The fields of an app that decide which files it can access. */
export type FileUser = Pick<App, 'identity' | 'permissions'> & { readonly account: Pick<Account, 'name'> };

/** Returns the directory id of `root`. Throws if the app has no permission to use that root. */
export function rootIdOf(app: FileUser, root: Root): string {
  if (root === 'app') return appRootId(app.identity);
  if (app.permissions.includes('SAFE_DRIVE_ACCESS')) return driveRootId(app.account.name);
  throw new LauncherError('PermissionDenied', 'The drive needs a token with the SAFE_DRIVE_ACCESS permission.');
}

/** A name in a directory, and the node that has that name, if any. */
export interface DirectoryEntry {
  readonly parent: DirectoryNode;
  readonly name: string;
  readonly node: TreeNode | undefined;
}

/** Looks up the entry at a location. The path must not be empty, because a root has no parent directory. */
export async function directoryEntryAt(tree: Tree, app: FileUser, { root, path }: Location): Promise<DirectoryEntry> {
  const parent = await tree.walk(rootIdOf(app, root), path.slice(0, -1));
  const name = path.at(-1) ?? '';
  return { parent, name, node: await tree.child(parent, name) };
}

/** Throws if a file or directory has the name already. The error depends on the `kind` that is being added. */
export function checkNameIsFree(taken: TreeNode | undefined, kind: TreeNode['kind']): void {
  if (!taken) return;
  const error = kind === 'file' ? 'FileExists' : 'DirectoryExists';
  throw new LauncherError(
    error,
    `A ${taken.kind} named "${taken.name}" is already there: delete that first, or choose another name.`,
  );
}

/** Edits files in a transaction. A move can span both roots, so all edits of one account share one queue. */
export const editTrees = <T>(
  { store, clock }: Dependencies,
  app: FileUser,
  work: (tree: TreeEditor) => Promise<T>,
): Promise<T> =>
  store.transact(`files ${app.account.name}`, (transaction) => work(new TreeEditor(transaction, clock())));

export const newDirectoryId = ({ crypto }: Dependencies): string => crypto.random(16).toString('base64url');
