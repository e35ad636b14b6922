// The launcher's command, with the example pages published and with nothing kept unless a store is named.

import { fileURLToPath } from 'node:url';
import { createRequire } from 'node:module';
import { build } from 'vite';
import { parseCommandLine } from '../dist/command/command-line.js';
import { onStopRequest } from '../dist/command/signals.js';
import { createLauncher } from '../dist/index.js';

const FOLDERS = { board: 'board/dist', hello: 'hello', wallet: 'wallet' };
const SITES = Object.keys(FOLDERS);

const pathOf = (path) => fileURLToPath(new URL(`../examples/${path}`, import.meta.url));

function readOptions() {
  const { argv, env } = process;
  const namesStore = env.SAFE_LAUNCHER_DATA || env.SAFE_LAUNCHER_DATABASE_URL;
  const { version } = createRequire(import.meta.url)('../package.json');
  const { options } = parseCommandLine(
    argv.slice(2),
    namesStore ? env : { ...env, SAFE_LAUNCHER_MEMORY: 'true' },
    version,
  );
  const examples = SITES.map((name) => `${name}=${pathOf(FOLDERS[name])}`);
  const seed = options.seed ?? (options.load ? undefined : pathOf('board/seed.yaml'));
  return { ...options, seed, site: [...examples, ...(options.site ?? [])] };
}

let launcher;
try {
  const options = readOptions();
  await build({ root: pathOf('board'), logLevel: 'warn' });
  launcher = await createLauncher(options);
  const url = await launcher.listen();
  onStopRequest('node scripts/examples.mjs', () => launcher.close());
  const lines = [
    `safe-launcher is listening on ${url}`,
    ...SITES.map((name) => `  ${name.padEnd(6)}  http://${name}.safenet.localhost:${new URL(url).port || 80}/`),
    `With the proxy script at ${url}/pac-file they are also ${SITES.map((name) => `${name}.safenet`).join(', ')}`,
  ];
  if (launcher.adminToken && !options.adminToken) lines.push(`Admin token: ${launcher.adminToken}`);
  console.log(lines.join('\n'));
} catch (error) {
  console.error(`safe-launcher: ${error.message}`);
  process.exitCode = 1;
  await launcher?.close();
}
