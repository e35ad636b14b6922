import { inspect } from 'node:util';
import { Client } from 'pg';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { openBackend } from '../../src/store/backends/open-backend';
import { type Cluster, startCluster, whyNoCluster } from '../rig/postgres-cluster';

/** Gives the tests of a file a cluster of their own, or skips them with the reason. */
export function ownCluster(obstacle?: string, start = () => startCluster({ fsync: 'off' })) {
  const reason = whyNoCluster ?? obstacle;
  const cluster = {} as Cluster;
  beforeAll(async () => {
    if (!reason) Object.assign(cluster, await start());
  });
  beforeEach(({ skip }) => skip(reason !== undefined, reason));
  afterAll(() => (reason ? undefined : cluster.stop()));
  return cluster;
}

/** A backend that closes when the test ends, with the warnings that it has given. */
export async function openStore(databaseUrl: string) {
  const warnings: string[] = [];
  const backend = await openBackend(resolveSettings({ databaseUrl }).store, (message) => warnings.push(message));
  onTestFinished(() => backend.close());
  const put = (key: string, text?: string) =>
    backend.commit({ checks: new Map(), writes: new Map([[key, text === undefined ? text : Buffer.from(text)]]) });
  const keys = async () => (await backend.list('')).map(({ key }) => key);
  return { backend, warnings, put, keys };
}

/**
 * Returns the message with which opening the store fails. It must be one line, and no part of the error may hold a
 * password.
 */
export async function refusalOf(databaseUrl: string, password = 'hunter2') {
  const error = await openStore(databaseUrl).then(
    () => expect.unreachable('The store opened'),
    (failure: unknown) => failure as Error,
  );
  expect(error.message).not.toContain('\n');
  expect(inspect(error, { depth: null })).not.toContain(password);
  return error.message;
}

/** Runs SQL on a connection that stays open until the test ends. */
export async function holdSession(url: string, sql: string) {
  const client = new Client(url).on('error', () => undefined);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(sql);
  return client;
}
