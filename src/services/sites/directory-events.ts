import { type FSWatcher, watch } from 'node:fs';
import { basename } from 'node:path';
import { identityOf, statIfExists } from './folder-scan';

/** Maps each directory's path to its `identityOf`, if that is known. */
export type Directories = ReadonlyMap<string, string | undefined>;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Detects changes with `fs.watch`. A directory's watcher reports changes to its files, so files need no watchers. */
export class DirectoryEvents {
  private readonly watched = new Map<string, { readonly identity: string; readonly watcher: FSWatcher }>();
  private failure: { readonly error: unknown } | undefined;
  private isChanged = false;

  /** Watches these directories, and no others. */
  async follow(directories: Directories): Promise<void> {
    // Close old watchers first, or a renamed directory would share the operating system's watch with its old path.
    for (const path of this.watched.keys()) if (!directories.has(path)) this.unwatch(path);
    for (const [path, known] of directories) {
      if (this.failure) return;
      if (known !== undefined && known === this.watched.get(path)?.identity) continue;
      const stats = await statIfExists(path);
      const identity = stats && identityOf(stats);
      if (identity !== undefined && identity === this.watched.get(path)?.identity) continue;
      this.unwatch(path);
      if (identity !== undefined) this.watch(path, identity);
      // Force another comparison, to catch changes made before the watcher started.
      this.isChanged = true;
    }
  }

  /** Returns whether anything may have changed since the last call. Throws if a watcher has failed. */
  hasChanged(): boolean {
    if (this.failure) throw this.failure.error;
    const { isChanged } = this;
    this.isChanged = false;
    return isChanged;
  }

  close(): void {
    for (const path of this.watched.keys()) this.unwatch(path);
  }

  private watch(path: string, identity: string): void {
    try {
      const watcher = watch(path, { persistent: false }, (event, name) => {
        this.isChanged = true;
        // The directory itself may have been deleted, and a new one can be given the same identity.
        if (event === 'rename' && name === basename(path)) this.unwatch(path);
      });
      watcher.on('error', (error) => {
        this.isChanged = true;
        this.unwatch(path);
        const wasDeleted = process.platform === 'win32' && codeOf(error) === 'EPERM';
        if (!wasDeleted) this.failure = { error };
      });
      this.watched.set(path, { identity, watcher });
    } catch (error) {
      const wasDeleted = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
      if (!wasDeleted) this.failure = { error };
    }
  }

  private unwatch(path: string): void {
    this.watched.get(path)?.watcher.close();
    this.watched.delete(path);
  }
}
