import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { CHUNK_BYTES } from '../../core/chunk';
import { isError, reasonOf } from '../../core/errors';
import { Scope } from '../../core/scope';
import { leaseExpired } from '../../store/content/leases';
import { headOf, piecesOf } from '../data/byte-source';
import type { Dependencies } from '../dependencies';
import { newDirectoryId } from '../files/drives';
import type { FileContents } from '../files/file-contents';
import { type DirectoryNode, type FileNode, Tree, type TreeEditor, type TreeNode } from '../files/tree';
import { TreeBuilder } from '../files/tree-builder';
import type { FoundDirectory, FoundEntry, FoundFile } from './folder-scan';

type Place = Pick<TreeNode, 'parentId' | 'name'>;

const traitsOf = ({ modifiedOn, stamp }: FoundFile): Pick<FileNode, 'createdOn' | 'modifiedOn' | 'stamp'> => ({
  createdOn: modifiedOn,
  modifiedOn,
  stamp,
});

async function hashOf(pieces: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of pieces) hash.update(piece);
  return hash.digest('base64');
}

/** Brings the stored copy of a folder up to date. What is new is staged where no one sees it, and shows in one commit. */
export class FolderCopy {
  private readonly staging: TreeBuilder;
  private readonly outdated: TreeNode[] = [];
  /** Where each staged node is to go. Until then its name is its index here. */
  private readonly destinations: Place[] = [];
  /** Files that were written again, with the same content. */
  private readonly restamped: FileNode[] = [];

  /** With no `home`, there is no copy yet. */
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: FileContents,
    private readonly home: DirectoryNode | undefined,
  ) {
    this.staging = new TreeBuilder(dependencies);
  }

  get directoryId(): string {
    return this.home?.id ?? this.staging.id;
  }

  get isChanged(): boolean {
    return !this.home || this.outdated.length + this.destinations.length > 0;
  }

  prepare(folder: FoundDirectory): Promise<void> {
    return this.home ? this.compare(folder, this.home) : this.stageChildren(folder, this.staging.id);
  }

  /** Joins the transaction that publishes the copy. `name` is for a new one. */
  async finish(tree: TreeEditor, name: string): Promise<void> {
    for (const file of this.restamped) tree.put(file);
    if (!this.isChanged) return;
    const stage = tree.createRoot(this.staging.id, name, false);
    await this.staging.finish(tree);
    for (const node of this.outdated) await tree.remove(node);
    for (const [index, place] of this.destinations.entries()) {
      const staged = await tree.child(stage, String(index));
      if (!staged) throw leaseExpired();
      await tree.unlink(staged);
      await tree.link({ ...staged, ...place });
    }
    if (this.home) await tree.remove(stage);
  }

  /** Must be called in the end. */
  release(): Promise<void> {
    return this.staging.release();
  }

  private async compare(folder: FoundDirectory, stored: DirectoryNode): Promise<void> {
    const { children } = await new Tree(this.dependencies.store).list(stored);
    const unmatched = new Map(children.map((node) => [node.name, node]));
    for (const entry of folder.children) {
      await this.dependencies.store.pace();
      const old = unmatched.get(entry.name);
      unmatched.delete(entry.name);
      if (entry.kind === 'directory' && old?.kind === 'directory') {
        await this.compare(entry, old);
      } else if (entry.kind === 'file' && old?.kind === 'file' && (await this.hasSameContent(entry, old))) {
        if (entry.stamp !== old.stamp) this.restamped.push({ ...old, ...traitsOf(entry) });
      } else {
        if (old) this.outdated.push(old);
        await this.stage(entry, { parentId: this.staging.id, name: String(this.destinations.length) });
        this.destinations.push({ parentId: stored.id, name: entry.name });
      }
    }
    for (const old of unmatched.values()) this.outdated.push(old);
  }

  /** A build writes every file anew, though most come out the same. */
  private async hasSameContent({ path, size, stamp }: FoundFile, stored: FileNode): Promise<boolean> {
    if (size !== stored.size) return false;
    if (stamp !== undefined && stamp === stored.stamp) return true;
    return Scope.run(async (scope) => {
      const content = await this.contents.open(stored, scope);
      // A trip to the thread pool costs more than reading a small file, and the store's reads keep the pace.
      if (size <= CHUNK_BYTES) return (await headOf(content, size)).equals(readFileSync(path));
      return (await hashOf(piecesOf(content, 0, size))) === (await hashOf(createReadStream(path)));
    });
  }

  private async stageChildren(folder: FoundDirectory, parentId: string): Promise<void> {
    for (const entry of folder.children) await this.stage(entry, { parentId, name: entry.name });
  }

  private async stage(entry: FoundEntry, place: Place): Promise<void> {
    if (entry.kind === 'file') return this.stageFile(entry, place);
    const id = newDirectoryId(this.dependencies);
    await this.staging.add((tree) => tree.put(tree.newDirectory({ ...place, id, metadata: '', isPrivate: false })));
    await this.stageChildren(entry, id);
  }

  private async stageFile(file: FoundFile, place: Place): Promise<void> {
    const pieces = { [Symbol.asyncIterator]: () => createReadStream(file.path)[Symbol.asyncIterator]() };
    try {
      await this.contents.withUpload({ declaredSize: file.size, pieces }, (content) =>
        this.staging.add((tree) => {
          tree.put({ kind: 'file', ...place, metadata: '', ...content.fields, ...traitsOf(file) });
          return content.keep(tree.transaction);
        }, content.fields.size),
      );
    } catch (cause) {
      throw isError(cause, 'PayloadTooLarge') ? new Error(`${file.path}: ${reasonOf(cause)}`, { cause }) : cause;
    }
  }
}
