import type { LauncherOptions } from '../../src';
import { base64, type Client } from './launcher';
import { startWithParties } from './parties';

export const BOARD = '/v1/mutable-data/board';

export const entryUrl = (key: string) => `${BOARD}/entries/${encodeURIComponent(key)}`;

export const batch = (client: Client, ...actions: object[]) => client.patch(`${BOARD}/entries`).send({ actions });

export const insert = (key: string, content: string | Buffer = key) =>
  ({ action: 'insert', key, content: base64(content), version: 0 }) as const;

export const update = (key: string, content: string, version: number) =>
  ({ action: 'update', key, content: base64(content), version }) as const;

export const remove = (key: string, version: number) => ({ action: 'delete', key, version }) as const;

export const permit = (client: Client, user: string, rule: object, version = '*') =>
  client.put(`${BOARD}/permissions/${user}`).set('If-Match', version).send(rule);

/** A launcher with an empty mutable record of alice's, and a way to read all of it without a token. */
export async function startWithBoard(options?: LauncherOptions) {
  const network = await startWithParties(options);
  const location = (await network.alice.put(BOARD).expect(201)).get('Location')!;
  return { ...network, board: async () => (await network.anonymous.get(location).expect(200)).body };
}
