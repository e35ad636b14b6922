import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { flagOf, type LimitName, LIMITS } from '../../src/core/limits';
import {
  addressOf,
  assertRefused,
  AUTH_REQUEST,
  type Client,
  type Reply,
  show,
  succeeded,
  watchPath,
} from '../rig/client';
import { spawnLauncher } from './rig/launchers';
import { type Metrics, inMiB, inParallel, KiB, MiB, type Scenario, until } from './rig/scenario';

/** Goes up to a limit and past it, and throws unless both sides behave. */
type Probe = (client: Client, limit: number, flag: RegExp) => Promise<void>;

/** Content of any size that is never held whole, and of which no two chunks are alike. */
function* pieces(size: number, label: string): Iterable<Buffer> {
  for (let at = 0; at < size; at += MiB) yield Buffer.alloc(Math.min(MiB, size - at), `${label} ${at};`);
}

const refusing =
  (status: number, attempt: (client: Client, amount: number) => Promise<Reply>): Probe =>
  async (client, limit, flag) => {
    const atLimit = await attempt(client, limit);
    assert.ok(succeeded(atLimit), show(atLimit));
    assertRefused(await attempt(client, limit + 1), status, 400, flag);
  };

/**
 * Probes a limit that evicts the least recently used item. `make` returns a function that checks whether its item still
 * exists.
 */
const evicting =
  (make: (client: Client) => Promise<() => Promise<Reply>>, status: number, errorCode: number): Probe =>
  async (client, limit) => {
    const first = await make(client);
    const second = await make(client);
    await inParallel(limit - 2, 8, () => make(client));
    assert.ok(succeeded(await first()));
    await make(client);
    assertRefused(await second(), status, errorCode);
    assert.ok(succeeded(await first()));
  };

const dataIdOf = (maker: (client: Client) => Client) => async (client: Client) => {
  const handle = await maker(client).handle('POST', '/data-id/structured-data', { json: { name: addressOf('any') } });
  return () => client.send('GET', `/data-id/${handle}`);
};

