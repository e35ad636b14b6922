import { dirname } from 'node:path';
import { sha256 } from '../core/crypto/hash';
import type { Crypto } from '../core/crypto/nacl';
import { badRequest, reasonOf } from '../core/errors';
import type { ReportProgress } from '../core/logger';
import { createLastingServices, createServices, type Services, type ServiceSettings } from '../services';
import { MemoryBackend } from '../store/backends/memory';
import type { StoreEntry } from '../store/kv/backend';
import { Store } from '../store/kv/store';
import { ContentLoader } from './content-loader';
import { SeedDocument } from './document';
import type { CheckedSeed } from './schema';
import { SeedAccounts } from './seed-accounts';
import { eachIn, SeedError, SourceError } from './seed-error';
import { SeedWriter } from './seed-writer';

/** Either a seed file, with its absolute path and the name that the user typed, or a seed object. */
export type SeedSource = { readonly path: string; readonly name: string } | { readonly seed: object };

/** Users hard-code the resulting public keys in their tests, so this derivation must never change. */
const secretFor = (purpose: string): Buffer => sha256(`safe-launcher seed\0${purpose}`);

async function writeSeed(
  services: Services,
  seed: CheckedSeed,
  contents: ContentLoader,
  report: ReportProgress,
): Promise<void> {
  let written = 0;
  const onWritten = (): void => report(`${++written} records and files`);
  const accounts = await SeedAccounts.of(services, seed);
  await eachIn('accounts', seed.accounts, (account, name) =>
    eachIn('apps', account?.apps, async (seeded) => {
      await accounts.issueToken(name, seeded);
      await new SeedWriter(services, accounts, contents, seeded, await accounts.openApp(name, seeded)).write(onWritten);
    }),
  );
}

/** Builds a seed's data in a temporary memory store, so that the real store gets all of it or none. */
export class Seeder {
  private cached: { readonly entries: readonly StoreEntry[]; readonly contents: ContentLoader } | undefined;

  constructor(
    private readonly source: SeedSource,
    private readonly crypto: Crypto,
    private readonly settings: ServiceSettings,
  ) {}

  /** Returns the entries to put in the store. They are cached until the seed or a file that it refers to changes. */
  async entries(): Promise<readonly StoreEntry[]> {
    if (this.cached && !(await this.cached.contents.haveChanged())) return this.cached.entries;
    return this.settings.withProgress('Applying the seed', (report) => this.load(report));
  }

  private async load(report: ReportProgress): Promise<readonly StoreEntry[]> {
    const contents = new ContentLoader('path' in this.source ? dirname(this.source.path) : process.cwd());
    let document: SeedDocument | undefined;
    try {
      document = await this.read(contents);
      const entries = await this.build(await document.parse(), contents, report);
      this.cached = { entries, contents };
      return entries;
    } catch (error) {
      const isLocated = error instanceof SeedError || error instanceof SourceError;
      const location = document && isLocated ? `${document.describe(error)}: ` : '';
      throw badRequest('Invalid seed', `Cannot use the seed: ${location}${reasonOf(error)}`);
    }
  }

  private async read(contents: ContentLoader): Promise<SeedDocument> {
    if ('seed' in this.source) return SeedDocument.of(this.source.seed);
    await contents.track(this.source.path);
    return SeedDocument.read(this.source.path, this.source.name);
  }

  private async build(seed: CheckedSeed, contents: ContentLoader, report: ReportProgress): Promise<StoreEntry[]> {
    const { crypto, settings } = this;
    const backend = new MemoryBackend(settings.limits.maxMemoryBytes);
    const store = new Store(backend);
    const lasting = createLastingServices(backend, crypto, settings);
    const services = createServices(store, crypto, lasting, settings, secretFor);
    await writeSeed(services, seed, contents, report).finally(() => services.encrypter.close());
    await services.folderSites.checkNames();
    await services.maintenance.close();
    const entries: StoreEntry[] = [];
    for await (const entry of store.scan()) entries.push(entry);
    return entries;
  }
}
