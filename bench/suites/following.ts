import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { type Client, TIMEOUT_MS, watchPath } from '../../test/rig/client';
import { interleaved, median, percentile, report, ROUNDS, timed } from '../rig/report';
import { startLauncher } from '../rig/servers';
import { KIB, v1Create } from '../rig/workloads';
import { runLoad } from '../rig/wrk';
import { withPostgres } from './postgresql';

const STREAMS = 1000;
const SHARED_SAMPLES = 51;

const recordAt = (n: number): string => `/v1/structured-data/followed-${n}?namespace=rig`;
const RECORDS = Array.from({ length: STREAMS }, (_, n) => recordAt(n));

/** Only one write is under way at a time, so the next event on a stream, other than a heartbeat, reports that write. */
async function nextEvent(stream: IncomingMessage): Promise<void> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  while (!String(await once(stream, 'data', { signal })).includes('data: '));
}

/**
 * Opens a stream for each URL: at the writer, or else at another launcher on that database. A launcher that has once
 * had a stream goes on listening to its peers, so the other one lasts only as long as the streams.
 */
async function follow(
  urls: readonly string[],
  writer: Client,
  databaseUrl?: string,
): Promise<AsyncDisposable & { readonly streams: IncomingMessage[] }> {
  const other = databaseUrl === undefined ? undefined : await startLauncher('--database-url', databaseUrl);
  const streams: IncomingMessage[] = [];
  for (const url of urls) {
    const stream = await (other?.client ?? writer).stream(watchPath(url));
    await nextEvent(stream);
    streams.push(stream);
  }
  return {
    streams,
    async [Symbol.asyncDispose]() {
      for (const stream of streams) stream.destroy();
      await (other ? other[Symbol.asyncDispose]() : writer.must('GET', '/health'));
    },
  };
}

/** Measures the time from sending an update until the last of these streams has reported it. */
async function untilNotified(writer: Client, url: string, streams: IncomingMessage[]): Promise<number> {
  const heard = Promise.all(streams.map(nextEvent));
  const [delay] = await Promise.all([
    timed(() => heard),
    writer.must('PUT', url, { headers: { 'If-Match': '*' }, body: randomBytes(KIB.length) }),
  ]);
  return delay;
}

async function delays(store: string, writer: Client, databaseUrl?: string): Promise<void> {
  await using open = await follow(RECORDS, writer, databaseUrl);
  const times: number[] = [];
  for (const [n, stream] of open.streams.entries()) times.push(await untilNotified(writer, recordAt(n), [stream]));
  report(`${store}: a write is heard after`, median(times), 'ms');
  report('At the 99th percentile', percentile(times, 99), 'ms', { atMost: 50 });
  report('At worst', Math.max(...times), 'ms');
}

async function sharedDelay(writer: Client, databaseUrl?: string): Promise<void> {
  await using open = await follow(Array<string>(STREAMS).fill(recordAt(0)), writer, databaseUrl);
  const { times } = await interleaved(
    { times: () => untilNotified(writer, recordAt(0), open.streams) },
    SHARED_SAMPLES,
  );
  report('With every stream on one record, by the last after', median(times), 'ms');
}

async function otherWrites(writer: Client, databaseUrl?: string): Promise<void> {
  const beside = (urls: readonly string[]) => async (): Promise<number> => {
    await using open = await follow(urls, writer, databaseUrl);
    const { perSecond } = await runLoad(v1Create(writer)(), 2);
    if (open.streams.some(({ destroyed }) => destroyed)) throw new Error('A stream was lost under the load');
    return perSecond;
  };
  await beside([])();
  const { none, many } = await interleaved({ none: beside([]), many: beside(RECORDS) }, 3 * ROUNDS);
  const ratios = many.map((rate, round) => rate / (none[round] ?? NaN));
  report('/v1 create with no streams', median(none), '/s');
  const spread = `from ${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  report('With 1,000', median(ratios), `x that, ${spread}`, { atLeast: 0.9 });
}

async function measure(store: string, flags: string[], databaseUrl?: string): Promise<void> {
  await using launcher = await startLauncher(...flags);
  const writer = launcher.client;
  for (const url of RECORDS) await writer.must('PUT', url, { body: KIB });
  await delays(store, writer, databaseUrl);
  await sharedDelay(writer, databaseUrl);
  await otherWrites(writer, databaseUrl);
}

export async function following(): Promise<void> {
  await measure('In memory', ['--memory']);
  await measure('SQLite', []);
  await withPostgres((url) => measure('PostgreSQL, two launchers', ['--database-url', url], url));
}
