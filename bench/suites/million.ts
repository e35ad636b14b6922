import type { Client } from '../../test/rig/client';
import { interleaved, median, report } from '../rig/report';
import { startLauncher } from '../rig/servers';
import { KIB } from '../rig/workloads';
import { runLoad } from '../rig/wrk';

/** When wrk stops, its last few requests may or may not have been carried out. */
const UNCERTAIN = 64;

/** A store whose records are named by batch and number, so that a read can pick any at random. */
class GrowingStore {
  private readonly batches: number[] = [];

  constructor(private readonly client: Client) {}

  async growTo(records: number): Promise<void> {
    while (this.batches.reduce((sum, size) => sum + size, 0) < records) await this.write();
  }

  async write(): Promise<number> {
    const path = `/v1/structured-data/${this.batches.length + 1}-#`;
    const { requests, perSecond } = await runLoad(
      { client: this.client, method: 'PUT', path, body: String(KIB), vary: 'n' },
      2,
    );
    this.batches.push(requests);
    return perSecond;
  }

  read(): Promise<number> {
    return this.getAtRandom('/v1/structured-data/#');
  }

  list(): Promise<number> {
    return this.getAtRandom('/v1/structured-data?limit=100&after=#');
  }

  private async getAtRandom(path: string): Promise<number> {
    const vary = `math.random(${this.batches.length}) .. "-" .. math.random(2, ${Math.min(...this.batches) - UNCERTAIN})`;
    return (await runLoad({ client: this.client, path, vary }, 2)).perSecond;
  }
}

export async function million(): Promise<void> {
  await using smallLauncher = await startLauncher();
  await using largeLauncher = await startLauncher();
  const small = new GrowingStore(smallLauncher.client);
  const large = new GrowingStore(largeLauncher.client);
  await large.growTo(1_000_000);
  await small.growTo(100_000);
  for (const work of ['read', 'list', 'write'] as const) {
    const rates = await interleaved({ small: () => small[work](), large: () => large[work]() });
    report(`Random /v1 ${work}s at 100,000 records`, median(rates.small), '/s');
    report('Their cost at 1,000,000', median(rates.small) / median(rates.large), 'x that', { atMost: 1.5 });
  }
  report('Peak memory at 1,000,000', largeLauncher.peakMiB(), 'MiB', { atMost: 250 });
}
