import { randomBytes, randomUUID } from 'node:crypto';
import { createSignKeyPair, createStructuredData, sign, toRecordJson } from '../../src';
import { addressOf, type Client } from '../../test/rig/client';
import type { Load } from './wrk';

export const KIB = Buffer.alloc(1024, 'x');

/** Gives the load of one round. Rounds that create records must each use names of their own. */
export type Workload = () => Load;

export const floorRead =
  (client: Client): Workload =>
  () => ({ client, path: '/health' });

export async function handleRead(client: Client): Promise<Workload> {
  const json = { name: addressOf(randomUUID()), data: KIB.toString('base64') };
  const path = `/structured-data/${await client.handle('POST', '/structured-data', { json })}`;
  await client.must('PUT', path);
  return () => ({ client, path });
}

export async function v1Read(client: Client): Promise<Workload> {
  const path = `/v1/structured-data/${randomUUID()}`;
  await client.must('PUT', path, { body: KIB });
  return () => ({ client, path });
}

const BATCH = 100;

export async function v1ReadMany(client: Client): Promise<Workload> {
  const urls = Array.from({ length: BATCH }, () => `/v1/structured-data/${randomUUID()}`);
  for (const url of urls) await client.must('PUT', url, { body: KIB });
  return () => ({ client, method: 'POST', path: '/v1/read', body: JSON.stringify({ urls }) });
}

export const v1Create =
  (client: Client): Workload =>
  () => ({ client, method: 'PUT', path: `/v1/structured-data/${randomUUID()}-#`, body: String(KIB), vary: 'n' });

/** More records than one round can use, because a round that ran out of them would get errors. */
const SIGNED_PER_ROUND = 60_000;

/** Records that are signed here before the round, so the launcher must verify each in full. */
export const v1Submit =
  (client: Client): Workload =>
  () => {
    const keys = createSignKeyPair();
    const requests = Array.from({ length: SIGNED_PER_ROUND }, () => {
      const name = randomBytes(32);
      const record = sign(createStructuredData({ name, owners: [keys.publicKey], content: KIB }), keys);
      return {
        path: `/v1/structured-data/${name.toString('hex')}/record?namespace=RAW`,
        body: JSON.stringify(toRecordJson(record)),
      };
    });
    return { client, method: 'PUT', path: '', requests };
  };

/** dynalite wants a signature header of the right form, and checks nothing in it. */
const dynamoHeaders = (operation: string): Record<string, string> => ({
  'Content-Type': 'application/x-amz-json-1.0',
  'X-Amz-Target': `DynamoDB_20120810.${operation}`,
  'X-Amz-Date': '20160101T000000Z',
  Authorization: 'AWS4-HMAC-SHA256 Credential=a, SignedHeaders=b, Signature=c',
});

export async function dynaliteWorkloads(
  client: Client,
): Promise<Record<'getItem' | 'batchGetItem' | 'putItem', Workload>> {
  const TableName = 'bench';
  const item = (id: string): object => ({ TableName, Item: { id: { S: id }, data: { S: String(KIB) } } });
  const table = {
    TableName,
    AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
    KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
    BillingMode: 'PAY_PER_REQUEST',
  };
  await client.must('POST', '/', { headers: dynamoHeaders('CreateTable'), json: table });
  const ids = Array.from({ length: BATCH }, () => randomUUID());
  for (const id of ['read', ...ids])
    await client.must('POST', '/', { headers: dynamoHeaders('PutItem'), json: item(id) });
  const post = (operation: string, body: object): Load => ({
    client,
    headers: dynamoHeaders(operation),
    method: 'POST',
    path: '/',
    body: JSON.stringify(body),
  });
  return {
    getItem: () => post('GetItem', { TableName, Key: { id: { S: 'read' } } }),
    batchGetItem: () =>
      post('BatchGetItem', { RequestItems: { [TableName]: { Keys: ids.map((id) => ({ id: { S: id } })) } } }),
    putItem: () => ({ ...post('PutItem', item(`${randomUUID()}-#`)), vary: 'n' }),
  };
}
