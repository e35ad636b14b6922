import { whyNoCluster, whyNoPostgres } from '../rig/postgres-cluster';
import { damagedChunks, fullDisk, unusableStores } from './bad-stores';
import { killLauncher, killPostgres } from './crashes';
import { generatedRequests } from './generated-requests';
import { abandonedWatches, anonymousReads, leakedHandles } from './leaks';
import { bothSidesOfLimits } from './limits';
import { overwritesOnSqlite } from './overwrites';
import { raceOnOneFolder, raceOnPostgres, raceOnSqlite, raceWithoutCompareAndSwap } from './races';
import { generatedRanges } from './ranges';
import { upheavalsOnOneFolder, upheavalsOnPostgres } from './resets';
import type { Scenario } from './rig/scenario';
import { spaceOnPostgres, spaceOnSqlite } from './space';
import { stalledClients } from './stalls';
import { failEachStoreCall } from './store-faults';
import { waitsInMemory, waitsOnPostgres, waitsOnSqlite } from './waits';

interface Listing {
  readonly claim: string;
  readonly run: Scenario;
  /** The size in `npm run test:all`. */
  readonly short: number;
  /** The size in `npm run soak`. */
  readonly long: number;
  /** Why it cannot run on this machine, if it cannot. */
  readonly obstacle?: string | undefined;
}

export const SCENARIOS: Readonly<Record<string, Listing>> = {
  'kill-launcher': { claim: 'a killed launcher loses no acknowledged write', run: killLauncher, short: 5, long: 200 },
  'kill-postgres': {
    claim: 'a killed PostgreSQL loses no acknowledged write',
    run: killPostgres,
    short: 3,
    long: 200,
    obstacle: whyNoCluster,
  },
  'race-sqlite': { claim: '64 clients on SQLite leave a sound history', run: raceOnSqlite, short: 1, long: 40 },
  'race-folder': {
    claim: 'two processes on one folder leave a sound history',
    run: raceOnOneFolder,
    short: 1,
    long: 40,
  },
  'race-postgres': {
    claim: 'two launchers on PostgreSQL leave a sound history',
    run: raceOnPostgres,
    short: 1,
    long: 40,
    obstacle: whyNoPostgres,
  },
  'race-unchecked': {
    claim: 'the checker catches a backend without compare-and-swap',
    run: raceWithoutCompareAndSwap,
    short: 4,
    long: 5,
  },
  'upheaval-folder': {
    claim: 'no write crosses a reset or a load on one folder',
    run: upheavalsOnOneFolder,
    short: 2,
    long: 40,
  },
  'upheaval-postgres': {
    claim: 'no write crosses a reset or a load on PostgreSQL',
    run: upheavalsOnPostgres,
    short: 2,
    long: 40,
    obstacle: whyNoPostgres,
  },
  'space-sqlite': { claim: 'deleted files give their room back on SQLite', run: spaceOnSqlite, short: 60, long: 1000 },
  'space-postgres': {
    claim: 'deleted files give their room back on PostgreSQL',
    run: spaceOnPostgres,
    short: 60,
    long: 1000,
    obstacle: whyNoPostgres,
  },
  overwrites: {
    claim: 'overwritten records give their room back, under readers, drafts and kills',
    run: overwritesOnSqlite,
    short: 40,
    long: 2000,
  },
  'waits-memory': {
    claim: 'the heaviest requests get their replies in memory',
    run: waitsInMemory,
    short: 2000,
    long: 100_000,
  },
  'waits-sqlite': {
    claim: 'the heaviest requests get their replies on SQLite',
    run: waitsOnSqlite,
    short: 2000,
    long: 100_000,
  },
  'waits-postgres': {
    claim: 'the heaviest requests get their replies on PostgreSQL',
    run: waitsOnPostgres,
    short: 2000,
    long: 100_000,
    obstacle: whyNoPostgres,
  },
  'store-faults': {
    claim: 'a failure of any store call is a 503 and leaves nothing half done',
    run: failEachStoreCall,
    short: 2,
    long: 8,
  },
  'unusable-stores': {
    claim: 'an unusable store is refused in one line and left untouched',
    run: unusableStores,
    short: 2,
    long: 20,
  },
  'full-disk': { claim: 'a full disk refuses writes and loses nothing', run: fullDisk, short: 3, long: 64 },
  'damaged-chunks': { claim: 'a damaged chunk never gives wrong bytes', run: damagedChunks, short: 10, long: 300 },
  requests: {
    claim: 'generated requests to every route get orderly replies',
    run: generatedRequests,
    short: 30,
    long: 500,
  },
  ranges: {
    claim: 'generated ranges give the right bytes or a refusal',
    run: generatedRanges,
    short: 400,
    long: 20_000,
  },
  limits: {
    claim: 'every limit holds on both sides with the heap capped',
    run: bothSidesOfLimits,
    short: 8,
    long: Infinity,
  },
  'leaked-handles': { claim: 'leaked handles leave memory flat', run: leakedHandles, short: 8000, long: 1_000_000 },
  'anonymous-reads': {
    claim: 'anonymous reads leave memory flat',
    run: anonymousReads,
    short: 10_000,
    long: 1_000_000,
  },
  'abandoned-watches': {
    claim: 'abandoned watch streams leave memory flat',
    run: abandonedWatches,
    short: 5000,
    long: 200_000,
  },
  stalls: { claim: 'stalled and aborted clients free what they held', run: stalledClients, short: 3, long: 20 },
};
