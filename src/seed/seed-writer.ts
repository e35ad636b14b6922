import { cipherFor } from '../core/crypto/cipher';
import { appendableId } from '../core/data-id';
import { isPublicName, PUBLIC_NAME_RULE } from '../core/host-names';
import type { App } from '../core/identity';
import { parsePath, type Root } from '../core/path';
import type { Filter } from '../core/records/appendable';
import { UNVERSIONED_TAG } from '../core/records/structured';
import { addressOfName, parseU64 } from '../core/spelling';
import type { Services, Writer } from '../services';
import { uploadOf, wholeOf } from '../services/data/uploads';
import { type ContentLoader, expandShorthand } from './content-loader';
import type { SeededApp, SeededAppendable, SeededContent, SeededFile, SeededMutable, SeededStructured } from './schema';
import type { SeedAccounts } from './seed-accounts';
import { at, eachIn, SeedError } from './seed-error';

function checkPublicName(name: string): void {
  if (!isPublicName(name)) throw new Error(`A name must ${PUBLIC_NAME_RULE}.`);
}

function typeTagOf({ typeTag }: Pick<SeededMutable, 'typeTag'>): bigint {
  const tag = parseU64(typeTag ?? UNVERSIONED_TAG);
  if (tag === undefined) throw new SeedError(['typeTag'], 'typeTag must be an unsigned 64-bit integer.');
  return tag;
}

/** Writes one seeded app's data through the ordinary services, so the same rules apply as to the app's own writes. */
export class SeedWriter {
  constructor(
    private readonly services: Services,
    private readonly accounts: SeedAccounts,
    private readonly contents: ContentLoader,
    private readonly seeded: SeededApp,
    private readonly app: App,
  ) {}

  async write(onWritten: () => void): Promise<void> {
    const { structured, appendable, mutable, files, drive, publicNames } = this.seeded;
    await eachIn('structured', structured, (record, name) =>
      this.structured(name, expandShorthand(record)).then(onWritten),
    );
    await eachIn('appendable', appendable, (record, name) => this.appendable(name, record ?? {}).then(onWritten));
    await eachIn('mutable', mutable, (record, name) => this.mutable(name, record ?? {}).then(onWritten));
    await eachIn('files', files, (file, path) => this.file('app', path, file).then(onWritten));
    await eachIn('drive', drive, (file, path) => this.file('drive', path, file).then(onWritten));
    await eachIn('publicNames', publicNames, (homes, name) => this.publicName(name, homes));
  }

  private async structured(name: string, record: SeededStructured): Promise<void> {
    const { writer, address } = this.naming(name, record);
    const id = { kind: 'structured', name: address, typeTag: typeTagOf(record) } as const;
    const owners = await this.accounts.keysOf('owners', record.owners);
    const cipher = cipherFor(record.encryption, writer.boxKey.publicKey);
    await this.services.structured.claim(writer, { id, bytes: await this.bytesOf(record), cipher, owners });
  }

  private async appendable(name: string, record: SeededAppendable): Promise<void> {
    const { appendable, records } = this.services;
    const { writer, address } = this.naming(name, record);
    const isPrivate = record.private ?? false;
    const owners = await this.accounts.keysOf('owners', record.owners);
    const filter = await this.filterOf(record);
    await records.saveFirst(writer, appendable.newDraft(writer, { name: address, isPrivate, filter, owners }));
    await eachIn('items', record.items, async (item) => {
      const { by = writer.account.name } = expandShorthand(item);
      const author = await at(['by'], () => this.accounts.openApp(by, this.seeded));
      await appendable.post(author, appendableId(address, isPrivate), uploadOf(this.contents.of(item)));
    });
  }

  private async filterOf({ allow, deny }: SeededAppendable): Promise<Filter> {
    if (allow && deny) throw new SeedError(['deny'], 'A list has one filter: give allow or deny.');
    const keys = (await this.accounts.keysOf('allow', allow)) ?? (await this.accounts.keysOf('deny', deny)) ?? [];
    return { type: allow ? 'WhiteList' : 'BlackList', keys };
  }

  private async mutable(name: string, record: SeededMutable): Promise<void> {
    const { mutable } = this.services;
    const { writer, address } = this.naming(name, record);
    const id = { kind: 'mutable', name: address, typeTag: typeTagOf(record) } as const;
    await mutable.create(writer, id, true);
    await eachIn('entries', record.entries, async (content, key) =>
      mutable.writeEntry(writer, id, key, await this.bytesOf(content), undefined),
    );
    await eachIn('permissions', record.permissions, async ({ allow = [], deny = [] }, account) => {
      const app = account === 'anyone' ? undefined : await this.accounts.openApp(account, this.seeded);
      const user = app?.signKey.publicKey ?? 'anyone';
      await mutable.setPermissions(writer, id, user, { allow, deny }, '*');
    });
  }

  private async file(root: Root, given: string, file: SeededFile): Promise<void> {
    const { files, limits } = this.services;
    const path = parsePath(given, 'The path', limits);
    if (path.length === 0 || given.endsWith('/')) throw new Error("The path must end in a file's name.");
    for (let depth = 1; depth < path.length; depth++) {
      await files.ensureDirectory(this.app, { root, path: path.slice(0, depth) });
    }
    const { metadata = '' } = expandShorthand(file);
    await files.createFile(this.app, { root, path }, metadata, uploadOf(this.contents.of(file)));
  }

  private async publicName(longName: string, homes: Readonly<Record<string, string>>): Promise<void> {
    const { names, limits } = this.services;
    checkPublicName(longName);
    await names.register(this.app, longName);
    for (const [name, directory] of Object.entries(homes)) {
      await at([name], () => {
        checkPublicName(name);
        const path = parsePath(directory, 'The directory', limits);
        return names.addService(this.app, longName, { name, home: { root: 'app', path } });
      });
    }
  }

  private naming(name: string, { namespace = this.app.info.id }): { writer: Writer; address: Buffer } {
    if (name === '') throw new Error('A record needs a name.');
    return { writer: { ...this.app, naming: { name, namespace } }, address: addressOfName(namespace, name) };
  }

  private bytesOf(content: SeededContent): Promise<Buffer> {
    return wholeOf(uploadOf(this.contents.of(content)), this.services.limits);
  }
}
