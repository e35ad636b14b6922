export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length * percent) / 100)] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 50);

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Runs the candidates in alternation for several rounds, so that a slow period of the machine affects them equally. */
export async function interleaved<Name extends string, Result>(
  candidates: Record<Name, () => Promise<Result>>,
  rounds = ROUNDS,
): Promise<Record<Name, Result[]>> {
  const names = Object.keys(candidates) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
  for (let round = 0; round < rounds; round++) for (const name of names) results[name].push(await candidates[name]());
  return results;
}

export const show = (value: number): string =>
  value.toLocaleString(
    'en',
    value >= 1000 ? { maximumSignificantDigits: 3 } : { maximumSignificantDigits: value < 10 ? 2 : 3 },
  );

type Target = { readonly atLeast: number } | { readonly atMost: number };

/** Prints one figure. A missed target fails the run, once all the figures are out. */
export function report(what: string, value: number, unit: string, target?: Target): void {
  let verdict = '';
  if (target) {
    const isMet = 'atLeast' in target ? value >= target.atLeast : value <= target.atMost;
    const bound = 'atLeast' in target ? `at least ${show(target.atLeast)}` : `at most ${show(target.atMost)}`;
    verdict = `${isMet ? 'meets' : 'MISSES'} ${bound}`;
    if (!isMet) process.exitCode = 1;
  }
  const figure = unit.startsWith('x ') ? value.toFixed(2) : show(value);
  console.log(`  ${what.padEnd(52)} ${figure.padStart(8)} ${unit.padEnd(44)} ${verdict}`.trimEnd());
}
