import { runScenario } from './rig/scenario';
import { SCENARIOS } from './scenarios';

/** Runs every scenario at its long size, or those that the arguments name as `NAME` or `NAME=SIZE`. */
async function main(args: readonly string[]): Promise<void> {
  const chosen = (args.length > 0 ? args : Object.keys(SCENARIOS)).map((arg) => {
    const [name = '', given] = arg.split('=');
    const entry = SCENARIOS[name];
    const size = Number(given ?? entry?.long);
    if (entry?.run && size >= 1) return { name, size, ...entry };
    throw new Error(`${arg} is not NAME or NAME=SIZE. The names are ${Object.keys(SCENARIOS).join(', ')}.`);
  });
  for (const { name, size, run, skipReason } of chosen) {
    const started = performance.now();
    try {
      if (skipReason) throw new Error(skipReason);
      const metrics = Object.entries(await runScenario(run, size)).map((metric) => metric.join(' '));
      console.log(`ok ${name}=${size} in ${Math.round((performance.now() - started) / 1000)} s: ${metrics.join(', ')}`);
    } catch (error) {
      console.error(`FAILED ${name}=${size}:`, error);
      process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
