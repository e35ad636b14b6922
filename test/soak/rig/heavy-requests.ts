import * as safe from '../../../src';
import { loadCrypto } from '../../../src/config/crypto';
import { LIMITS } from '../../../src/core/limits';
import { addressOf, type Client, type RequestOptions } from '../../rig/client';
import { inParallel, MiB } from './scenario';

/** Sends a request that must get this status, and records under `family` how long it delayed other requests. */
export type Measure = (
  family: string,
  status: number,
  method: string,
  path: string,
  requestOptions?: RequestOptions,
) => Promise<void>;

/** Makes what its requests need, and sends them. `scale` is 1 at the limits, and less for a quick run. */
type Family = (client: Client, measure: Measure, scale: number) => Promise<void>;

const BODY = LIMITS.maxBodyBytes.byDefault;
const CONTENT = LIMITS.maxContentBytes.byDefault;
const NAME = addressOf('heavy');

const times = <T>(count: number, make: (n: number) => T): T[] =>
  Array.from({ length: Math.ceil(count) }, (_, n) => make(n));

const repeated = (unit: string, bytes: number): string => unit.repeat((bytes - 200) / Buffer.byteLength(unit));

const json: Family = async (client, measure, scale) => {
  const long = Math.max(2 * BODY, 4 * CONTENT * scale);
  const short = BODY * scale;
  const send = (status: number, path: string, body: string | Buffer): Promise<void> =>
    measure('json', status, 'POST', path, { body: Buffer.from(body) });
  const withData = (data: string): string => `{"name":"${NAME}","data":${data}}`;
  await send(413, '/structured-data', `[${repeated('{},', long)}{}]`);
  await send(413, '/structured-data', `[${repeated('"",', long)}""]`);
  await send(413, '/structured-data', repeated(' ', long));
  await send(200, '/structured-data', withData(`{"type":"Buffer","data":[${repeated('255,', long)}255]}`));
  await send(200, '/structured-data', withData(`"${repeated('AAAA', long / 3)}"`));
  await send(200, '/structured-data', withData(`"${repeated('A\\nA\\nA\\nA\\n', long)}"`));
  await send(200, '/structured-data', `{"name":"${NAME}","ignored":"${repeated('é€', long)}"}`);
  await send(200, '/structured-data', Buffer.from(`\ufeff${withData(`"${repeated('AAAA', long / 3)}"`)}`, 'utf16le'));
  const keys = (count: number): string => `{${times(count, (n) => `"key ${n}":0`).join()}}`;
  for (const body of [`[${repeated('{},', BODY)}{}]`, repeated('[', BODY), keys(140_000)]) {
    await send(413, '/data-id/structured-data', body);
  }
  const nested = '['.repeat(99_000) + ']'.repeat(99_000);
  for (const body of [
    keys(99_000),
    nested,
    `[${repeated('1,', short)}`,
    `[${repeated('"",', short)}`,
    `"${repeated('\\n', short)}`,
  ]) {
    await send(400, '/data-id/structured-data', body);
  }
  const draft = await client.handle('POST', '/appendable-data', { json: { name: NAME } });
  await measure('json', 400, 'PUT', `/appendable-data/filter/${draft}`, { body: `[${repeated('1,', short)}1]` });
};

const drafts: Family = async (client, measure, scale) => {
  const { signKey } = await client.json<{ signKey: string }>('GET', '/v1/identity');
  const own = Buffer.from(signKey, 'base64');
  const name = Buffer.from(NAME, 'base64');
  const strangers = times(32_000 * scale + 65, (n) => Buffer.from(addressOf(`${n}`), 'base64'));
  const signatures = strangers
    .slice(0, 10_800 * scale)
    .map((publicKey) => ({ publicKey, signature: Buffer.alloc(64) }));
  await client.must('PUT', '/v1/structured-data/heavy');
  for (const owners of [strangers.map(() => own), strangers]) {
    const body = safe.serialise({ ...safe.createStructuredData({ name, owners }), signatures });
    await measure('drafts', 200, 'POST', '/structured-data/deserialise', { body });
    const draft = await client.handle('POST', '/structured-data/deserialise', { body });
    await measure('drafts', 400, 'PUT', `/structured-data/${draft}`);
    await measure('drafts', 400, 'POST', `/structured-data/${draft}`);
    await measure('drafts', 400, 'POST', `/structured-data/signatures/${draft}`);
    await measure('drafts', 200, 'GET', `/structured-data/signatures/${draft}`);
  }

  await client.must('PUT', '/v1/appendable-data/heavy');
  const items = times(65_536 * scale, (n) => Buffer.from(`${n}`.padEnd(10)));
  const list = { ...safe.createAppendableData({ name, owners: [own] }), data: items, deletedData: items };
  const draft = await client.handle('POST', '/appendable-data/deserialise', { body: safe.serialise(list) });
  await measure('drafts', 400, 'POST', `/appendable-data/${draft}`);
  await measure('drafts', 200, 'DELETE', `/appendable-data/clear-data/${draft}`);
  const body = safe.serialise({ ...list, deletedData: [], data: times(500_000, () => Buffer.alloc(0)) });
  await measure('drafts', 400, 'POST', '/appendable-data/deserialise', { body });
};

