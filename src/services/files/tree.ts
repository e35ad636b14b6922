import BTree, { simpleComparator } from 'sorted-btree';
import { digest } from '../../core/crypto/hash';
import { LauncherError } from '../../core/errors';
import { type Path, showPath } from '../../core/path';
import { removeLink } from '../../store/content/links';
import { Collection } from '../../store/kv/collection';
import type { StoreReader, Transaction } from '../../store/kv/transaction';

interface NodeBase {
  readonly parentId: string;
  readonly name: string;
  readonly metadata: string;
  readonly createdOn: number;
  readonly modifiedOn: number;
}

export interface DirectoryNode extends NodeBase {
  readonly kind: 'directory';
  /** Unchanged by renames and moves. Children are keyed by this id, so a move does not rewrite them. */
  readonly id: string;
  readonly isPrivate: boolean;
  /** Incremented when the children change, so that a transaction that has read the directory detects the change. */
  readonly revision: number;
}

export interface FileNode extends NodeBase {
  readonly kind: 'file';
  readonly size: number;
  /** The name that the content would have as unencrypted immutable data, in URL-safe base64. */
  readonly content: string;
  /** The blob that holds the content. Files of store format 1 have none, and use the immutable data `content`. */
  readonly blob?: string;
  /** For a file of a published folder: the inode, size and times of the source file when it was copied. */
  readonly stamp?: string | undefined;
}

export type TreeNode = DirectoryNode | FileNode;

export interface Listing {
  readonly directory: DirectoryNode;
  readonly children: readonly TreeNode[];
}

type Visitor = (directory: DirectoryNode) => void;

/** Each node has its own key, so a lookup costs the same however many siblings the node has. */
const NODES = new Collection<TreeNode>('node');
/** Maps a directory's id to its key in `NODES`. */
const NODE_IDS = new Collection<string>('directory');

const nodeIdOf = ({ parentId, name }: Pick<NodeBase, 'parentId' | 'name'>): string => `${parentId}/${digest(name)}`;

const ROOT_PARENT = 'root.';
const PAGE_SIZE = 500;

export const appRootId = (identity: string): string => `app.${identity}`;
export const identityOfRoot = (rootId: string): string | undefined => /^app\.(.+)/.exec(rootId)?.[1];
export const driveRootId = (account: string): string => `drive.${digest(account)}`;

const pathNotFound = (path: Path): LauncherError =>
  new LauncherError(
    'PathNotFound',
    `There is no directory ${showPath(path)}: create it first, since none is made on the way.`,
  );

export class Tree {
  constructor(protected readonly reader: StoreReader) {}

  async findDirectory(id: string): Promise<DirectoryNode | undefined> {
    for (let tried: string | undefined; ;) {
      const nodeId = await NODE_IDS.get(this.reader, id);
      if (nodeId === tried) return undefined;
      const node = nodeId === undefined ? undefined : await NODES.get(this.reader, nodeId);
      if (node?.kind === 'directory' && node.id === id) return node;
      // The directory may have moved between the two reads, so look it up again.
      tried = nodeId;
    }
  }

  child({ id }: DirectoryNode, name: string): Promise<TreeNode | undefined> {
    return NODES.get(this.reader, nodeIdOf({ parentId: id, name }));
  }

  /** Returns a directory's path, or `undefined` if an ancestor was deleted and it only awaits garbage collection. */
  async locate(directory: DirectoryNode): Promise<{ rootId: string; path: Path } | undefined> {
    const path: string[] = [];
    let node: DirectoryNode | undefined = directory;
    for (; node && !node.parentId.startsWith(ROOT_PARENT); node = await this.findDirectory(node.parentId)) {
      path.unshift(node.name);
    }
    return node && { rootId: node.id, path };
  }

  async list(directory: DirectoryNode): Promise<Listing> {
    // A B-tree sorts the children as they arrive. One large sort at the end would block the event loop.
    const children = new BTree<string, TreeNode>(undefined, simpleComparator);
    for await (const child of NODES.each(this.reader, `${directory.id}/`)) children.set(child.name, child);
    // A directory is deleted before its children, so if it still exists, the listing is complete.
    if (await NODE_IDS.get(this.reader, directory.id)) return { directory, children: children.valuesArray() };
    throw new LauncherError('PathNotFound', `The directory "${directory.name}" was deleted.`);
  }

