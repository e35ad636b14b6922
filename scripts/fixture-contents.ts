import tweetnacl from 'tweetnacl';
import * as safe from '../src';

/** Makes a request that must succeed. An object goes as JSON. */
type Client = (line: string, body?: string | object, headers?: Record<string, string>) => Promise<Response>;

export const clientOf =
  (url: string, token: string): Client =>
  async (line, body, headers) => {
    const [method = '', path = ''] = line.split(' ');
    const response = await fetch(url + path, {
      method,
      headers: { Authorization: `Bearer ${token}`, Namespace: 'fixtures', ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : (body ?? null),
    });
    if (!response.ok) throw new Error(`${line} gave ${response.status}: ${await response.text()}`);
    return response;
  };

const jsonOf = async <T>(reply: Promise<Response>): Promise<T> => (await (await reply).json()) as T;
const bytesOf = async (reply: Promise<Response>): Promise<Buffer> => Buffer.from(await (await reply).arrayBuffer());
const handleOf = async (reply: Promise<Response>): Promise<number> =>
  (await jsonOf<{ handleId: number }>(reply)).handleId;
const keyOf = async (reply: Promise<Response>): Promise<string> =>
  (await jsonOf<{ publicKey: string }>(reply)).publicKey;
const base64 = (bytes: safe.Bytes): string => Buffer.from(bytes).toString('base64');

const CIPHERS = ['PLAIN', 'SYMMETRIC', 'ASYMMETRIC'];
const ANY_VERSION = { 'If-Match': '*' };

async function fetchHandle(app: Client, family: string, name: string): Promise<number> {
  const dataId = await handleOf(app(`POST /data-id/${family}`, { name: base64(safe.addressOf('fixtures', name)) }));
  return handleOf(app(`GET /${family}/handle/${dataId}`));
}

async function storeStructured(alice: Client, keptSignKey: string): Promise<void> {
  for (const typeTag of [500, 501, 15_000]) {
    for (const Encryption of CIPHERS) {
      await alice(`PUT /v1/structured-data/${Encryption}?typeTag=${typeTag}`, `${typeTag} ${Encryption}`, {
        Encryption,
      });
    }
  }
  await alice('PUT /v1/structured-data/history?typeTag=501', 'data version 0');
  for (const [index, Encryption] of CIPHERS.entries()) {
    const content = `data version ${index + 1}`;
    await alice('PUT /v1/structured-data/history?typeTag=501', content, { ...ANY_VERSION, Encryption });
  }
  await alice('PUT /v1/structured-data/chunked', 'large'.repeat(13_108), { Encryption: 'SYMMETRIC' });
  await alice('GET /v1/structured-data/chunked/record');
  await alice('PUT /v1/structured-data/chunked?typeTag=501', 'older'.repeat(13_108));
  for (const content of ['newer', 'newest'])
    await alice('PUT /v1/structured-data/chunked?typeTag=501', content, ANY_VERSION);
  for (const name of ['deleted', 'unclaimed', 'transferred']) await alice(`PUT /v1/structured-data/${name}`, name);
  await alice('DELETE /v1/structured-data/deleted', undefined, ANY_VERSION);
  await alice(`DELETE /structured-data/unclaim/${await fetchHandle(alice, 'structured-data', 'unclaimed')}`);
  const transferred = await fetchHandle(alice, 'structured-data', 'transferred');
  await alice(`PUT /structured-data/owners/${transferred}`, [keptSignKey]);
  await alice(`POST /structured-data/${transferred}`);
}

async function storeAppendable(alice: Client, bob: Client, keptBoxKey: string): Promise<void> {
  const { signKey } = await jsonOf<{ signKey: string }>(bob('GET /v1/identity'));
  await alice('PUT /v1/appendable-data/list', { filterType: 'WhiteList', filterKeys: [signKey] });
  await alice('PUT /v1/appendable-data/list', { isPrivate: true, encryptKey: keptBoxKey });
  for (const list of ['list', 'list?private=true']) {
    for (const item of ['first', 'second', 'third']) await bob(`POST /v1/appendable-data/${list}`, item);
  }
  await alice('DELETE /v1/appendable-data/list/1', undefined, ANY_VERSION);
}

async function storeMutable(alice: Client): Promise<void> {
  const record = await jsonOf<safe.MutableAddress>(alice('PUT /v1/mutable-data/map'));
  for (const key of ['plain', 'deleted']) await alice(`PUT /v1/mutable-data/map/entries/${key}`, key);
  await alice('DELETE /v1/mutable-data/map/entries/deleted', undefined, ANY_VERSION);
  await alice('PUT /v1/mutable-data/map/permissions/anyone', { allow: ['insert'], deny: ['delete'] }, ANY_VERSION);

  const { publicKey, secretKey } = safe.createSignKeyPair();
  const entry = { key: 'signed', content: base64('signed'), version: 0, signKeys: [base64(publicKey)] };
  const signature = tweetnacl.sign.detached(safe.mutableEntrySigningBytes(record, entry), secretKey);
  const signatures = [{ publicKey: base64(publicKey), signature: base64(signature) }];
  await alice('PATCH /v1/mutable-data/map/entries', { actions: [{ action: 'insert', ...entry, signatures }] });
  await alice('PUT /v1/mutable-data/unsigned', { signedEntries: false });
}

async function storeFiles(alice: Client): Promise<void> {
  await alice('POST /nfs/directory/app/site', { metadata: 'a directory' });
  await alice('POST /nfs/file/app/site/index.html', '<h1>Hello</h1>', { Metadata: 'a file' });
  await alice('POST /nfs/file/drive/caf%C3%A9.txt', 'on the drive');
  const copy = { srcRootPath: 'drive', srcPath: 'café.txt', destRootPath: 'app', destPath: '/', action: 'copy' };
  await alice('POST /nfs/movefile', copy);
  await alice('POST /dns', { longName: 'fixture', serviceName: 'www', serviceHomeDirPath: '/site', rootPath: 'app' });
}

/** Each serialised form that a route gives. The drafts carry a transfer to `heir`, signed and ready to save. */
async function collectForms(alice: Client, heir: string): Promise<Record<string, Buffer>> {
  const writer = await handleOf(alice('GET /immutable-data/writer'));
  await alice(`POST /immutable-data/${writer}`, 'immutable');
  const cipher = await handleOf(alice('GET /cipher-opts/SYMMETRIC'));
  const dataId = await handleOf(alice(`PUT /immutable-data/${writer}/${cipher}`));
  const forms: Record<string, Buffer> = {
    'data-id': await bytesOf(alice(`GET /data-id/${dataId}`)),
    'sign-key': await bytesOf(alice(`GET /sign-key/serialise/${await handleOf(alice('GET /sign-key'))}`)),
  };
  for (const [kind, name] of Object.entries({ structured: 'PLAIN', appendable: 'list' })) {
    const handle = await fetchHandle(alice, `${kind}-data`, name);
    forms[`${kind}-record`] = await bytesOf(alice(`GET /${kind}-data/serialise/${handle}`));
    await alice(`PUT /${kind}-data/owners/${handle}`, [heir]);
    await alice(`POST /${kind}-data/signatures/${handle}`);
    forms[`${kind}-draft`] = await bytesOf(alice(`GET /${kind}-data/serialise/${handle}`));
  }
  return forms;
}

interface Filled {
  readonly keptSignKey: string;
  readonly forms: Record<string, Buffer>;
}

/** Stores one of each kind of thing that a store can hold. `test/formats.test.ts` reads it all back. */
export async function fillStore(alice: Client, bob: Client): Promise<Filled> {
  const keptSignKey = await keyOf(alice('POST /sign-key'));
  await storeStructured(alice, keptSignKey);
  await storeAppendable(alice, bob, await keyOf(alice('POST /appendable-data/encrypt-key')));
  await storeMutable(alice);
  await storeFiles(alice);
  return { keptSignKey, forms: await collectForms(alice, keptSignKey) };
}
