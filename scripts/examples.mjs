// The launcher's command, with the example pages published and with nothing kept unless a store is named.

import { fileURLToPath } from 'node:url';
import { createRequire } from 'node:module';
import { parseCommandLine } from '../dist/command/command-line.js';
import { onStopRequest } from '../dist/command/signals.js';
import { createLauncher } from '../dist/index.js';

const SITES = ['hello', 'wallet'];

function readOptions() {
  const { argv, env } = process;
  const namesStore = env.SAFE_LAUNCHER_DATA || env.SAFE_LAUNCHER_DATABASE_URL;
  const { version } = createRequire(import.meta.url)('../package.json');
  const { options } = parseCommandLine(
    argv.slice(2),
    namesStore ? env : { ...env, SAFE_LAUNCHER_MEMORY: 'true' },
    version,
  );
  const examples = SITES.map((name) => `${name}=${fileURLToPath(new URL(`../examples/${name}`, import.meta.url))}`);
  return { ...options, site: [...examples, ...(options.site ?? [])] };
}

let launcher;
try {
  const options = readOptions();
  launcher = await createLauncher(options);
  const url = await launcher.listen();
  onStopRequest('node scripts/examples.mjs', () => launcher.close());
  const lines = [
    `safe-launcher is listening on ${url}`,
    ...SITES.map((name) => `  ${name.padEnd(6)}  http://${name}.safenet.localhost:${new URL(url).port || 80}/`),
    `With the proxy script at ${url}/pac-file they are also ${SITES.map((name) => `${name}.safenet`).join(' and ')}`,
  ];
  if (launcher.adminToken && !options.adminToken) lines.push(`Admin token: ${launcher.adminToken}`);
  console.log(lines.join('\n'));
} catch (error) {
  console.error(`safe-launcher: ${error.message}`);
  process.exitCode = 1;
  await launcher?.close();
}
