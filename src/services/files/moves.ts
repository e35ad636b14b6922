import { badRequest, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Location } from '../../core/path';
import type { Foundation } from '../foundation';
import { checkFree, editTrees, newDirectoryId, rootIdOf, slotAt } from './drives';
import { type NodeKind, nodeIn } from './files';
import type { TreeEditor, TreeNode } from './tree';

export interface Move {
  readonly kind: NodeKind;
  readonly action: 'move' | 'copy';
  readonly source: Location;
  /** The directory that the source goes inside. */
  readonly destination: Location;
}

/** Moves and copies files and directories, each in one commit. */
export class Moves {
  constructor(private readonly foundation: Foundation) {}

  run(app: App, { kind, action, source, destination }: Move): Promise<void> {
    if (source.path.length === 0) throw badRequest('Cannot move root directory', 'srcPath must be below the root.');
    const destinationRoot = rootIdOf(app, destination.root);
    return editTrees(this.foundation, app, async (tree) => {
      const node = nodeIn(await slotAt(tree, app, source), kind, source, 'PathNotFound');
      const ancestors: string[] = [];
      const target = await tree.walk(destinationRoot, destination.path, ({ id }) => ancestors.push(id));
      if (node.kind === 'directory' && ancestors.includes(node.id)) {
        throw new LauncherError('DestinationAndSourceAreSame', 'A directory cannot go inside itself or a descendant.');
      }
      checkFree(await tree.child(target, node.name), kind);
      if (destination.path.length >= source.path.length) await this.checkDepth(tree, node, destination.path.length + 1);
      if (action === 'copy') return this.copy(tree, node, target.id);
      await tree.unlink(node);
      return tree.link({ ...node, parentId: target.id });
    });
  }

  /** No move may leave a node deeper than a path can reach. */
  private async checkDepth(tree: TreeEditor, top: TreeNode, newDepth: number): Promise<void> {
    const height = (await tree.subtree(top)).at(-1)?.depth ?? 0;
    checkLimit(this.foundation.limits, 'maxPathDepth', newDepth + height);
  }

  private async copy(tree: TreeEditor, top: TreeNode, targetId: string): Promise<void> {
    const newIds = new Map<string, string>();
    for (const { node, depth } of await tree.subtree(top)) {
      let copy = {
        ...node,
        parentId: newIds.get(node.parentId) ?? targetId,
        createdOn: tree.now,
        modifiedOn: tree.now,
      };
      if (copy.kind === 'directory') {
        const id = newDirectoryId(this.foundation);
        newIds.set(copy.id, id);
        copy = { ...copy, id };
      }
      if (depth === 0) await tree.link(copy);
      else tree.put(copy);
    }
  }
}
