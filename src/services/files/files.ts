import { type ErrorKind, LauncherError } from '../../core/errors';
import { checkLimit } from '../../core/limits';
import { checkName, type Location, showPath } from '../../core/path';
import type { Scope } from '../../core/scope';
import type { Upload } from '../data/byte-source';
import type { Dependencies } from '../dependencies';
import {
  checkNameIsFree,
  editTrees,
  type FileUser,
  newDirectoryId,
  rootIdOf,
  type DirectoryEntry,
  directoryEntryAt,
} from './drives';
import type { FileContents, OpenFile } from './file-contents';
import { type FileNode, type Listing, Tree, type TreeNode } from './tree';

export type NodeKind = TreeNode['kind'];

/** A precondition: throws to refuse a change. It runs in the transaction, with the existing node if there is one. */
export type NodeCheck = (node: TreeNode | undefined) => void;

/** The original launcher reported an absent node with a different error on each route. */
const NOT_FOUND_ERRORS = {
  file: { use: 'InvalidPath', remove: 'FileNotFound' },
  directory: { use: 'PathNotFound', remove: 'DirectoryNotFound' },
} as const satisfies Record<NodeKind, Record<string, ErrorKind>>;

export function expectNode<Kind extends NodeKind>(
  { node }: DirectoryEntry,
  kind: Kind,
  { path }: Location,
  error: ErrorKind,
): TreeNode & { kind: Kind } {
  if (node?.kind === kind) return node as TreeNode & { kind: Kind };
  const advice = node ? `a ${node.kind} has that name` : 'list its directory to see what there is';
  throw new LauncherError(error, `There is no ${kind} ${showPath(path)}: ${advice}.`);
}

/** An app's files and directories. Renaming or copying a file never rewrites its content. */
export class Files {
  private readonly tree: Tree;

  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: FileContents,
  ) {
    this.tree = new Tree(dependencies.store);
  }

  createDirectory(app: FileUser, location: Location, metadata: string, isPrivate: boolean): Promise<void> {
    this.checkMetadata(metadata);
    return editTrees(this.dependencies, app, async (tree) => {
      const { parent, name, node } = await directoryEntryAt(tree, app, location);
      checkNameIsFree(node, 'directory');
      const id = newDirectoryId(this.dependencies);
      await tree.link(tree.newDirectory({ id, parentId: parent.id, name, metadata, isPrivate }));
    });
  }

  async ensureDirectory(app: FileUser, location: Location): Promise<void> {
    const { node } = await directoryEntryAt(this.tree, app, location);
    if (node?.kind !== 'directory') await this.createDirectory(app, location, '', false);
  }

  async list(app: FileUser, { root, path }: Location): Promise<Listing> {
    return this.tree.list(await this.tree.walk(rootIdOf(app, root), path));
  }

  /** The file appears only when all of its content is stored. If two uploads race for a name, one wins in full. */
  createFile(app: FileUser, location: Location, metadata: string, upload: Upload): Promise<void> {
    return this.writeFile(app, location, metadata, upload, (node) => checkNameIsFree(node, 'file'));
  }

  /** Creates or replaces a file in one commit. If `metadata` is undefined, a replaced file keeps its metadata. */
  async writeFile(
    app: FileUser,
    location: Location,
    metadata: string | undefined,
    upload: Upload,
    check?: NodeCheck,
  ): Promise<void> {
    this.checkMetadata(metadata ?? '');
    function fileToReplace({ node }: DirectoryEntry): FileNode | undefined {
      if (node?.kind === 'directory') checkNameIsFree(node, 'file');
      check?.(node);
      return node?.kind === 'file' ? node : undefined;
    }
    fileToReplace(await directoryEntryAt(this.tree, app, location));
    const hasReplaced = await this.contents.withUpload(upload, (content) =>
      editTrees(this.dependencies, app, async (tree) => {
        const entry = await directoryEntryAt(tree, app, location);
        const old = fileToReplace(entry);
        if (old) await tree.remove(old);
        await content.keep(tree.transaction);
        await tree.link({
          kind: 'file',
          parentId: entry.parent.id,
          name: entry.name,
          metadata: metadata ?? old?.metadata ?? '',
          ...content.fields,
          createdOn: old?.createdOn ?? tree.now,
          modifiedOn: tree.now,
        });
        return old !== undefined;
      }),
    );
    if (hasReplaced) await this.dependencies.garbage.collect();
  }

  openAt(app: FileUser, location: Location, scope: Scope): Promise<OpenFile> {
    return this.contents.findAndOpen<never>(async () => {
      const entry = await directoryEntryAt(this.tree, app, location);
      return expectNode(entry, 'file', location, NOT_FOUND_ERRORS.file.use);
    }, scope);
  }

  modify(
    app: FileUser,
    kind: NodeKind,
    location: Location,
    changes: { name?: string | undefined; metadata?: string | undefined },
    check?: NodeCheck,
  ): Promise<void> {
    if (changes.metadata !== undefined) this.checkMetadata(changes.metadata);
    if (changes.name !== undefined) checkName(changes.name, 'name', this.dependencies.limits);
    return editTrees(this.dependencies, app, async (tree) => {
      const entry = await directoryEntryAt(tree, app, location);
      const node = expectNode(entry, kind, location, NOT_FOUND_ERRORS[kind].use);
      check?.(node);
      const { name = node.name, metadata = node.metadata } = changes;
      if (name !== node.name) checkNameIsFree(await tree.child(entry.parent, name), kind);
      await tree.unlink(node);
      await tree.link({ ...node, name, metadata, modifiedOn: tree.now });
    });
  }

  async remove(app: FileUser, kind: NodeKind, location: Location, check?: NodeCheck): Promise<void> {
    await editTrees(this.dependencies, app, async (tree) => {
      const entry = await directoryEntryAt(tree, app, location);
      const node = expectNode(entry, kind, location, NOT_FOUND_ERRORS[kind].remove);
      check?.(node);
      await tree.remove(node);
    });
    await this.dependencies.garbage.collect();
  }

  private checkMetadata(metadata: string): void {
    checkLimit(this.dependencies.limits, 'maxMetadataBytes', Buffer.byteLength(metadata));
  }
}