const sealedItems: Family = async (client, measure, scale) => {
  const path = '/v1/appendable-data/sealed?private=true';
  const owner = await client.authorised('another');
  await owner.must('PUT', path);
  await inParallel(498 * scale, 8, () => owner.must('POST', path, { body: 'item' }));
  await inParallel(300 * scale, 8, () => client.must('POST', '/appendable-data/encrypt-key'));
  await measure('sealedItems', 200, 'GET', path);
};

const signatures: Family = async (client, measure, scale) => {
  const { nacl } = loadCrypto();
  const signers = times(64, () => safe.createSignKeyPair());
  const signKeys = signers.map(({ publicKey }) => publicKey.toString('base64'));
  async function fill(name: string, contents: Buffer[]): Promise<void> {
    const record = await client.json<safe.MutableAddress>('PUT', `/v1/mutable-data/${name}`);
    const actions = contents.map((content, n) => {
      const entry = { key: `${n}`, content: content.toString('base64'), version: 0, signKeys };
      const message = safe.mutableEntrySigningBytes(record, entry);
      const signed = signers.map(({ secretKey }, index) => ({
        publicKey: signKeys[index],
        signature: nacl.sign(message, secretKey).toString('base64'),
      }));
      return { action: 'insert', ...entry, signatures: signed };
    });
    await measure('signatures', 200, 'PATCH', `/v1/mutable-data/${name}/entries`, {
      body: JSON.stringify({ actions }),
    });
  }
  for (let n = 0; n < 5 * scale; n++)
    await fill(
      `many-${n}`,
      times(100 * scale, () => Buffer.alloc(0)),
    );
  await fill('long', [Buffer.alloc(Math.ceil(1_000_000 * scale))]);
  await measure('signatures', 200, 'GET', '/_admin/records');
};

/** It runs after `sealedItems` and `signatures`, whose records are the costliest to read. */
const bulkReads: Family = async (client, measure, scale) => {
  const owner = await client.authorised('another');
  await client.must('PUT', '/v1/structured-data/inline', {
    body: Buffer.alloc(64 * 1024),
    headers: { encryption: 'ASYMMETRIC' },
  });
  await client.must('PUT', '/v1/appendable-data/items');
  await inParallel(768 * scale, 8, () =>
    client.must('POST', '/v1/appendable-data/items', { body: Buffer.alloc(64 * 1024) }),
  );
  const paths = ['structured-data/inline', 'appendable-data/items', 'mutable-data/many-0', 'mutable-data/long'];
  const read = (path: string, headers = {}): Promise<void> =>
    measure('bulkReads', 200, 'POST', '/v1/read', {
      json: { urls: times(1000 * scale, () => `/v1/${path}`) },
      headers,
      isBodyWanted: false,
    });
  for (const path of paths) await read(path);
  await read('appendable-data/sealed?private=true', owner.headers);
  await measure('bulkReads', 200, 'GET', '/v1/appendable-data/items?include=content', { isBodyWanted: false });
};

const content: Family = async (client, measure, scale) => {
  const body = Buffer.alloc(Math.ceil(CONTENT * scale), 'content');
  await measure('content', 201, 'PUT', '/v1/structured-data/large', { body, headers: { encryption: 'SYMMETRIC' } });
  await measure('content', 200, 'GET', '/v1/structured-data/large');
  const file = Buffer.alloc(Math.ceil(400 * scale) * MiB, 'a file');
  await measure('content', 200, 'POST', '/nfs/file/app/large', { body: file });
  await measure('content', 200, 'GET', '/nfs/file/app/large', { isBodyWanted: false });
  await measure('content', 200, 'POST', '/nfs/file/app/second', { body: file });
  await measure('content', 200, 'DELETE', '/nfs/file/app/second');
};

const trees: Family = async (client, measure, scale) => {
  const move = (srcPath: string, destPath: string, action: string): RequestOptions => ({
    json: { srcRootPath: 'app', srcPath, destRootPath: 'app', destPath, action },
  });
  const mkdir = (path: string): Promise<unknown> => client.must('POST', `/nfs/directory/app/${path}`);
  await mkdir('0');
  await inParallel(97, 8, (n) => client.must('POST', `/nfs/file/app/0/${n}`, { body: 'a file' }));
  // Each level contains two copies of the level before it.
  const levels = Math.ceil(Math.log2(1000 * scale));
  for (let level = 1; level <= levels; level++) {
    for (const path of [`${level}`, `${level}/copied`, `${level}/moved`]) await mkdir(path);
    await client.must('POST', '/nfs/movedir', move(`${level - 1}`, `${level}/copied`, 'copy'));
    await client.must('POST', '/nfs/movedir', move(`${level - 1}`, `${level}/moved`, 'move'));
  }
  for (const action of ['copy', 'move']) {
    await mkdir(action);
    await measure('trees', 200, 'POST', '/nfs/movedir', move(`${levels}`, action, action));
  }
  await measure('trees', 200, 'DELETE', '/nfs/directory/app/copy');
  await measure('listing', 200, 'GET', '/dns/www/wide', { isBodyWanted: false });
};

const wholeStore: Family = async (client, measure) => {
  await measure('snapshot', 200, 'GET', '/_admin/snapshot', { isBodyWanted: false });
  await measure('load', 200, 'PUT', '/_admin/snapshot', { body: (await client.must('GET', '/_admin/snapshot')).body });
  await measure('reset', 200, 'POST', '/_admin/reset');
};

/** The order matters, because the last works on all that the others have stored. They need a site named `wide`. */
export const HEAVY_REQUESTS = [json, drafts, sealedItems, signatures, bulkReads, content, trees, wholeStore];
