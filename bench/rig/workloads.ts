import { createHash, randomUUID } from 'node:crypto';
import { call, type Endpoint, handle, KIB } from './client';
import type { Load } from './wrk';

/** Gives the load of one round. Rounds that create records must each use names of their own. */
export type Workload = () => Load;

export const floorRead =
  (url: string): Workload =>
  () => ({ url, headers: {}, path: '/health' });

export async function handleRead(launcher: Endpoint): Promise<Workload> {
  const name = createHash('sha256').update(randomUUID()).digest('base64');
  const draft = await handle(launcher, 'POST', '/structured-data', { name, data: KIB.toString('base64') });
  await call(launcher, 'PUT', `/structured-data/${draft}`);
  return () => ({ ...launcher, path: `/structured-data/${draft}` });
}

export async function v1Read(launcher: Endpoint): Promise<Workload> {
  const path = `/v1/structured-data/${randomUUID()}`;
  await call(launcher, 'PUT', path, KIB);
  return () => ({ ...launcher, path });
}

export const v1Create =
  (launcher: Endpoint): Workload =>
  () => ({ ...launcher, method: 'PUT', path: `/v1/structured-data/${randomUUID()}-#`, body: String(KIB), vary: 'n' });

/** dynalite wants a signature header of the right form, and checks nothing in it. */
const dynamo = (url: string, operation: string): Endpoint => ({
  url,
  headers: {
    'Content-Type': 'application/x-amz-json-1.0',
    'X-Amz-Target': `DynamoDB_20120810.${operation}`,
    'X-Amz-Date': '20160101T000000Z',
    Authorization: 'AWS4-HMAC-SHA256 Credential=a, SignedHeaders=b, Signature=c',
  },
});

export async function dynaliteWorkloads(url: string): Promise<Record<'getItem' | 'putItem', Workload>> {
  const TableName = 'bench';
  const item = (id: string): object => ({ TableName, Item: { id: { S: id }, data: { S: String(KIB) } } });
  await call(dynamo(url, 'CreateTable'), 'POST', '/', {
    TableName,
    AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
    KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
    BillingMode: 'PAY_PER_REQUEST',
  });
  await call(dynamo(url, 'PutItem'), 'POST', '/', item('read'));
  const post = (operation: string, body: object): Load => ({
    ...dynamo(url, operation),
    method: 'POST',
    path: '/',
    body: JSON.stringify(body),
  });
  return {
    getItem: () => post('GetItem', { TableName, Key: { id: { S: 'read' } } }),
    putItem: () => ({ ...post('PutItem', item(`${randomUUID()}-#`)), vary: 'n' }),
  };
}
