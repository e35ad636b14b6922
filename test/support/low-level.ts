import { expect } from 'vitest';
import { base64, type Client, handleFrom, nameOf } from './launcher';

/* The usual steps of an app on the handle routes. Each asserts that it succeeded. */

/** The name of the record in a test that needs only one. */
export const NAME = nameOf('record');

export const structuredId = (client: Client, fields: object = {}) =>
  handleFrom(client.post('/data-id/structured-data').send({ name: NAME, ...fields }));

export const appendableId = (client: Client, fields: object = {}) =>
  handleFrom(client.post('/data-id/appendable-data').send({ name: NAME, ...fields }));

export const cipherOf = (client: Client, type: string) => handleFrom(client.get(`/cipher-opts/${type}`));

export const signKeyOf = (client: Client) => handleFrom(client.get('/sign-key'));

export async function bytesAt(client: Client, path: string): Promise<Buffer> {
  const { body } = await client.get(path).expect(200).expect('Content-Type', 'application/octet-stream');
  return body;
}

export const textAt = async (client: Client, path: string) => String(await bytesAt(client, path));

export const structuredDraft = (client: Client, content: string | Buffer, fields: object = {}) =>
  handleFrom(client.post('/structured-data').send({ name: NAME, data: base64(content), ...fields }));

export async function savedStructured(client: Client, content: string | Buffer, fields: object = {}) {
  const draft = await structuredDraft(client, content, fields);
  await client.put(`/structured-data/${draft}`).expect(200, 'OK');
  return draft;
}

export async function setContent(client: Client, draft: number, content: string | Buffer, fields: object = {}) {
  await client
    .patch(`/structured-data/${draft}`)
    .send({ data: base64(content), ...fields })
    .expect(200, 'OK');
}

export const fetchStructured = async (client: Client, fields: object = {}) =>
  handleFrom(client.get(`/structured-data/handle/${await structuredId(client, fields)}`));

export const appendableDraft = (client: Client, fields: object = {}) =>
  handleFrom(client.post('/appendable-data').send({ name: NAME, ...fields }));

export async function savedAppendable(client: Client, fields: object = {}) {
  const draft = await appendableDraft(client, fields);
  await client.put(`/appendable-data/${draft}`).expect(200, 'OK');
  return draft;
}

export const fetchAppendable = async (client: Client, fields: object = {}) =>
  handleFrom(client.get(`/appendable-data/handle/${await appendableId(client, fields)}`));

/** A handle of the app's own box key, which only a private appendable record shows. */
export const encryptKeyOf = async (client: Client) =>
  handleFrom(client.get(`/appendable-data/encrypt-key/${await appendableDraft(client, { isPrivate: true })}`));

export async function writerWith(client: Client, ...pieces: (string | Buffer)[]) {
  const writer = await handleFrom(client.get('/immutable-data/writer'));
  for (const piece of pieces) await client.post(`/immutable-data/${writer}`).send(Buffer.from(piece)).expect(200, 'OK');
  return writer;
}

export const closeWriter = (client: Client, writer: number, cipher: number | string = 'undefined') =>
  handleFrom(client.put(`/immutable-data/${writer}/${cipher}`));

export const readerOf = (client: Client, dataId: number) => handleFrom(client.get(`/immutable-data/reader/${dataId}`));

/** All that a writer holds, read back through the store. */
export const writtenTo = async (client: Client, writer: number) =>
  bytesAt(client, `/immutable-data/${await readerOf(client, await closeWriter(client, writer))}`);

/** Gives `to` a handle of the data id that `from` holds, as two apps would pass one on. */
export const passDataId = async (from: Client, dataId: number, to: Client) =>
  handleFrom(to.post('/data-id').send(await bytesAt(from, `/data-id/${dataId}`)));

/** The same for the main key of `from`'s account. */
export const passSignKey = async (from: Client, to: Client) =>
  handleFrom(
    to.post('/sign-key/deserialise').send(await bytesAt(from, `/sign-key/serialise/${await signKeyOf(from)}`)),
  );

/** `toEqual` walks a buffer byte by byte, which takes seconds for megabytes. */
export function expectSameBytes(actual: Buffer, expected: Buffer) {
  expect({ length: actual.length, isSame: actual.equals(expected) }).toEqual({ length: expected.length, isSame: true });
}

export const invalid = (field: string) => `Invalid request. '${field}' not a valid input`;

export const missing = (field: string) => `Invalid request. '${field}' is empty or not present`;
