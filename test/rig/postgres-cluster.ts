import { type ChildProcess, execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Client } from 'pg';

const DEBIAN_ROOT = '/usr/lib/postgresql';
const START_TIMEOUT_MS = 50_000;

const binaries = (existsSync(DEBIAN_ROOT) ? readdirSync(DEBIAN_ROOT) : [])
  .sort((a, b) => Number(b) - Number(a))
  .map((version) => join(DEBIAN_ROOT, version, 'bin'))
  .find((folder) => existsSync(join(folder, 'initdb')));

/** Why `startCluster` cannot work here, if it cannot. */
export const whyNoCluster = binaries ? undefined : `PostgreSQL is not installed under ${DEBIAN_ROOT}`;

/** Why `startPostgres` cannot work here, if it cannot. */
export const whyNoPostgres =
  whyNoCluster && !process.env.TEST_DATABASE_URL ? `${whyNoCluster}, and TEST_DATABASE_URL is not set` : undefined;

/** Runs SQL on a connection of its own, and gives the rows. */
export async function runSql(url: string, sql: string) {
  const client = new Client(url).on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query<Record<string, unknown>>(sql)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty store in the database at `serverUrl`. It is a schema, which is quick to make. */
export async function createStore(serverUrl: string) {
  const schema = `test_${randomBytes(8).toString('hex')}`;
  await runSql(serverUrl, `CREATE SCHEMA ${schema}`);
  const url = new URL(serverUrl);
  url.searchParams.set('options', `--search_path=${schema}`);
  const drop = async () => {
    await runSql(serverUrl, `DROP SCHEMA ${schema} CASCADE`);
  };
  return { url: url.href, drop };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL and PgBouncer refuse to run as root. */
export function serverUser() {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** Each child of the server leads a process group of its own, so they are signalled one by one. */
function signalServer(server: ChildProcess | undefined, signal: NodeJS.Signals) {
  const pid = server?.pid;
  if (pid === undefined) return;
  // A stopped server neither starts nor reaps a child, so the process ids listed next stay valid.
  process.kill(pid, 'SIGSTOP');
  const children = spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout.match(/\d+/g) ?? [];
  for (const id of [...children.map(Number), pid]) process.kill(id, signal);
}

type Texts = Readonly<Record<string, string>>;

/**
 * A temporary cluster on a free loopback port, with PostgreSQL's own defaults unless `settings` has others. `files` go
 * in its data folder.
 */
export async function startCluster(settings: Texts = {}, files: Texts = {}) {
  if (!binaries) throw new Error(whyNoCluster);
  const postgres = join(binaries, 'postgres');
  const folder = mkdtempSync(join(tmpdir(), 'safe-launcher-postgres-'));
  const data = join(folder, 'data');
  const passwordFile = join(folder, 'password');
  const password = randomBytes(12).toString('hex');
  const user = serverUser();
  if (user) chownSync(folder, user.uid, user.gid);
  writeFileSync(passwordFile, password);
  const options = { ...user, cwd: folder };
  const port = await freePort();
  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
  const flags = Object.entries({ port, listen_addresses: '127.0.0.1', unix_socket_directories: '', ...settings });
  let server: ChildProcess | undefined;
  const running = () => (server?.exitCode === null && server.signalCode === null ? server : undefined);

  async function start() {
    let log = '';
    const deadline = Date.now() + START_TIMEOUT_MS;
    do {
      if (Date.now() > deadline) throw new Error(`PostgreSQL did not start: ${log}`);
      // It refuses to start while a process of a killed server lingers.
      if (!running()) {
        const args = ['-D', data, ...flags.map(([name, value]) => `--${name}=${value}`)];
        server = spawn(postgres, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
        server.stderr?.on('data', (text: Buffer) => (log = (log + String(text)).slice(-2000)));
      }
      await sleep(50);
    } while (!(await runSql(url, 'SELECT').catch(() => undefined)));
  }

  async function end(signal: NodeJS.Signals) {
    const ending = running();
    if (!ending) return;
    signalServer(ending, signal === 'SIGKILL' ? signal : 'SIGCONT');
    ending.kill(signal);
    await once(ending, 'exit');
  }

  function addFile(name: string, text: string) {
    writeFileSync(join(data, name), text, { mode: 0o600 });
    if (user) chownSync(join(data, name), user.uid, user.gid);
  }

  async function stop() {
    await end('SIGQUIT');
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    // SCRAM would spend more on each connection than most tests take.
    const initdb = ['-D', data, '-U', 'postgres', '-A', 'md5', '--pwfile', passwordFile, '--no-sync'];
    await promisify(execFile)(join(binaries, 'initdb'), [...initdb, '--no-locale', '-E', 'UTF8'], options);
    for (const [name, text] of Object.entries(files)) addFile(name, text);
    await start();
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    url,
    /** Ends the server and removes its files. */
    stop,
    /** Ends every process of the server with SIGKILL. */
    kill: () => end('SIGKILL'),
    /** Starts the server again, on the same files and port. */
    start,
    /** Starts the server again as a hot standby, which has no primary to follow. */
    async restartAsStandby() {
      await end('SIGINT');
      addFile('standby.signal', '');
      await start();
    },
    freeze: () => signalServer(server, 'SIGSTOP'),
    thaw: () => signalServer(server, 'SIGCONT'),
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** A server to make stores in: the one that TEST_DATABASE_URL names, or else a temporary cluster. */
export function startPostgres(settings?: Texts): Promise<Pick<Cluster, 'url' | 'stop'>> {
  const url = process.env.TEST_DATABASE_URL;
  return url ? Promise.resolve({ url, stop: () => Promise.resolve() }) : startCluster(settings);
}
