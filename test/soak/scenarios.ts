import { whyNoCluster, whyNoPostgres } from '../rig/postgres-cluster';
import { damagedChunks, fullDisk, unusableStores } from './bad-stores';
import { killLauncher, killPostgres } from './crashes';
import { generatedRequests } from './generated-requests';
import { abandonedWatches, anonymousReads, leakedHandles } from './leaks';
import { bothSidesOfLimits } from './limits';
import { overwritesOnSqlite } from './overwrites';
import { raceOnOneFolder, raceOnPostgres, raceOnSqlite, raceWithoutCompareAndSwap } from './races';
import { generatedRanges } from './ranges';
import { resetsOnOneFolder, resetsOnPostgres } from './resets';
import type { Scenario } from './rig/scenario';
import { spaceOnPostgres, spaceOnSqlite } from './space';
import { stalledClients } from './stalls';
import { failEachStoreCall } from './store-faults';
import { waitsInMemory, waitsOnPostgres, waitsOnSqlite } from './waits';

interface ScenarioEntry {
  readonly title: string;
  readonly run: Scenario;
  /** The size in `npm run test:all`. */
  readonly short: number;
  /** The size in `npm run soak`. */
  readonly long: number;
  /** Why it cannot run on this machine, if it cannot. */
  readonly skipReason?: string | undefined;
}

export const SCENARIOS: Readonly<Record<string, ScenarioEntry>> = {
  'kill-launcher': { title: 'a killed launcher loses no acknowledged write', run: killLauncher, short: 5, long: 200 },
  'kill-postgres': {
    title: 'a killed PostgreSQL loses no acknowledged write',
    run: killPostgres,
    short: 3,
    long: 200,
    skipReason: whyNoCluster,
  },
  'race-sqlite': { title: '64 clients on SQLite leave a consistent history', run: raceOnSqlite, short: 1, long: 40 },
  'race-folder': {
    title: 'two processes on one folder leave a consistent history',
    run: raceOnOneFolder,
    short: 1,
    long: 40,
  },
  'race-postgres': {
    title: 'two launchers on PostgreSQL leave a consistent history',
    run: raceOnPostgres,
    short: 1,
    long: 40,
    skipReason: whyNoPostgres,
  },
  'race-unchecked': {
    title: 'the checker catches a backend without compare-and-swap',
    run: raceWithoutCompareAndSwap,
    short: 4,
    long: 5,
  },
  'reset-folder': {
    title: 'no write crosses a reset or a load on one folder',
    run: resetsOnOneFolder,
    short: 2,
    long: 40,
  },
  'reset-postgres': {
    title: 'no write crosses a reset or a load on PostgreSQL',
    run: resetsOnPostgres,
    short: 2,
    long: 40,
    skipReason: whyNoPostgres,
  },
  'space-sqlite': { title: 'deleted files give their space back on SQLite', run: spaceOnSqlite, short: 60, long: 1000 },
  'space-postgres': {
    title: 'deleted files give their space back on PostgreSQL',
    run: spaceOnPostgres,
    short: 60,
    long: 1000,
    skipReason: whyNoPostgres,
  },
  overwrites: {
    title: 'overwritten records give their space back, under readers, drafts and kills',
    run: overwritesOnSqlite,
    short: 40,
    long: 2000,
  },
  'waits-memory': {
    title: 'the heaviest requests get their replies in memory',
    run: waitsInMemory,
    short: 2000,
    long: 100_000,
  },
  'waits-sqlite': {
    title: 'the heaviest requests get their replies on SQLite',
    run: waitsOnSqlite,
    short: 2000,
    long: 100_000,
  },
  'waits-postgres': {
    title: 'the heaviest requests get their replies on PostgreSQL',
    run: waitsOnPostgres,
    short: 2000,
    long: 100_000,
    skipReason: whyNoPostgres,
  },
  'store-faults': {
    title: 'a failure of any store call is a 503 and leaves nothing half done',
    run: failEachStoreCall,
    short: 2,
    long: 8,
  },
  'unusable-stores': {
    title: 'an unusable store is refused in one line and left untouched',
    run: unusableStores,
    short: 2,
    long: 20,
  },
  'full-disk': { title: 'a full disk refuses writes and loses nothing', run: fullDisk, short: 3, long: 64 },
  'damaged-chunks': { title: 'a damaged chunk never gives wrong bytes', run: damagedChunks, short: 10, long: 300 },
  requests: {
    title: 'generated requests to every route get well-formed replies',
    run: generatedRequests,
    short: 30,
    long: 500,
  },
  ranges: {
    title: 'generated ranges give the right bytes or a refusal',
    run: generatedRanges,
    short: 400,
    long: 20_000,
  },
  limits: {
    title: 'every limit holds on both sides with the heap capped',
    run: bothSidesOfLimits,
    short: 8,
    long: Infinity,
  },
  'leaked-handles': { title: 'leaked handles leave memory flat', run: leakedHandles, short: 8000, long: 1_000_000 },
  'anonymous-reads': {
    title: 'anonymous reads leave memory flat',
    run: anonymousReads,
    short: 10_000,
    long: 1_000_000,
  },
  'abandoned-watches': {
    title: 'abandoned watch streams leave memory flat',
    run: abandonedWatches,
    short: 5000,
    long: 200_000,
  },
  stalls: { title: 'stalled and aborted clients free what they held', run: stalledClients, short: 3, long: 20 },
};
