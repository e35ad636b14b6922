import { get, type IncomingMessage, request } from 'node:http';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { watchPath } from '../rig/client';

export interface WatchEvent {
  url: string;
  state: string;
  version: number | string | null;
  revision: string | null;
}

/** Opens a stream, and reads nothing of it. */
export async function openWatch(base: string, ...urls: string[]) {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(base + watchPath(...urls), { agent: false }, resolve).on('error', reject);
  });
  onTestFinished(() => void response.destroy());
  return response;
}

/** Opens a stream with `POST`, which takes a token and more URLs. */
export async function postWatch(base: string, token: string | undefined, urls: string[]) {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    request(`${base}/v1/watch`, { method: 'POST', agent: false, headers }, resolve)
      .on('error', reject)
      .end(JSON.stringify({ urls }));
  });
  onTestFinished(() => void response.destroy());
  const stream = eventsOf(response);
  expect(response.statusCode).toBe(200);
  await stream.reaches({ url: urls.at(-1) });
  return stream;
}

export function eventsOf(response: IncomingMessage) {
  const events: WatchEvent[] = [];
  const lines = createInterface(response).on('error', () => undefined);
  lines.on('line', (line) => line.startsWith('data: ') && events.push(JSON.parse(line.slice('data: '.length))));
  /** Waits until the latest event is like this one, and gives it. */
  async function reaches(expected: Partial<WatchEvent> | Record<string, unknown>) {
    await expect.poll(() => events.at(-1), { timeout: 20_000, interval: 5 }).toMatchObject(expected);
    return events.at(-1)!;
  }
  /** Makes a change, and returns the event that reports it. */
  async function after(change: () => PromiseLike<unknown>) {
    const { revision } = events.at(-1)!;
    await change();
    return reaches({ revision: expect.toSatisfy((next) => next !== revision) });
  }
  return { response, events, reaches, after };
}

/** A stream whose first events have arrived. */
export async function watch(base: string, ...urls: string[]) {
  const stream = eventsOf(await openWatch(base, ...urls));
  expect(stream.response.statusCode).toBe(200);
  await stream.reaches({ url: urls.at(-1) });
  return stream;
}