const PROBES: Record<LimitName, Probe> = {
  maxContentBytes: refusing(413, (client, size) =>
    client.send('POST', '/structured-data', {
      json: { name: addressOf('large'), data: Buffer.alloc(size, 'content').toString('base64') },
    }),
  ),
  maxBodyBytes: refusing(413, (client, size) =>
    client.send('POST', '/data-id/structured-data', { body: JSON.stringify({ name: addressOf('any') }).padEnd(size) }),
  ),
  async maxFileBytes(client, limit, flag) {
    const upload = (name: string, size: number): Promise<Reply> =>
      client.send('POST', `/nfs/file/app/${name}`, { body: Readable.from(pieces(size, 'file')) });
    assert.equal((await upload('fits', limit)).status, 200);
    const { body, headers } = await client.must('GET', '/nfs/file/app/fits', { headers: { range: `bytes=-${MiB}` } });
    assert.equal(headers['content-range'], `bytes ${limit - MiB}-${limit - 1}/${limit}`);
    assert.ok(body.equals(Buffer.alloc(MiB, `file ${limit - MiB};`)));
    assertRefused(await upload('over', limit + 1), 413, 400, flag);
    assertRefused(await client.send('GET', '/nfs/file/app/over'), 404, -1503);
  },
  async maxMemoryBytes(client, limit, flag) {
    const upload = (name: string, size: number): Promise<Reply> =>
      client.send('POST', `/nfs/file/app/${name}`, { body: Readable.from(pieces(size, name)) });
    // Keys, data maps and the account count too.
    assert.equal((await upload('fits', limit - MiB)).status, 200);
    assertRefused(await upload('over', MiB), 503, -28, flag);
    await client.must('GET', '/nfs/file/app/fits', { headers: { range: 'bytes=-1' } });
  },
  maxHandles: evicting(
    dataIdOf((client) => client),
    400,
    -1514,
  ),
  maxOpenHandles: evicting(
    dataIdOf((client) => client.withToken(undefined)),
    400,
    -1514,
  ),
  async maxHandleBytes(client, limit) {
    const modest = await dataIdOf((same) => same)(await client.authorised());
    // This is just short of a chunk, so a writer buffers all of it. With its overhead, the writer then counts as up to
    // 1 MiB.
    const body = Buffer.alloc(MiB - KiB);
    const fillWriter = async (): Promise<() => Promise<Reply>> => {
      const writer = await client.handle('GET', '/immutable-data/writer');
      await client.must('POST', `/immutable-data/${writer}`, { body });
      return () => client.send('POST', `/immutable-data/${writer}`);
    };
    await evicting(fillWriter, 400, -1516)(client, limit / MiB, /./);
    assert.ok(succeeded(await modest()), 'The room came from a session that held little');
  },
  async maxSessions(client, limit, flag) {
    await client.must('DELETE', '/auth');
    const openSession = async (): Promise<() => Promise<Reply>> => {
      const session = await client.withToken(undefined).authorised();
      return () => session.send('GET', '/auth');
    };
    await evicting(openSession, 401, 400)(client, limit, flag);
  },
  async maxAuthRequests(client, limit, flag) {
    const anonymous = client.withToken(undefined);
    const ask = (): Promise<Reply> => anonymous.send('POST', '/auth', { json: AUTH_REQUEST });
    const waiting = (): Promise<{ id: string }[]> => anonymous.json('GET', '/_admin/auth-requests');
    await anonymous.must('PUT', '/_admin/approval', { json: { mode: 'manual' } });
    const asked = Promise.all(Array.from({ length: limit }, ask));
    await until('all the requests wait', async () => (await waiting()).length === limit);
    assertRefused(await ask(), 429, 400, flag);
    for (const { id } of await waiting())
      await anonymous.must('POST', `/_admin/auth-requests/${id}`, { json: { approve: true } });
    assert.ok((await asked).every(succeeded));
  },
  async maxWatches(client, limit, flag) {
    const pathOf = (n: number): string => watchPath(`/v1/structured-data/${n}`);
    const first = await client.must('GET', pathOf(0));
    await inParallel(limit - 1, 8, (n) => client.must('GET', pathOf(n + 1)));
    assertRefused(await client.send('GET', pathOf(limit)), 429, 400, flag);
    first.leave?.();
    await until('a stream that was left gives up its place', async () =>
      succeeded(await client.send('GET', pathOf(limit))),
    );
    assertRefused(await client.send('GET', pathOf(0)), 429, 400, flag);
  },
  maxOwners: refusing(400, async (client, count) => {
    const owners = Array.from({ length: count }, (_, n) => addressOf(`owner ${n}`));
    const draft = await client.send('POST', '/structured-data', { json: { name: addressOf(`${count}`), owners } });
    if (!succeeded(draft)) return draft;
    return client.send('PUT', `/structured-data/${(JSON.parse(String(draft.body)) as { handleId: number }).handleId}`);
  }),
  async maxPathDepth(client, limit, flag) {
    const pathOf = (depth: number): string => `/nfs/directory/app${'/d'.repeat(depth)}`;
    for (let depth = 1; depth <= limit; depth++) await client.must('POST', pathOf(depth));
    assertRefused(await client.send('POST', pathOf(limit + 1)), 400, 400, flag);
  },
  maxNameBytes: refusing(400, (client, size) => client.send('POST', `/nfs/file/app/%C3%A9${'n'.repeat(size - 2)}`)),
  maxMetadataBytes: refusing(400, (client, size) =>
    client.send('POST', `/nfs/file/app/${size}`, { headers: { metadata: 'm'.repeat(size) } }),
  ),
};

/**
 * Tests both sides of every limit, each in its own process with the heap capped. A limit whose default is above the
 * size is lowered to the size (in MiB, for a limit on bytes), so an infinite size tests the defaults. Reports the peak
 * resident memory of each process, in MiB.
 */
export const bothSidesOfLimits: Scenario = async (context) => {
  const peaks: Metrics = {};
  for (const [name, probe] of Object.entries(PROBES) as [LimitName, Probe][]) {
    const { byDefault } = LIMITS[name];
    const limit = Math.min(byDefault, name.endsWith('Bytes') ? context.size * MiB : context.size);
    const store = name === 'maxMemoryBytes' ? ['--memory'] : ['--data', context.folder()];
    const launcher = await spawnLauncher(context, [...store, ...(limit < byDefault ? [flagOf(name), `${limit}`] : [])]);
    await probe(await launcher.anonymous.authorised(), limit, new RegExp(flagOf(name))).catch((cause: unknown) => {
      throw new Error(`${flagOf(name)} does not hold at ${limit}`, { cause });
    });
    await launcher.anonymous.must('GET', '/health');
    peaks[name] = inMiB((await launcher.usage()).peakResident);
    await context.end();
  }
  return peaks;
};
