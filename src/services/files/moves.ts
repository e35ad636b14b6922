import { badRequest, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Location } from '../../core/path';
import { addLink } from '../../store/content/links';
import { StaleReadError } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { checkNameIsFree, editTrees, newDirectoryId, rootIdOf, directoryEntryAt } from './drives';
import { type NodeKind, expectNode } from './files';
import { type DirectoryNode, Tree, type TreeEditor, type TreeNode } from './tree';
import { TreeBuilder } from './tree-builder';

export interface Move {
  readonly kind: NodeKind;
  readonly action: 'move' | 'copy';
  readonly source: Location;
  /** The directory that the source goes inside. */
  readonly destination: Location;
}

/** Links a copy to its blob. If the blob is gone, the source file was deleted, so the copy will be retried anyway. */
async function shareContent(tree: TreeEditor, node: TreeNode): Promise<void> {
  if (node.kind === 'file' && node.blob !== undefined) await addLink(tree.transaction, node.blob);
}

/** Moves and copies files and directories. The result appears atomically, however large the tree is. */
export class Moves {
  private readonly stored: Tree;

  constructor(private readonly dependencies: Dependencies) {
    this.stored = new Tree(dependencies.store);
  }

  async run(app: App, move: Move): Promise<void> {
    if (move.source.path.length === 0)
      throw badRequest('Cannot move root directory', 'srcPath must be below the root.');
    const destinationRoot = rootIdOf(app, move.destination.root);
    let builder: TreeBuilder | undefined;
    try {
      await editTrees(this.dependencies, app, async (tree) => {
        const { node, target } = await this.locate(tree, app, move, destinationRoot);
        if (move.action === 'move') {
          await tree.unlink(node);
          return tree.link({ ...node, parentId: target.id });
        }
        const newFields = { parentId: target.id, createdOn: tree.now, modifiedOn: tree.now };
        await shareContent(tree, node);
        if (node.kind === 'file') return tree.link({ ...node, ...newFields });
        // If the transaction is being retried, what the last attempt built is out of date.
        await builder?.release();
        builder = new TreeBuilder(this.dependencies);
        await this.copyDescendants(tree, node, builder);
        return tree.link({ ...node, ...newFields, id: builder.id });
      });
    } finally {
      await builder?.release();
    }
  }

  private async locate(
    tree: TreeEditor,
    app: App,
    { kind, source, destination }: Move,
    destinationRoot: string,
  ): Promise<{ node: TreeNode; target: DirectoryNode }> {
    const node = expectNode(await directoryEntryAt(tree, app, source), kind, source, 'PathNotFound');
    const ancestors: string[] = [];
    const target = await tree.walk(destinationRoot, destination.path, ({ id }) => ancestors.push(id));
    if (node.kind === 'directory' && ancestors.includes(node.id)) {
      throw new LauncherError(
        'DestinationAndSourceAreSame',
        'A directory cannot go inside itself or a descendant: choose another destPath.',
      );
    }
    checkNameIsFree(await tree.child(target, node.name), kind);
    if (destination.path.length >= source.path.length) await this.checkDepth(node, destination.path.length + 1);
    return { node, target };
  }

  /** Throws if the move would put any node deeper than `maxPathDepth`, where no path could reach it. */
  private async checkDepth(top: TreeNode, newDepth: number): Promise<void> {
    let height = 0;
    if (top.kind === 'directory') for await (const { depth } of this.stored.descendants(top)) height = depth;
    checkLimit(this.dependencies.limits, 'maxPathDepth', newDepth + height);
  }

  private async copyDescendants(tree: TreeEditor, top: DirectoryNode, builder: TreeBuilder): Promise<void> {
    const copied = new Map([[top.id, { id: builder.id, revision: top.revision }]]);
    for await (const { node } of this.stored.descendants(top)) {
      const parentId = copied.get(node.parentId)?.id ?? builder.id;
      const copy = { ...node, parentId, createdOn: tree.now, modifiedOn: tree.now };
      if (copy.kind === 'directory') {
        if (copied.has(copy.id)) throw new StaleReadError();
        const id = newDirectoryId(this.dependencies);
        copied.set(copy.id, { id, revision: copy.revision });
        copy.id = id;
      }
      await builder.add((inner) => shareContent(inner, inner.put(copy)));
    }
    await builder.finish(tree);
    // Another launcher may have edited the source. The copy is consistent only if no directory's revision changed.
    for (const [id, { revision }] of copied) {
      if ((await this.stored.findDirectory(id))?.revision !== revision) throw new StaleReadError();
    }
  }
}
