import { test } from 'vitest';
import { runScenario } from './rig/scenario';
import { SCENARIOS } from './scenarios';

// A scenario makes its own assertions, so that `npm run soak` needs no test runner.
for (const { title, run, short, skipReason } of Object.values(SCENARIOS)) {
  test(title, { timeout: 180_000 }, async ({ skip }) => {
    skip(skipReason !== undefined, skipReason);
    await runScenario(run, short);
  });
}
