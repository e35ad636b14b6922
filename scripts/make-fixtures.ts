import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createLauncher } from '../src';
import { Decoder, encode } from '../src/core/encoding';
import { MUTABLE, MUTABLE_FORM } from '../src/core/records/mutable';
import { FORMAT_VERSION } from '../src/store/kv/backend';
import { readSnapshot } from '../src/store/kv/snapshot';
import { clientOf, fillStore } from './fixture-contents';

const FOLDER = join(__dirname, '..', 'test', 'fixtures', `format-${FORMAT_VERSION}`);
const NOW = Date.UTC(2016, 11, 21);

/** The two forms that no route gives out. */
async function formsInStore(snapshot: Buffer): Promise<Record<string, Buffer>> {
  const forms: Record<string, Buffer> = {};
  for await (const { key, value } of readSnapshot(Readable.from([snapshot]))) {
    if (key.startsWith('immutable/')) forms['immutable-value'] ??= value;
    const mutable = key.startsWith('record/mutable/') && MUTABLE.read(new Decoder(value));
    if (mutable && mutable.entries.length > 0) forms['mutable-record'] = encode(MUTABLE_FORM.write, mutable);
  }
  return forms;
}

async function writeFixtures(data: string): Promise<void> {
  const launcher = await createLauncher({ data, now: () => NOW });
  try {
    const url = await launcher.listen();
    await launcher.setCurrentAccount('alice');
    const tokens = { alice: await launcher.authorise(), bob: await launcher.authorise({ account: 'bob' }) };
    const { forms, ...keys } = await fillStore(clientOf(url, tokens.alice), clientOf(url, tokens.bob));
    const snapshot = await buffer(launcher.snapshot());

    await mkdir(join(FOLDER, 'forms'), { recursive: true });
    await writeFile(join(FOLDER, 'store.snapshot'), snapshot);
    await writeFile(join(FOLDER, 'manifest.json'), `${JSON.stringify({ now: NOW, tokens, ...keys }, null, 2)}\n`);
    for (const [name, bytes] of Object.entries({ ...forms, ...(await formsInStore(snapshot)) })) {
      await writeFile(join(FOLDER, 'forms', `${name}.bin`), bytes);
    }
  } finally {
    await launcher.close();
  }
  await cp(join(data, 'store.sqlite'), join(FOLDER, 'store.sqlite'));
}

/** Makes the fixtures of the current format version. Those of a released one are evidence, so it overwrites none. */
async function main(): Promise<void> {
  if (existsSync(FOLDER)) {
    console.error(`${FOLDER} exists. If its format is not released yet, remove it first.`);
    process.exitCode = 1;
    return;
  }
  const data = await mkdtemp(join(tmpdir(), 'safe-launcher-fixtures-'));
  await writeFixtures(data).finally(() => rm(data, { recursive: true }));
}

void main();
