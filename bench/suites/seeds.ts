import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { stringify } from 'yaml';
import type * as Library from '../../src';
import { temporaryFolder } from '../../test/rig/folder';
import { interleaved, median, report, timed } from '../rig/report';

const FORMATS = { yaml: stringify, json: (seed: Library.Seed) => JSON.stringify(seed, null, 2) };

function seedOf(records: number): Library.Seed {
  const entries = Array.from(
    { length: records },
    (_, n) => [`note-${n}`, { json: { title: `Note ${n}`, n } }] as const,
  );
  return { accounts: { alice: { apps: [{ id: 'notes', structured: Object.fromEntries(entries) }] } } };
}

/** Uses the built package, as users load it. */
const launch = (seed: Library.Seed | string): Promise<Library.Launcher> =>
  (createRequire(__filename)('../../dist') as typeof Library).createLauncher({ seed });

const startWith = (seed: Library.Seed | string) => (): Promise<number> =>
  timed(async () => (await launch(seed)).close());

/** Returns the longest delay of the event loop during a reset, after an empty seed file is edited to hold `text`. */
async function longestStall(path: string, text: string): Promise<number> {
  writeFileSync(path, '{}');
  const launcher = await launch(path);
  writeFileSync(path, text);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  // The monitor records nothing before its first tick, and records a stall only at the tick after it.
  await setTimeout(10);
  await launcher.reset();
  await setTimeout(10);
  delays.disable();
  await launcher.close();
  return delays.max / 1e6;
}

export async function seeds(): Promise<void> {
  using folder = temporaryFolder();
  const large = seedOf(30_000);
  for (const [format, write] of Object.entries(FORMATS)) {
    const path = join(folder.path, `seed.${format}`);
    const edited = write(seedOf(10_000));
    const { stalls } = await interleaved({ stalls: () => longestStall(path, edited) });
    report(`seed.${format}: longest stall in a reset to 10,000 records`, Math.max(...stalls), 'ms', { atMost: 250 });
    writeFileSync(path, write(large));
    const { object, file } = await interleaved({ object: startWith(large), file: startWith(path) });
    report('A start with 30,000 records in an object', median(object), 'ms');
    report('The same from the file', median(file) / median(object), 'x that', { atMost: 2 });
  }
}
