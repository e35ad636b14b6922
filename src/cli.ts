#!/usr/bin/env node
import { parseCommandLine } from './config/command-line';
import { reasonOf } from './core/errors';
import { createLauncher } from './launcher';
import { readPackageFile } from './routes/http/package-files';

function fail(error: unknown): void {
  process.stderr.write(`safe-launcher: ${reasonOf(error).replace(/\s*\n\s*/g, ' ')}\n`);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const { version } = JSON.parse(String(await readPackageFile('package.json'))) as { version: string };
  const options = parseCommandLine(process.argv.slice(2), process.env, version);
  const launcher = await createLauncher(options);
  const url = await launcher.listen().catch(async (error: unknown) => {
    await launcher.close();
    throw error;
  });
  // `once`, so that a second signal ends the process at once. Nothing acknowledged is lost by that.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void launcher.close().catch(fail));
  const generatedToken = options.adminToken === undefined ? launcher.adminToken : undefined;
  process.stdout.write(
    `safe-launcher is listening on ${url}\n${generatedToken ? `Admin token: ${generatedToken}\n` : ''}`,
  );
}

main().catch(fail);