  /** Yields each descendant with its depth, parents first. It reads page by page, so the result is no snapshot. */
  async *descendants(top: DirectoryNode): AsyncIterable<{ node: TreeNode; depth: number }> {
    const directories = [{ id: top.id, depth: 1 }];
    for (const { id, depth } of directories) {
      let after: string | undefined;
      do {
        const page = await NODES.page(this.reader, `${id}/`, { after, limit: PAGE_SIZE });
        for (const [, node] of page) {
          if (node.kind === 'directory') directories.push({ id: node.id, depth: depth + 1 });
          yield { node, depth };
        }
        after = page[PAGE_SIZE - 1]?.[0];
      } while (after !== undefined);
    }
  }

  /** Like `descend`, but starts from a directory's id. */
  async walk(startId: string, path: Path, onEach?: Visitor): Promise<DirectoryNode> {
    return this.descend(await this.findDirectory(startId), path, onEach);
  }

  /** Returns the directory at `path` below `start`. Calls `onEach` for every directory from `start` to the result. */
  async descend(start: DirectoryNode | undefined, path: Path, onEach?: Visitor): Promise<DirectoryNode> {
    let node: TreeNode | undefined = start;
    for (let depth = 0; ; depth++) {
      if (node?.kind !== 'directory') throw pathNotFound(path.slice(0, depth));
      onEach?.(node);
      const name = path[depth];
      if (name === undefined) return node;
      node = await this.child(node, name);
    }
  }
}

/** Tries both Unicode forms of a name, since a visitor cannot know if `é` is one code point or, as on macOS, two. */
export class PublicTree extends Tree {
  override async child(directory: DirectoryNode, name: string): Promise<TreeNode | undefined> {
    for (const spelling of new Set([name, name.normalize('NFC'), name.normalize('NFD')])) {
      const node = await super.child(directory, spelling);
      if (node) return node;
    }
    return undefined;
  }
}

export class TreeEditor extends Tree {
  constructor(
    readonly transaction: Transaction,
    readonly now: number,
  ) {
    super(transaction);
  }

  createRoot(id: string, name: string, isPrivate: boolean): DirectoryNode {
    return this.put(this.newDirectory({ id, parentId: ROOT_PARENT + id, name, metadata: '', isPrivate }));
  }

  newDirectory(fields: Pick<DirectoryNode, 'id' | 'parentId' | 'name' | 'metadata' | 'isPrivate'>): DirectoryNode {
    return { ...fields, kind: 'directory', revision: 0, createdOn: this.now, modifiedOn: this.now };
  }

  /** Writes a node without updating its parent's revision. Use it when the parent is new too. */
  put<Node extends TreeNode>(node: Node): Node {
    NODES.put(this.transaction, nodeIdOf(node), node);
    if (node.kind === 'directory') NODE_IDS.put(this.transaction, node.id, nodeIdOf(node));
    return node;
  }

  async link(node: TreeNode): Promise<void> {
    this.put(node);
    await this.touch(node.parentId);
  }

  /** Detaches a node from its directory but keeps its children and content, so it can be linked elsewhere. */
  async unlink(node: TreeNode): Promise<void> {
    NODES.delete(this.transaction, nodeIdOf(node));
    await this.touch(node.parentId);
  }

  /** Deletes a node. Its descendants are left to the garbage collector, so this is quick for a tree of any size. */
  async remove(node: TreeNode): Promise<void> {
    await this.discard(node);
    await this.touch(node.parentId);
  }

  /**
   * Deletes up to `limit` children of a deleted directory, and returns how many it deleted. A damaged child is deleted
   * without unlinking its content, because its node no longer says which content that is.
   */
  async discardChildren(id: string, limit: number, onDamage: (error: unknown) => void): Promise<number> {
    let damaged = 0;
    const page = await NODES.page(this.transaction, `${id}/`, { limit }, (error, nodeId) => {
      NODES.delete(this.transaction, nodeId);
      damaged += 1;
      onDamage(error);
    });
    for (const [, node] of page) await this.discard(node);
    return page.length + damaged;
  }

  private async discard(node: TreeNode): Promise<void> {
    NODES.delete(this.transaction, nodeIdOf(node));
    if (node.kind === 'directory') {
      NODE_IDS.delete(this.transaction, node.id);
      await removeLink(this.transaction, { kind: 'tree', id: node.id });
    } else if (node.blob !== undefined) {
      await removeLink(this.transaction, { kind: 'blob', id: node.blob });
    }
  }

  private async touch(id: string): Promise<void> {
    const directory = await this.findDirectory(id);
    if (!directory) return;
    const touched = { ...directory, revision: directory.revision + 1, modifiedOn: this.now };
    NODES.put(this.transaction, nodeIdOf(touched), touched);
  }
}
