import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startCommand } from './command';
import { scratchFolder } from './scratch';

/** A shell script to give as `--browser`. */
export function browserScript(body: string) {
  const path = join(scratchFolder(), 'browser');
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path;
}

/** Runs `open` with a temporary folder of its own, where its profiles go. It is stopped as a user would stop it. */
export async function startOpen(args: string[], env: NodeJS.ProcessEnv = {}) {
  const temporary = scratchFolder();
  const command = await startCommand(['open', ...args], { env: { TMPDIR: temporary, ...env } });
  const stop = (signal: NodeJS.Signals = 'SIGINT') => (command.child.kill(signal), command.exited);
  onTestFinished(async () => {
    await stop();
  });
  return { ...command, temporary, stop };
}
