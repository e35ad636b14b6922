import { test } from 'vitest';
import { runScenario } from './rig/scenario';
import { SCENARIOS } from './scenarios';

// A scenario makes its own assertions, so that `npm run soak` needs no test runner.
for (const { claim, run, short, obstacle } of Object.values(SCENARIOS)) {
  test(claim, { timeout: 180_000 }, async ({ skip }) => {
    skip(obstacle !== undefined, obstacle);
    await runScenario(run, short);
  });
}
