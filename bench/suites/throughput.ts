import { inTurns, median, report, show } from '../rig/report';
import { DYNALITE, FLOOR, startLauncher, startServer } from '../rig/servers';
import { dynaliteWorkloads, floorRead, handleRead, v1Create, v1Read, type Workload } from '../rig/workloads';
import { type LoadResult, runLoad } from '../rig/wrk';

const SECONDS = 5;

/** Warms each workload up, runs them in turns, prints them, and gives the median requests a second of each. */
export async function race<Name extends string>(
  workloads: Record<Name, Workload | Workload[]>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<Workload | Workload[]>(workloads);
  const contenders = (seconds: number): Record<string, () => Promise<LoadResult[]>> =>
    Object.fromEntries(
      entries.map(([name, workload]) => {
        const parts = [workload].flat();
        return [
          name,
          () => Promise.all(parts.map((part) => runLoad({ ...part(), connections: 32 / parts.length }, seconds))),
        ];
      }),
    );
  await inTurns(contenders(2), 1);
  const medians = Object.entries(await inTurns(contenders(SECONDS))).map(([name, rounds]) => {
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
  const { getItem, putItem } = await dynaliteWorkloads(dynalite.url);
  const rate = await race({
    Floor: floorRead(floor.url),
    'dynalite GetItem': getItem,
    'dynalite PutItem': putItem,
    'Read by handle': await handleRead(sqlite),
    '/v1 read': await v1Read(sqlite),
    '/v1 create': v1Create(sqlite),
    '/v1 create in memory': v1Create(memory),
  });
  report('Read by handle', rate['Read by handle'] / rate.Floor, 'x the floor', { atLeast: 0.75 });
  report('/v1 read', rate['/v1 read'] / rate.Floor, 'x the floor', { atLeast: 0.6 });
  report('/v1 read', rate['/v1 read'] / rate['dynalite GetItem'], 'x dynalite GetItem', { atLeast: 1.5 });
  report('/v1 create', rate['/v1 create'] / rate.Floor, 'x the floor', { atLeast: 0.2 });
  report('/v1 create in memory', rate['/v1 create in memory'] / rate.Floor, 'x the floor', { atLeast: 0.26 });
}

export async function portable(): Promise<void> {
  await using launcher = await startLauncher('--crypto', 'portable');
  // Not in turns: a round of creates leaves a second of work queued, which the reads would wait behind.
  await race({ '/v1 read': await v1Read(launcher) });
  await race({ '/v1 create': v1Create(launcher) });
}
