import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { CHUNK_BYTES } from '../../core/chunk';
import { isError, reasonOf } from '../../core/errors';
import { Scope } from '../../core/scope';
import { leaseExpired } from '../../store/content/leases';
import { readFirstBytes, piecesOf } from '../data/byte-source';
import type { Dependencies } from '../dependencies';
import { newDirectoryId } from '../files/drives';
import type { FileContents } from '../files/file-contents';
import { type DirectoryNode, type FileNode, Tree, type TreeEditor, type TreeNode } from '../files/tree';
import { TreeBuilder } from '../files/tree-builder';
import type { ScannedDirectory, ScannedEntry, ScannedFile } from './folder-scan';

type NodeLocation = Pick<TreeNode, 'parentId' | 'name'>;

const timestampsOf = ({ modifiedOn, stamp }: ScannedFile): Pick<FileNode, 'createdOn' | 'modifiedOn' | 'stamp'> => ({
  createdOn: modifiedOn,
  modifiedOn,
  stamp,
});

/** The backups, swap files and half-saved copies that editors and other tools keep beside a file. */
const TEMPORARY_FILE =
  /^#.*#$|~$|^~\$|^4913$|___jb_\w+___$|\.sb-\w+-\w+$|\.(sw[opx]|bak|orig|crswap|crdownload|part|te?mp([.~-]?\d[\w.]*)?)$/i;

async function hashOf(pieces: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of pieces) hash.update(piece);
  return hash.digest('base64');
}

/** Updates the stored copy of a folder. New nodes are staged out of sight, then made visible in one commit. */
export class FolderCopy {
  private readonly staging: TreeBuilder;
  private readonly outdated: TreeNode[] = [];
  /** The final location of each staged node. While it is staged, a node is named after its index in this list. */
  private readonly destinations: NodeLocation[] = [];
  /** Files that were rewritten with the same content, and so need only a new stamp and times. */
  private readonly restamped: FileNode[] = [];

  /** `home` is the root of the existing copy, or `undefined` if the folder has not been published yet. */
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: FileContents,
    private readonly home: DirectoryNode | undefined,
    /** Called after each file has been compared or copied. */
    private readonly onFile: () => void,
  ) {
    this.staging = new TreeBuilder(dependencies);
  }

  get directoryId(): string {
    return this.home?.id ?? this.staging.id;
  }

  get isChanged(): boolean {
    return !this.home || this.outdated.length + this.destinations.length > 0;
  }

  get changesOnlyTemporaryFiles(): boolean {
    return !!this.home && [...this.outdated, ...this.destinations].every(({ name }) => TEMPORARY_FILE.test(name));
  }

  prepare(folder: ScannedDirectory): Promise<void> {
    return this.home ? this.compare(folder, this.home) : this.stageChildren(folder, this.staging.id);
  }

  /** Call this in the transaction that publishes the copy. `name` names the root directory of a new copy. */
  async finish(tree: TreeEditor, name: string): Promise<void> {
    for (const file of this.restamped) tree.put(file);
    if (!this.isChanged) return;
    const stage = tree.createRoot(this.staging.id, name, false);
    await this.staging.finish(tree);
    for (const node of this.outdated) await tree.remove(node);
    for (const [index, location] of this.destinations.entries()) {
      const staged = await tree.child(stage, String(index));
      if (!staged) throw leaseExpired();
      await tree.unlink(staged);
      await tree.link({ ...staged, ...location });
    }
    if (this.home) await tree.remove(stage);
  }

  /** Always call this at the end, to free whatever was staged but not published. */
  release(): Promise<void> {
    return this.staging.release();
  }

  private async compare(folder: ScannedDirectory, stored: DirectoryNode): Promise<void> {
    const { children } = await new Tree(this.dependencies.store).list(stored);
    const unmatched = new Map(children.map((node) => [node.name, node]));
    for (const entry of folder.children) {
      await this.dependencies.store.yieldIfBusy();
      const old = unmatched.get(entry.name);
      unmatched.delete(entry.name);
      if (entry.kind === 'directory' && old?.kind === 'directory') {
        await this.compare(entry, old);
      } else if (entry.kind === 'file' && old?.kind === 'file' && (await this.hasSameContent(entry, old))) {
        if (entry.stamp !== old.stamp) this.restamped.push({ ...old, ...timestampsOf(entry) });
        this.onFile();
      } else {
        if (old) this.outdated.push(old);
        await this.stage(entry, { parentId: this.staging.id, name: String(this.destinations.length) });
        this.destinations.push({ parentId: stored.id, name: entry.name });
      }
    }
    for (const old of unmatched.values()) this.outdated.push(old);
  }

  /** Compares the bytes if the stamps differ, because a build rewrites every file but changes few of them. */
  private async hasSameContent({ path, size, stamp }: ScannedFile, stored: FileNode): Promise<boolean> {
    if (size !== stored.size) return false;
    if (stamp !== undefined && stamp === stored.stamp) return true;
    return Scope.run(async (scope) => {
      const content = await this.contents.open(stored, scope);
      // Reading a small file costs less than a trip to the thread pool. The store's reads yield to the event loop.
      if (size <= CHUNK_BYTES) return (await readFirstBytes(content, size)).equals(readFileSync(path));
      return (await hashOf(piecesOf(content, 0, size))) === (await hashOf(createReadStream(path)));
    });
  }

  private async stageChildren(folder: ScannedDirectory, parentId: string): Promise<void> {
    for (const entry of folder.children) await this.stage(entry, { parentId, name: entry.name });
  }

  private async stage(entry: ScannedEntry, location: NodeLocation): Promise<void> {
    if (entry.kind === 'file') return this.stageFile(entry, location);
    const id = newDirectoryId(this.dependencies);
    await this.staging.add((tree) => tree.put(tree.newDirectory({ ...location, id, metadata: '', isPrivate: false })));
    await this.stageChildren(entry, id);
  }

  private async stageFile(file: ScannedFile, location: NodeLocation): Promise<void> {
    const pieces = { [Symbol.asyncIterator]: () => createReadStream(file.path)[Symbol.asyncIterator]() };
    try {
      await this.contents.withUpload({ declaredSize: file.size, pieces }, (content) =>
        this.staging.add((tree) => {
          tree.put({ kind: 'file', ...location, metadata: '', ...content.fields, ...timestampsOf(file) });
          return content.keep(tree.transaction);
        }, content.fields.size),
      );
      this.onFile();
    } catch (cause) {
      throw isError(cause, 'PayloadTooLarge') ? new Error(`${file.path}: ${reasonOf(cause)}`, { cause }) : cause;
    }
  }
}
