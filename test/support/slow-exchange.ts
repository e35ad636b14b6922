import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { Launcher } from '../../src';
import { Client } from '../rig/client';
import { findLeaks } from '../soak/rig/audit';
import { snapshotOf } from './admin';

export const MiB = 1024 * 1024;

const LONG_TIMEOUT = { timeout: 30_000 };

/** Sends all of `body` but its last byte, and comes back once the launcher has stored some of it. */
export async function beginUpload(
  launcher: Launcher,
  url: string,
  token: string | undefined,
  body: Buffer,
  method = 'POST',
) {
  const before = (await snapshotOf(launcher)).length;
  const headers = { authorization: `Bearer ${token}`, 'content-length': body.length };
  const sent = request(url, { method, agent: false, headers }).on('error', () => undefined);
  onTestFinished(() => void sent.destroy());
  sent.write(body.subarray(0, -1));
  await expect.poll(async () => (await snapshotOf(launcher)).length, LONG_TIMEOUT).toBeGreaterThan(before + MiB);
  return {
    abort: () => void sent.destroy(),
    async finish() {
      const [reply] = (await once(sent.end(body.subarray(-1)), 'response')) as [IncomingMessage];
      return { status: reply.statusCode, text: String(await buffer(reply)) };
    },
  };
}

/** A reply whose head has arrived, and whose body waits to be read. */
export function beginDownload(url: string, token: string | undefined) {
  const client = new Client(url).withToken(token);
  onTestFinished(() => client.hangUp());
  return client.stream(new URL(url).pathname);
}

/** Waits until the store holds nothing unneeded, and less than `bytes` in all. */
export async function expectFreed(launcher: Launcher, bytes = MiB / 4) {
  await expect.poll(async () => findLeaks(await snapshotOf(launcher)), LONG_TIMEOUT).toEqual([]);
  await expect.poll(async () => (await snapshotOf(launcher)).length, LONG_TIMEOUT).toBeLessThan(bytes);
}
