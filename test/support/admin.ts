import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import type { Launcher } from '../../src';
import type { Client } from './launcher';

export const NOTES_APP = { name: 'Notes', id: 'notes', vendor: 'Example', version: '1.2.0' };

/** Sends `POST /auth`, and comes back once the request waits for a decision. */
export async function askAndWait(launcher: Launcher, client: Client, headers = {}, app = NOTES_APP) {
  const before = launcher.authRequests().length;
  const sent = client
    .post('/auth')
    .set(headers)
    .send({ app, permissions: ['LOW_LEVEL_API'] });
  const reply = sent.then((response) => response);
  // A test may end, and close the launcher, while the request still waits.
  reply.catch(() => undefined);
  await expect.poll(() => launcher.authRequests(), { timeout: 20_000 }).toHaveLength(before + 1);
  return { id: launcher.authRequests()[before]!.id, reply, abort: () => void sent.abort() };
}

export const snapshotOf = (launcher: Launcher) => buffer(launcher.snapshot());

/** All that the admin API could change. */
export async function stateOf(launcher: Launcher) {
  const { approval, currentAccount } = await launcher.status();
  const store = (await snapshotOf(launcher)).toString('base64');
  return { approval, currentAccount, store, faults: launcher.faults(), waiting: launcher.authRequests() };
}
