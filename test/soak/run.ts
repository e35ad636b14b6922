import { runScenario } from './rig/scenario';
import { SCENARIOS } from './scenarios';

/** Runs every scenario at its long size, or those that the arguments name as `NAME` or `NAME=SIZE`. */
async function main(args: readonly string[]): Promise<void> {
  const chosen = (args.length > 0 ? args : Object.keys(SCENARIOS)).map((arg) => {
    const [name = '', given] = arg.split('=');
    const listing = SCENARIOS[name];
    const size = Number(given ?? listing?.long);
    if (listing?.run && size >= 1) return { name, size, ...listing };
    throw new Error(`${arg} is not NAME or NAME=SIZE. The names are ${Object.keys(SCENARIOS).join(', ')}.`);
  });
  for (const { name, size, run, obstacle } of chosen) {
    const started = performance.now();
    try {
      if (obstacle) throw new Error(obstacle);
      const figures = Object.entries(await runScenario(run, size)).map((figure) => figure.join(' '));
      console.log(`ok ${name}=${size} in ${Math.round((performance.now() - started) / 1000)} s: ${figures.join(', ')}`);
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
