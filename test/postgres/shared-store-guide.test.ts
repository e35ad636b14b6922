import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { blocksOf, readPage } from '../support/manual';
import { freshDatabase } from '../support/store-options';

/** The block is marked `bash` because `docs.test.ts` would run an `sh` block against one launcher, and this needs two. */
const SCRIPT = blocksOf(readPage('docs/guide/shared-store.md'), 'bash')[0]!;

test("the guide's commands store a record at one launcher and read it at another", async () => {
  const databaseUrl = await freshDatabase();
  const [first, second] = await Promise.all([startLauncher({ databaseUrl }), startLauncher({ databaseUrl })]);
  const ports = { 8100: new URL(first.url).port, 8101: new URL(second.url).port };
  const commands = SCRIPT.replace(/:(810[01])\b/g, (_, given: keyof typeof ports) => `:${ports[given]}`);

  const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', commands], {
    env: { PATH: process.env.PATH },
  });

  expect(stdout).toContain(/# → (.+)$/m.exec(SCRIPT)![1]);
});
