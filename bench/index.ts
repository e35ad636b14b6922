import { cpus } from 'node:os';
import { following } from './suites/following';
import { growth } from './suites/growth';
import { million } from './suites/million';
import { postgresql } from './suites/postgresql';
import { seeds } from './suites/seeds';
import { startUp } from './suites/start-up';
import { streaming } from './suites/streaming';
import { throughput } from './suites/throughput';
import { watching } from './suites/watching';

const SUITES: Record<string, () => Promise<void>> = {
  throughput,
  'start-up': startUp,
  seeds,
  watching,
  following,
  growth,
  streaming,
  postgresql,
  million,
};

/** Runs the suites that the arguments name, or else all of them. */
async function main(): Promise<void> {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model ?? 'an unknown CPU'}`);
  for (const name of names) {
    const suite = SUITES[name];
    if (!suite) throw new Error(`There is no suite "${name}": choose from ${Object.keys(SUITES).join(', ')}`);
    console.log(`\n${name}`);
    await suite();
  }
}

void main();
