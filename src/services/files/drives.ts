import { LauncherError } from '../../core/errors';
import type { Account, App } from '../../core/identity';
import type { Location, Root } from '../../core/path';
import type { Dependencies } from '../dependencies';
import { appRootId, type DirectoryNode, driveRootId, type Tree, TreeEditor, type TreeNode } from './tree';

/** As much of an app as decides which files it reaches. */
export type FileUser = Pick<App, 'identity' | 'permissions'> & { readonly account: Pick<Account, 'name'> };

/** The id of the directory that a root stands for, if the app may use it. */
export function rootIdOf(app: FileUser, root: Root): string {
  if (root === 'app') return appRootId(app.identity);
  if (app.permissions.includes('SAFE_DRIVE_ACCESS')) return driveRootId(app.account.name);
  throw new LauncherError('PermissionDenied', 'The drive needs a token with the SAFE_DRIVE_ACCESS permission.');
}

/** A name in a directory, and what has that name now. */
export interface DirectoryEntry {
  readonly parent: DirectoryNode;
  readonly name: string;
  readonly node: TreeNode | undefined;
}

/** The slot that a path below a root names. The root itself has none, so the path must not be empty. */
export async function directoryEntryAt(tree: Tree, app: FileUser, { root, path }: Location): Promise<DirectoryEntry> {
  const parent = await tree.walk(rootIdOf(app, root), path.slice(0, -1));
  const name = path.at(-1) ?? '';
  return { parent, name, node: await tree.child(parent, name) };
}

/** Files and directories share their names. The error is that of the `kind` which wanted the name. */
export function checkFree(taken: TreeNode | undefined, kind: TreeNode['kind']): void {
  if (!taken) return;
  const error = kind === 'file' ? 'FileExists' : 'DirectoryExists';
  throw new LauncherError(
    error,
    `A ${taken.kind} named "${taken.name}" is already there: delete that first, or choose another name.`,
  );
}

/** A move may span both roots, so all the changes of one account take turns. */
export const editTrees = <T>(
  { store, clock }: Dependencies,
  app: FileUser,
  work: (tree: TreeEditor) => Promise<T>,
): Promise<T> =>
  store.transact(`files ${app.account.name}`, (transaction) => work(new TreeEditor(transaction, clock())));

export const newDirectoryId = ({ crypto }: Dependencies): string => crypto.random(16).toString('base64url');
