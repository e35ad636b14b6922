import { interleaved, median, report, show } from '../rig/report';
import { DYNALITE, FLOOR, startLauncher, startServer } from '../rig/servers';
import {
  dynaliteWorkloads,
  floorRead,
  handleRead,
  v1Create,
  v1Read,
  v1ReadMany,
  v1Submit,
  type Workload,
} from '../rig/workloads';
import { type LoadResult, runLoad } from '../rig/wrk';

const SECONDS = 5;

/** Warms each workload up, runs them in turns, prints them, and gives the median requests a second of each. */
export async function race<Name extends string>(
  workloads: Record<Name, Workload | Workload[]>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<Workload | Workload[]>(workloads);
  const candidates = (seconds: number): Record<string, () => Promise<LoadResult[]>> =>
    Object.fromEntries(
      entries.map(([name, workload]) => {
        const parts = [workload].flat();
        return [
          name,
          () => Promise.all(parts.map((part) => runLoad({ ...part(), connections: 32 / parts.length }, seconds))),
        ];
      }),
    );
  await interleaved(candidates(2), 1);
  const medians = Object.entries(await interleaved(candidates(SECONDS))).map(([name, rounds]) => {
    const total = (of: 'perSecond' | 'generatorLoad'): number =>
      median(rounds.map((parts) => parts.reduce((sum, part) => sum + part[of], 0)));
    const p99 = median(rounds.map((parts) => Math.max(...parts.map(({ p99Ms }) => p99Ms))));
    report(
      name,
      total('perSecond'),
      `/s, p99 ${show(p99)} ms, wrk at ${Math.round(100 * total('generatorLoad'))}% of a core`,
    );
    return [name, total('perSecond')];
  });
  return Object.fromEntries(medians) as Record<Name, number>;
}

export async function throughput(): Promise<void> {
  await using floor = await startServer(FLOOR);
  await using dynalite = await startServer(DYNALITE);
  await using sqlite = await startLauncher('--crypto', 'native');
  await using memory = await startLauncher('--crypto', 'native', '--memory');
  await using portable = await startLauncher('--crypto', 'portable');
  const { getItem, batchGetItem, putItem } = await dynaliteWorkloads(dynalite.client);
  const rate = await race({
    'the floor': floorRead(floor.client),
    'Read by handle': await handleRead(sqlite.client),
    '/v1 read': await v1Read(sqlite.client),
    'dynalite GetItem': getItem,
    '/v1/read of 100': await v1ReadMany(sqlite.client),
    'dynalite BatchGetItem of 100': batchGetItem,
    'dynalite PutItem': putItem,
    '/v1 create in memory': v1Create(memory.client),
    '/v1 create': v1Create(sqlite.client),
    '/v1 create, portable': v1Create(portable.client),
    'A record signed elsewhere': v1Submit(sqlite.client),
  });
  const compare = (ours: keyof typeof rate, other: keyof typeof rate, atLeast?: number): void =>
    report(ours, rate[ours] / rate[other], `x ${other}`, atLeast === undefined ? undefined : { atLeast });
  compare('Read by handle', 'the floor', 0.8);
  compare('/v1 read', 'the floor', 0.7);
  compare('/v1 read', 'dynalite GetItem', 1.5);
  compare('/v1/read of 100', 'dynalite BatchGetItem of 100', 1.5);
  compare('/v1 create in memory', 'dynalite PutItem', 1);
  compare('/v1 create', 'dynalite PutItem', 0.75);
  compare('/v1 create, portable', '/v1 create', 0.4);
  compare('A record signed elsewhere', 'dynalite PutItem');
}
