import { addressOf, type Client } from '../../rig/client';

/** The name of each record, file, directory, entry, long name and service that `createSampleData` makes. */
export const NAME = 'thing';

/** Fills an empty store with one thing of every kind. */
export async function createSampleData(client: Client): Promise<void> {
  const body = 'some content';
  await client.must('PUT', `/v1/structured-data/${NAME}`, { body });
  await client.must('PUT', `/v1/structured-data/${NAME}?typeTag=501`, { body });
  await client.must('PUT', `/v1/appendable-data/${NAME}`);
  await client.must('POST', `/v1/appendable-data/${NAME}`, { body });
  await client.must('PUT', `/v1/mutable-data/${NAME}`);
  await client.must('PUT', `/v1/mutable-data/${NAME}/entries/${NAME}`, { body });
  await client.must('POST', `/nfs/directory/app/${NAME}`);
  await client.must('POST', `/nfs/directory/app/${NAME}/inner`);
  await client.must('POST', `/nfs/file/app/${NAME}/${NAME}`, { body });
  const json = { longName: NAME, serviceName: NAME, rootPath: 'app', serviceHomeDirPath: NAME };
  await client.must('POST', '/dns', { json });
}

/** Opens a handle of every kind on the sample data. */
export async function openHandles(client: Client) {
  const json = { name: addressOf(NAME) };
  const dataId = await client.handle('POST', '/data-id/structured-data', { json });
  const appendableId = await client.handle('POST', '/data-id/appendable-data', { json });
  const cipher = await client.handle('GET', '/cipher-opts/SYMMETRIC');
  const writer = await client.handle('GET', '/immutable-data/writer');
  await client.must('POST', `/immutable-data/${writer}`, { body: 'some content' });
  const immutableId = await client.handle('PUT', `/immutable-data/${writer}/${cipher}`);
  return {
    dataId,
    appendableId,
    immutableId,
    cipher,
    writer,
    reader: await client.handle('GET', `/immutable-data/reader/${immutableId}`),
    structured: await client.handle('GET', `/structured-data/handle/${dataId}`),
    appendable: await client.handle('GET', `/appendable-data/handle/${appendableId}`),
    signKey: await client.handle('GET', '/sign-key'),
    encryptKey: await client.handle('POST', '/appendable-data/encrypt-key'),
  };
}

export type OpenHandles = Awaited<ReturnType<typeof openHandles>>;
