import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { reasonOf } from '../../core/errors';
import { digest } from '../../core/crypto/hash';
import { hostOfSite, type Site } from '../../core/host-names';
import { checkLimit } from '../../core/limits';
import { checkName } from '../../core/path';
import type { Foundation } from '../foundation';
import { newDirectoryId } from './drives';
import type { Files } from './files';
import { LONG_NAMES } from './public-names';
import { type FileNode, TreeEditor } from './tree';

/** A folder of this machine, and the site to publish it as. */
export interface FolderSite extends Site {
  readonly folder: string;
}

/** A folder whose files are stored, but not yet linked into a tree. */
type Staged = readonly (
  { name: string; children: Staged } | Pick<FileNode, 'name' | 'size' | 'content' | 'modifiedOn'>
)[];

/** A project's folder holds `.git`, `.env` and by default this launcher's own store, with every account's keys. */
const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.well-known';

/** Publishes folders as `.safenet` sites that belong to no account. */
export class FolderSites {
  constructor(
    private readonly foundation: Foundation,
    private readonly files: Files,
    private readonly sites: readonly FolderSite[],
  ) {}

  /** Each site switches from what it held before to its folder's present content in one commit. */
  async publishAll(): Promise<void> {
    for (const site of this.sites) {
      try {
        const top = await realpath(site.folder);
        await this.publish(site, await this.stage(top, [top]));
      } catch (cause) {
        throw new Error(`Cannot publish ${site.folder} as ${hostOfSite(site)}: ${reasonOf(cause)}`, { cause });
      }
    }
  }

  /** A link is followed only if it stays inside the published folder, and does not lead back to where it is. */
  private async stage(folder: string, ancestors: readonly [top: string, ...string[]]): Promise<Staged> {
    const { limits } = this.foundation;
    const staged: Staged[number][] = [];
    for (const name of await readdir(folder)) {
      if (isHidden(name)) continue;
      const path = await realpath(join(folder, name)).catch(() => '');
      if (!path.startsWith(join(ancestors[0], sep)) || ancestors.includes(path)) continue;
      checkName(name, JSON.stringify(join(folder, name)), limits);
      checkLimit(limits, 'maxPathDepth', ancestors.length);
      const stats = await stat(path);
      if (stats.isDirectory()) staged.push({ name, children: await this.stage(path, [...ancestors, path]) });
      if (!stats.isFile()) continue;
      const pieces = { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() };
      const stored = await this.files.storeContent({ declaredSize: stats.size, pieces });
      staged.push({ name, ...stored, modifiedOn: Math.floor(stats.mtimeMs) });
    }
    return staged;
  }

  private publish({ service, longName }: Site, staged: Staged): Promise<void> {
    const { store, clock } = this.foundation;
    return store.transact(`long name ${longName}`, async (transaction) => {
      const { account, services } = (await LONG_NAMES.get(transaction, digest(longName))) ?? {
        account: null,
        services: [],
      };
      if (account !== null) throw new Error(`the account "${account}" has registered that name`);
      const tree = new TreeEditor(transaction, clock());
      const old = services.find(({ name }) => name === service);
      const oldHome = old && (await tree.findDirectory(old.directoryId));
      if (oldHome) await tree.remove(oldHome);
      const { id: directoryId } = tree.plantRoot(newDirectoryId(this.foundation), longName, false);
      this.link(tree, directoryId, staged);
      const kept = services.filter((other) => other !== old);
      LONG_NAMES.put(transaction, digest(longName), {
        name: longName,
        account,
        services: [...kept, { name: service, directoryId }],
      });
    });
  }

  private link(tree: TreeEditor, parentId: string, staged: Staged): void {
    for (const entry of staged) {
      const common = { parentId, name: entry.name, metadata: '' };
      if ('children' in entry) {
        const { id } = tree.put(
          tree.newDirectory({ ...common, id: newDirectoryId(this.foundation), isPrivate: false }),
        );
        this.link(tree, id, entry.children);
      } else {
        tree.put({ kind: 'file', ...common, ...entry, createdOn: entry.modifiedOn });
      }
    }
  }
}
