import { once } from 'node:events';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from './folder';
import { freePort, serverUser } from './postgres-cluster';
import { Program } from './program';

/** Debian puts servers in a folder that only root has on its path. */
const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];

const pathOf = (name: string) => FOLDERS.map((folder) => join(folder, name)).find((path) => existsSync(path));

/** Why a test that needs this program cannot run here, if it cannot. */
export const whyNo = (name: string) => (pathOf(name) ? undefined : `${name} is not installed`);

async function isListening(port: number) {
  const socket = connect(port, '127.0.0.1');
  const connected = once(socket, 'connect').finally(() => socket.destroy());
  return connected.then(Boolean, () => false);
}

/** Runs a server in a temporary folder that holds `files`, until it listens on `port`. */
async function startServer(
  [name = '', ...args]: string[],
  port: number,
  files: Record<string, string>,
  user?: { uid: number; gid: number },
) {
  const folder = temporaryFolder();
  chmodSync(folder.path, 0o755);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder.path, file), text);
  const program = new Program([pathOf(name) ?? name, ...args], { ...user, cwd: folder.path });
  void program.exited.finally(() => folder[Symbol.dispose]());
  while (!(await isListening(port))) await program.whileRunning(sleep(20));
  return program;
}

/** PgBouncer in front of the database at `databaseUrl`. The `url` that it gives has the same query. */
export async function startPgBouncer(databaseUrl: string, settings: Readonly<Record<string, string>>) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const own = { listen_addr: '127.0.0.1', listen_port: port, unix_socket_dir: '', auth_file: 'users', ...settings };
  const lines = Object.entries(own).map(([name, value]) => `${name} = ${value}`);
  const files = {
    'pgbouncer.ini': ['[databases]', `* = host=${url.hostname} port=${url.port}`, '[pgbouncer]', ...lines].join('\n'),
    users: `"${url.username}" "${url.password}"\n`,
  };
  const program = await startServer(['pgbouncer', 'pgbouncer.ini'], port, files, serverUser());
  url.port = String(port);
  // Newer versions of PgBouncer answer SIGTERM by waiting for their clients to leave.
  const stop = async () => {
    await program.stop('SIGKILL');
  };
  return { url: url.href, stop };
}

/** nginx, with `fragment` in its `http` block. The fragment must listen on `port` of loopback. */
export function startNginx(fragment: string, port: number) {
  const kinds = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  const config = `
    daemon off; master_process off; pid nginx.pid; events {}
    http { access_log off; ${kinds.map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
      ${fragment}
    }`;
  return startServer(['nginx', '-p', '.', '-e', 'stderr', '-c', 'nginx.conf'], port, { 'nginx.conf': config });
}
