#!/usr/bin/env node
import { createServer } from 'node:http';
import { printBanner } from './command/banner';
import { type CommandLine, withVariableNames, parseCommandLine } from './command/command-line';
import { execute } from './command/exec';
import { OpenApp } from './command/open';
import { onStopRequest } from './command/signals';
import { createLogger } from './config/logger';
import { resolveSettings, type Settings } from './config/settings';
import { reasonOf } from './core/errors';
import { Listener } from './http/sockets/listener';
import { launch, type Launcher } from './launcher';
import { keepTicksFast } from './platform/fast-ticks';
import { readPackageFile } from './platform/package-files';

const LOG_DRAIN_MS = 1000;

/** Never published: if output is redirected into a site's folder, it would leak the admin token and force reloads. */
const OWN_OUTPUT = ['/dev/stdout', '/dev/stderr'];

function fail(error: unknown): void {
  process.stderr.write(`safe-launcher: ${reasonOf(error).replace(/\s*\n\s*/g, ' ')}\n`);
  process.exitCode = 1;
}

/** Checked before a snapshot is loaded: after that the store is not empty, so a retry on another port would fail. */
async function checkPortIsFree({ port, host }: Settings): Promise<void> {
  const listener = new Listener(createServer());
  await listener.listen(port, host);
  await listener.close();
}

async function stop(launcher: Launcher, app: OpenApp | undefined): Promise<void> {
  await Promise.all([app?.close().catch(fail), launcher.close().catch(fail)]);
  // Log lines stuck in a pipe that is not being read would otherwise keep the process alive.
  setTimeout(() => process.exit(), LOG_DRAIN_MS).unref();
}

async function run({ options, open, exec, warnings }: CommandLine): Promise<void> {
  const base = resolveSettings(options);
  const logger = createLogger(base.logLevel);
  for (const warning of warnings) logger.warn({}, warning);
  if (options.adminToken && !base.adminToken)
    logger.warn({}, 'On loopback the admin API asks for no token: --admin-token counts only with --host.');
  const app = open && new OpenApp(open, base, options.siteOwner, logger.warnOnce);
  const settings = { ...(app?.settings ?? base), secretPaths: [...base.secretPaths, ...OWN_OUTPUT] };
  if (settings.load) await checkPortIsFree(settings);
  const launcher = await launch(settings);
  const url = await launcher.listen().catch(async (error: unknown) => {
    await launcher.close();
    throw error;
  });
  if (exec) {
    const variables = { SAFE_LAUNCHER_URL: url, SAFE_LAUNCHER_ADMIN_TOKEN: launcher.adminToken };
    try {
      process.exitCode = await execute(exec, variables, fail);
    } finally {
      await stop(launcher, app);
    }
    return;
  }
  onStopRequest('safe-launcher', () => stop(launcher, app));
  const generatedToken = options.adminToken === undefined ? launcher.adminToken : undefined;
  process.stdout.write(
    `safe-launcher is listening on ${url}\n${generatedToken ? `Admin token: ${generatedToken}\n` : ''}`,
  );
  printBanner(url, settings, logger);
  await app?.show(launcher, url);
}

async function main(): Promise<void> {
  keepTicksFast();
  // Keep serving when the reader of the output, such as `head -1`, closes its pipe.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const { version } = JSON.parse(String(await readPackageFile('package.json'))) as { version: string };
  const commandLine = parseCommandLine(process.argv.slice(2), process.env, version);
  await run(commandLine).catch((error: unknown) => fail(withVariableNames(commandLine.variables, reasonOf(error))));
}

main().catch(fail);
