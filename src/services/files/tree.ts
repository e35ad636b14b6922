import { digest } from '../../core/crypto/hash';
import { LauncherError } from '../../core/errors';
import { type Path, showPath } from '../../core/path';
import { Collection } from '../../store/collection';
import type { StoreReader, Transaction } from '../../store/store';

interface NodeBase {
  readonly parentId: string;
  readonly name: string;
  readonly metadata: string;
  readonly createdOn: number;
  readonly modifiedOn: number;
}

export interface DirectoryNode extends NodeBase {
  readonly kind: 'directory';
  /** Stays the same through renames and moves. The children are stored under it, so they never move. */
  readonly id: string;
  readonly isPrivate: boolean;
  /** Rises with each change to the children, so a transaction that read the directory notices any. */
  readonly revision: number;
}

export interface FileNode extends NodeBase {
  readonly kind: 'file';
  readonly size: number;
  /** The name of the immutable value that is its content, in URL-safe base64. */
  readonly content: string;
}

export type TreeNode = DirectoryNode | FileNode;

export interface Listing {
  readonly directory: DirectoryNode;
  readonly children: readonly TreeNode[];
}

type Visitor = (directory: DirectoryNode) => void;

/** One key for each node, so the cost of reaching one does not grow with its siblings. */
const NODES = new Collection<TreeNode>('node');
/** From a directory's id to the id of its node. */
const PLACES = new Collection<string>('directory');

const placeOf = ({ parentId, name }: Pick<NodeBase, 'parentId' | 'name'>): string => `${parentId}/${digest(name)}`;

export const appRootId = (identity: string): string => `app.${identity}`;
export const driveRootId = (account: string): string => `drive.${digest(account)}`;

const pathNotFound = (path: Path): LauncherError =>
  new LauncherError('PathNotFound', `There is no directory ${showPath(path)}.`);

/** Reads the directory trees. */
export class Tree {
  constructor(protected readonly reader: StoreReader) {}

  async findDirectory(id: string): Promise<DirectoryNode | undefined> {
    for (let tried: string | undefined; ;) {
      const place = await PLACES.get(this.reader, id);
      if (place === tried) return undefined;
      const node = place === undefined ? undefined : await NODES.get(this.reader, place);
      if (node?.kind === 'directory' && node.id === id) return node;
      // It may have been moved between the two reads.
      tried = place;
    }
  }

  child({ id }: DirectoryNode, name: string): Promise<TreeNode | undefined> {
    return NODES.get(this.reader, placeOf({ parentId: id, name }));
  }

  async list(directory: DirectoryNode): Promise<Listing> {
    const children = await NODES.list(this.reader, `${directory.id}/`);
    return { directory, children: children.sort((a, b) => (a.name < b.name ? -1 : 1)) };
  }

  /** As `descend`, from the directory with `startId`. */
  async walk(startId: string, path: Path, onEach?: Visitor): Promise<DirectoryNode> {
    return this.descend(await this.findDirectory(startId), path, onEach);
  }

  /** The directory at `path` below `start`. `onEach` sees every directory on the way, both ends too. */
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

/** Changes the directory trees, within one transaction. */
export class TreeEditor extends Tree {
  constructor(
    private readonly transaction: Transaction,
    readonly now: number,
  ) {
    super(transaction);
  }

  /** A directory that lies in no other. */
  plantRoot(id: string, name: string, isPrivate: boolean): DirectoryNode {
    return this.put(this.newDirectory({ id, parentId: `root.${id}`, name, metadata: '', isPrivate }));
  }

  newDirectory(fields: Pick<DirectoryNode, 'id' | 'parentId' | 'name' | 'metadata' | 'isPrivate'>): DirectoryNode {
    return { ...fields, kind: 'directory', revision: 0, createdOn: this.now, modifiedOn: this.now };
  }

  /** Writes a node without telling its parent: for one whose parent is new too. */
  put<Node extends TreeNode>(node: Node): Node {
    NODES.put(this.transaction, placeOf(node), node);
    if (node.kind === 'directory') PLACES.put(this.transaction, node.id, placeOf(node));
    return node;
  }

  async link(node: TreeNode): Promise<void> {
    this.put(node);
    await this.touch(node.parentId);
  }

  /** Takes a node out of its directory, and leaves what is under it for a `link` elsewhere. */
  async unlink(node: TreeNode): Promise<void> {
    NODES.delete(this.transaction, placeOf(node));
    await this.touch(node.parentId);
  }

  async remove(top: TreeNode): Promise<void> {
    for (const { node } of await this.subtree(top)) {
      NODES.delete(this.transaction, placeOf(node));
      if (node.kind === 'directory') PLACES.delete(this.transaction, node.id);
    }
    await this.touch(top.parentId);
  }

  /** A node and all under it, parents first, with their depth below it. The commit fails if any of it changes. */
  async subtree(top: TreeNode): Promise<{ node: TreeNode; depth: number }[]> {
    const found = [{ node: top, depth: 0 }];
    for (const { node, depth } of found) {
      if (node.kind !== 'directory') continue;
      await NODES.get(this.transaction, placeOf(node));
      for (const child of (await this.list(node)).children) found.push({ node: child, depth: depth + 1 });
    }
    return found;
  }

  private async touch(id: string): Promise<void> {
    const directory = await this.findDirectory(id);
    if (!directory) return;
    const touched = { ...directory, revision: directory.revision + 1, modifiedOn: this.now };
    NODES.put(this.transaction, placeOf(touched), touched);
  }
}
