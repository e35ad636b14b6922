import { type BigIntStats, createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { reasonOf } from '../../core/errors';
import { digest } from '../../core/crypto/hash';
import { hostOfSite, type Site } from '../../core/host-names';
import { checkLimit } from '../../core/limits';
import { checkName } from '../../core/path';
import type { Foundation } from '../foundation';
import { newDirectoryId } from './drives';
import type { FileContents } from './file-contents';
import { LONG_NAMES } from './public-names';
import { type FileNode, TreeEditor } from './tree';
import { TreeBuilder } from './tree-builder';

/** A folder of this machine, and the site to publish it as. */
export interface FolderSite extends Site {
  readonly folder: string;
}

/** One folder on its way into the store. */
interface Job {
  readonly builder: TreeBuilder;
  /** The identities of what must not be published. */
  readonly secrets: ReadonlySet<string>;
}

/** The same for a file or a folder by whatever link or spelling it is reached. */
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** A project's folder holds the likes of `.git` and `.env`. */
const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.well-known';

/** Publishes folders as `.safenet` sites that belong to no account. */
export class FolderSites {
  /** `secretPaths` hold the accounts' keys. They are left out wherever they lie, whatever they are called. */
  constructor(
    private readonly foundation: Foundation,
    private readonly contents: FileContents,
    private readonly sites: readonly FolderSite[],
    private readonly secretPaths: readonly string[],
  ) {}

  /** Each site switches from what it held before to its folder's present content in one commit. */
  async publishAll(): Promise<void> {
    for (const site of this.sites) {
      const builder = new TreeBuilder(this.foundation);
      try {
        const top = await realpath(site.folder);
        await this.stage({ builder, secrets: await this.findSecrets() }, builder.id, top, [top]);
        await this.publish(site, builder);
      } catch (cause) {
        throw new Error(`Cannot publish ${site.folder} as ${hostOfSite(site)}: ${reasonOf(cause)}`, { cause });
      } finally {
        await builder.release();
      }
      await this.foundation.garbage.collect();
    }
  }

  private async findSecrets(): Promise<Set<string>> {
    const found = await Promise.allSettled(this.secretPaths.map((path) => stat(path, { bigint: true })));
    return new Set(found.flatMap((result) => (result.status === 'fulfilled' ? identityOf(result.value) : [])));
  }

  /** A link is followed only if it stays inside the published folder, and does not lead back to where it is. */
  private async stage(
    job: Job,
    parentId: string,
    folder: string,
    ancestors: readonly [top: string, ...string[]],
  ): Promise<void> {
    const { limits } = this.foundation;
    for (const name of await readdir(folder)) {
      if (isHidden(name)) continue;
      const path = await realpath(join(folder, name)).catch(() => '');
      if (!path.startsWith(join(ancestors[0], sep)) || ancestors.includes(path)) continue;
      const stats = await stat(path, { bigint: true });
      if (job.secrets.has(identityOf(stats))) continue;
      checkName(name, JSON.stringify(join(folder, name)), limits);
      checkLimit(limits, 'maxPathDepth', ancestors.length);
      const place = { parentId, name, metadata: '' };
      if (stats.isDirectory()) {
        const id = newDirectoryId(this.foundation);
        await job.builder.add((tree) => tree.put(tree.newDirectory({ ...place, id, isPrivate: false })));
        await this.stage(job, id, path, [...ancestors, path]);
      } else if (stats.isFile()) {
        await this.stageFile(job.builder, place, path, stats);
      }
    }
  }

  private stageFile(
    builder: TreeBuilder,
    place: Pick<FileNode, 'parentId' | 'name' | 'metadata'>,
    path: string,
    { size, mtimeMs }: BigIntStats,
  ): Promise<void> {
    const pieces = { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() };
    const times = { createdOn: Number(mtimeMs), modifiedOn: Number(mtimeMs) };
    return this.contents.withUpload({ declaredSize: Number(size), pieces }, (content) =>
      builder.add((tree) => {
        tree.put({ kind: 'file', ...place, ...content.fields, ...times });
        return content.keep(tree.transaction);
      }, content.fields.size),
    );
  }

  private publish({ service, longName }: Site, builder: TreeBuilder): Promise<void> {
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
      tree.plantRoot(builder.id, longName, false);
      await builder.finish(tree);
      const kept = services.filter((other) => other !== old);
      LONG_NAMES.put(transaction, digest(longName), {
        name: longName,
        account,
        services: [...kept, { name: service, directoryId: builder.id }],
      });
    });
  }
}
