import { expect, onTestFinished } from 'vitest';
import type { LauncherOptions } from '../../src';
import { type Client, connect, type ConnectOptions } from '../../src/client';
import { startLauncher } from '../support/launcher';

export const APP = { id: 'board', vendor: 'me' };

/** Connects over a real socket. The client's subscriptions stop when the test ends. */
export async function connectAs(url: string, account: string, options: ConnectOptions = {}) {
  const client = await connect({ url, app: APP, ...options, account });
  onTestFinished(() => client.close());
  return client;
}

/** A launcher, with a client for alice and one for bob. */
export async function startClients(options?: LauncherOptions) {
  const network = await startLauncher(options);
  const alice = await connectAs(network.url, 'alice');
  const bob = await connectAs(network.url, 'bob');
  /** The requests since the last call. */
  function takeRequests() {
    const requests = network.launcher.requests().map(({ method, path }) => `${method} ${path}`);
    network.launcher.clearRequests();
    return requests;
  }
  takeRequests();
  return { ...network, alice, bob, takeRequests };
}

export const keyOf = (client: Client) => client.identity.signKey;

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000, interval: 10 });

export const failsWith = (call: Promise<unknown>, status: number, errorCode: number, detail = /\S/) =>
  expect(call).rejects.toMatchObject({ name: 'ClientError', status, errorCode, detail: expect.stringMatching(detail) });
