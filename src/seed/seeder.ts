import { dirname } from 'node:path';
import { sha256 } from '../core/crypto/hash';
import type { Crypto } from '../core/crypto/nacl';
import { badRequest, reasonOf } from '../core/errors';
import { createLastingServices, createServices, type Services, type ServiceSettings } from '../services';
import { MemoryBackend } from '../store/backends/memory';
import type { StoreEntry } from '../store/kv/backend';
import { Store } from '../store/kv/store';
import { checkSeed } from './check';
import { ContentLoader } from './content-loader';
import { SeedDocument } from './document';
import type { CheckedSeed } from './schema';
import { SeedAccounts } from './seed-accounts';
import { eachIn, SeedError } from './seed-error';
import { SeedWriter } from './seed-writer';

/** A seed's file, by its absolute path and as the user named it, or the seed itself. */
export type SeedSource = { readonly path: string; readonly name: string } | { readonly seed: object };

/** Users keep the public keys that come of this in their tests, so it must never change. */
const secretFor = (purpose: string): Buffer => sha256(`safe-launcher seed\0${purpose}`);

async function writeSeed(services: Services, seed: CheckedSeed, contents: ContentLoader): Promise<void> {
  const accounts = await SeedAccounts.of(services, seed);
  await eachIn('accounts', seed.accounts, (account, name) =>
    eachIn('apps', account?.apps, async (seeded) => {
      await accounts.giveToken(name, seeded);
      await new SeedWriter(services, accounts, contents, seeded, await accounts.admit(name, seeded)).write();
    }),
  );
}

/** Grows a seed in a store apart, so that the real one gets all of it or none. */
export class Seeder {
  private grown: { readonly entries: readonly StoreEntry[]; readonly contents: ContentLoader } | undefined;

  constructor(
    private readonly source: SeedSource,
    private readonly crypto: Crypto,
    private readonly settings: ServiceSettings,
  ) {}

  /** What the store is to hold: the same bytes each time, until one of the seed's files changes. */
  async entries(): Promise<readonly StoreEntry[]> {
    if (this.grown && !(await this.grown.contents.haveChanged())) return this.grown.entries;
    const contents = new ContentLoader('path' in this.source ? dirname(this.source.path) : process.cwd());
    let document: SeedDocument | undefined;
    try {
      document = await this.read(contents);
      const entries = await this.grow(checkSeed(document.values()), contents);
      this.grown = { entries, contents };
      return entries;
    } catch (error) {
      const place = document && error instanceof SeedError ? `${document.describe(error.keys)}: ` : '';
      throw badRequest('Invalid seed', `Cannot use the seed: ${place}${reasonOf(error)}`);
    }
  }

  private async read(contents: ContentLoader): Promise<SeedDocument> {
    if ('seed' in this.source) return SeedDocument.of(this.source.seed);
    await contents.track(this.source.path);
    return SeedDocument.read(this.source.path, this.source.name);
  }

  private async grow(seed: CheckedSeed, contents: ContentLoader): Promise<StoreEntry[]> {
    const { crypto, settings } = this;
    const backend = new MemoryBackend(settings.limits.maxMemoryBytes);
    const store = new Store(backend);
    const services = createServices(
      store,
      crypto,
      createLastingServices(backend, crypto, settings),
      settings,
      secretFor,
    );
    await writeSeed(services, seed, contents).finally(() => services.encrypter.close());
    await services.folderSites.checkNames();
    await services.maintenance.close();
    const entries: StoreEntry[] = [];
    for await (const entry of store.scan()) entries.push(entry);
    return entries;
  }
}
