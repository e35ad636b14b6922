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
  /** Stays the same through renames and moves. The children are stored under it, so they never move. */
  readonly id: string;
  readonly isPrivate: boolean;
  /** Rises with each change to the children, so a transaction that read the directory notices any. */
  readonly revision: number;
}

export interface FileNode extends NodeBase {
  readonly kind: 'file';
  readonly size: number;
  /** The name that its content has as a plain immutable value, in URL-safe base64. */
  readonly content: string;
  /** Where its content lies. A file of format 1 has none: its content is that immutable value. */
  readonly blob?: string;
  /** For a copy of a file of this machine: how that file stood when it was copied. */
  readonly stamp?: string | undefined;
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

const ROOT_PARENT = 'root.';
const PAGE = 500;

export const appRootId = (identity: string): string => `app.${identity}`;
export const identityOfRoot = (rootId: string): string | undefined => /^app\.(.+)/.exec(rootId)?.[1];
export const driveRootId = (account: string): string => `drive.${digest(account)}`;

const pathNotFound = (path: Path): LauncherError =>
  new LauncherError(
    'PathNotFound',
    `There is no directory ${showPath(path)}: create it first, since none is made on the way.`,
  );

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

  /** Where a directory is, if it is in a tree. What lay below a deleted one stays in the store until it is collected. */
  async locate(directory: DirectoryNode): Promise<{ rootId: string; path: Path } | undefined> {
    const path: string[] = [];
    let node: DirectoryNode | undefined = directory;
    for (; node && !node.parentId.startsWith(ROOT_PARENT); node = await this.findDirectory(node.parentId)) {
      path.unshift(node.name);
    }
    return node && { rootId: node.id, path };
  }

  async list(directory: DirectoryNode): Promise<Listing> {
    // Sorted as they come, since sorting them all at the end cannot be paced.
    const children = new BTree<string, TreeNode>(undefined, simpleComparator);
    for await (const child of NODES.each(this.reader, `${directory.id}/`)) children.set(child.name, child);
    // A directory goes before any of its children, so if it is still there, none was missed.
    if (await PLACES.get(this.reader, directory.id)) return { directory, children: children.valuesArray() };
    throw new LauncherError('PathNotFound', `The directory "${directory.name}" was deleted.`);
  }

  /** All that is below a directory, parents first, with its depth. It is read in pages, not as of one moment. */
  async *below(top: DirectoryNode): AsyncIterable<{ node: TreeNode; depth: number }> {
    const directories = [{ id: top.id, depth: 1 }];
    for (const { id, depth } of directories) {
      let after: string | undefined;
      do {
        const page = await NODES.page(this.reader, `${id}/`, { after, limit: PAGE });
        for (const [, node] of page) {
          if (node.kind === 'directory') directories.push({ id: node.id, depth: depth + 1 });
          yield { node, depth };
        }
        after = page[PAGE - 1]?.[0];
      } while (after !== undefined);
    }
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

/** Reads as a visitor does, who cannot see whether the `é` of a name is one character or, as macOS has it, two. */
export class PublicTree extends Tree {
  override async child(directory: DirectoryNode, name: string): Promise<TreeNode | undefined> {
    for (const spelling of new Set([name, name.normalize('NFC'), name.normalize('NFD')])) {
      const node = await super.child(directory, spelling);
      if (node) return node;
    }
    return undefined;
  }
}

/** Changes the directory trees, within one transaction. */
export class TreeEditor extends Tree {
  constructor(
    readonly transaction: Transaction,
    readonly now: number,
  ) {
    super(transaction);
  }

  /** A directory that lies in no other. */
  createRoot(id: string, name: string, isPrivate: boolean): DirectoryNode {
    return this.put(this.newDirectory({ id, parentId: ROOT_PARENT + id, name, metadata: '', isPrivate }));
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

  /** Takes a node out of its directory for good. What is under it becomes garbage, so this is quick for any tree. */
  async remove(node: TreeNode): Promise<void> {
    await this.discard(node);
    await this.touch(node.parentId);
  }

  /**
   * Discards up to `limit` children of a directory that is garbage, and gives how many they were. A damaged child is
   * deleted without letting go of its content, which no one can tell any more.
   */
  async empty(id: string, limit: number, onDamage: (error: unknown) => void): Promise<number> {
    let damaged = 0;
    const page = await NODES.page(this.transaction, `${id}/`, { limit }, (error, place) => {
      NODES.delete(this.transaction, place);
      damaged += 1;
      onDamage(error);
    });
    for (const [, node] of page) await this.discard(node);
    return page.length + damaged;
  }

  private async discard(node: TreeNode): Promise<void> {
    NODES.delete(this.transaction, placeOf(node));
    if (node.kind === 'directory') {
      PLACES.delete(this.transaction, node.id);
      await removeLink(this.transaction, { kind: 'tree', id: node.id });
    } else if (node.blob !== undefined) {
      await removeLink(this.transaction, { kind: 'blob', id: node.blob });
    }
  }

  private async touch(id: string): Promise<void> {
    const directory = await this.findDirectory(id);
    if (!directory) return;
    const touched = { ...directory, revision: directory.revision + 1, modifiedOn: this.now };
    NODES.put(this.transaction, placeOf(touched), touched);
  }
}
