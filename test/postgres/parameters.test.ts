import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { KEY_PASSWORD, makeCertificates } from '../rig/certificates';
import { temporaryFolder } from '../rig/folder';
import { freePort, runSql, startCluster } from '../rig/postgres-cluster';
import { whyNo } from '../rig/proxies';
import { scratchFolder } from '../support/scratch';
import { openStore, ownCluster, refusalOf } from './support';

/** Each role is named after the way in which it logs in. */
const ACCESS = `
  local all all md5
  hostssl all client all cert
  host all trusted all trust
  host all cleartext all password
  hostssl all tls_only all md5
  hostnossl all plain_only all md5
  host all postgres,scram all md5`;

const certificates = temporaryFolder();
afterAll(() => certificates[Symbol.dispose]());
const textOf = (name: string) => readFileSync(join(certificates.path, name), 'utf8');

const cluster = ownCluster(whyNo('openssl'), async () => {
  makeCertificates(certificates.path);
  const files = Object.fromEntries(['server.crt', 'server.key', 'ca.crt'].map((name) => [name, textOf(name)]));
  const tls = { ssl: 'on', ssl_ca_file: 'ca.crt', ssl_max_protocol_version: 'TLSv1.2' };
  const settings = { ...tls, fsync: 'off', unix_socket_directories: '/tmp' };
  const started = await startCluster(settings, { ...files, 'pg_hba.conf': ACCESS });
  const roles = ['client', 'trusted', 'cleartext', 'tls_only', 'plain_only', 'scram'];
  const create = roles.map((role) => `CREATE ROLE ${role} SUPERUSER LOGIN PASSWORD 'hunter2'`);
  await runSql(started.url, `SET password_encryption = 'scram-sha-256'; ${create.join(';')}`);
  return started;
});

const plainCluster = ownCluster();

beforeEach(() => void vi.stubEnv('HOME', scratchFolder()));
afterEach(() => void vi.unstubAllEnvs());

const portOf = ({ url }: { url: string }) => new URL(url).port;

/** Words in upper case are variables, and the rest is the query. `@/` is the folder of the certificates. */
function urlWith(settings: string, base = `postgres://scram:hunter2@127.0.0.1:${portOf(cluster)}/postgres`) {
  const words = settings.replaceAll('@/', `${certificates.path}/`).split(' ').filter(Boolean);
  const variables = words.filter((word) => /^[A-Z_]+=/.test(word));
  for (const variable of variables) vi.stubEnv(...(variable.split(/=(.*)/, 2) as [string, string]));
  return `${base}?${['application_name=tested', ...words.filter((word) => !variables.includes(word))].join('&')}`;
}

/** Opens the store, and asks the server which transport its pooled connection uses. */
async function transportOf(url: string) {
  const { backend, put, warnings } = await openStore(url);
  await put('key', 'value');
  const [session] = await runSql(
    `${cluster.url}?sslmode=disable`,
    `SELECT CASE WHEN ssl THEN 'TLS' WHEN client_addr IS NULL THEN 'a socket' ELSE 'plain text' END AS transport
     FROM pg_stat_activity JOIN pg_stat_ssl USING (pid)
     WHERE application_name = 'tested' ORDER BY backend_start DESC LIMIT 1`,
  );
  await backend.close();
  expect(warnings).toEqual([]);
  return session?.transport;
}

function putInHome(name: string, text: string, mode = 0o600) {
  const path = join(process.env.HOME!, name);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  writeFileSync(path, text, { mode });
  return path;
}

const NAMED = 'host=db.test hostaddr=127.0.0.1';
const CLIENT = 'user=client sslcert=@/client.crt sslkey=@/client.key';

test.each([
  ['', 'TLS'],
  ['sslmode=disable', 'plain text'],
  ['sslmode=allow', 'plain text'],
  ['sslmode=allow user=tls_only', 'TLS'],
  ['sslmode=prefer', 'TLS'],
  ['sslmode=prefer user=plain_only', 'plain text'],
  ['sslmode=require', 'TLS'],
  ['sslmode=require sslrootcert=@/ca.crt', 'TLS'],
  ['sslmode=verify-ca PGSSLROOTCERT=@/ca.crt', 'TLS'],
  ['sslmode=verify-ca sslrootcert=@/ca.crt sslcrl=@/empty.crl PGSSLROOTCERT=@/other.crt', 'TLS'],
  [`sslmode=verify-full sslrootcert=@/ca.crt ${NAMED}`, 'TLS'],
  [`sslrootcert=system SSL_CERT_FILE=@/ca.crt sslsni=0 ${NAMED}`, 'TLS'],
  ['PGSSLMODE=disable', 'plain text'],
  ['PGSSLMODE=verify-full sslmode=disable', 'plain text'],
  ['PGSSLMODE=disable ssl=true', 'TLS'],
  ['ssl=0', 'plain text'],
  ['sslmode=no-verify sslrootcert=@/other.crt', 'TLS'],
  ['sslmode=require uselibpqcompat=true', 'TLS'],
  [`${CLIENT} sslpassword=${KEY_PASSWORD}`, 'TLS'],
  ['channel_binding=require sslmode=allow', 'TLS'],
  ['require_auth=md5,scram-sha-256', 'TLS'],
  ['require_auth=!password,!none gssencmode=prefer target_session_attrs=read-write', 'TLS'],
  ['PGOPTIONS=--default_transaction_read_only=on options=--search_path%3Dpublic', 'TLS'],
  ['host=/tmp sslmode=require', 'a socket'],
])('"%s" connects over %s, with no warning', async (settings, transport) => {
  const emitWarning = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => emitWarning.mockRestore());
  expect(await transportOf(urlWith(settings))).toBe(transport);
  expect(emitWarning).not.toHaveBeenCalled();
});

test.each([
  ['sslmode=require user=plain_only', /no pg_hba.conf entry/],
  ['PGREQUIRESSL=1 user=plain_only', /no pg_hba.conf entry/],
  ['sslmode=require sslrootcert=@/other.crt', /certificate/],
  ['sslrootcert=@/other.crt', /certificate/],
  ['PGSSLMODE=require PGSSLROOTCERT=@/other.crt', /certificate/],
  ['sslmode=require sslrootcert=@/missing.crt', /sslrootcert cannot be read/],
  ['sslmode=verify-ca', /certificate/],
  ['sslmode=verify-full sslrootcert=@/ca.crt', /does not match certificate/],
  [`sslrootcert=system ${NAMED}`, /certificate/],
  ['sslrootcert=system sslmode=require', /needs sslmode=verify-full/],
  ['sslrootcert=@/ca.crt PGSSLCRL=@/revoked.crl', /revoked/],
  ['sslrootcert=@/ca.crt sslcrl=@/ca.crt', /no revocation list/],
  ['sslmode=require sslcrl=@/revoked.crl', /need a certificate that is verified/],
  [`${CLIENT} sslpassword=hunter2`, /sslpassword/],
  [`${CLIENT} sslcertmode=disable`, /requires a valid client certificate/],
  ['sslmode=require PGSSLMINPROTOCOLVERSION=TLSv1.3', /protocol version/],
  ['ssl_min_protocol_version=TLSv1.3 ssl_max_protocol_version=TLSv1.2', /is above/],
  ['sslnegotiation=direct sslmode=prefer', /needs sslmode=require/],
  ['sslsni=0 host=localhost', /sslsni=0/],
  ['channel_binding=require sslmode=disable', /channel_binding=require needs/],
  ['PGCHANNELBINDING=require user=trusted', /channel_binding=require needs/],
  ['channel_binding=require user=cleartext', /channel_binding=require needs/],
  ['require_auth=scram-sha-256 user=cleartext', /method is "password"/],
  ['PGREQUIREAUTH=!none user=trusted', /method is "none"/],
  ['require_auth=md5,!none', /require_auth must list/],
  ['PGGSSENCMODE=require', /gssencmode=require is not supported/],
  ['host=/tmp requirepeer=postgres', /requirepeer is not supported/],
  ['sslcertmode=require', /sslcertmode=require is not supported/],
  ['target_session_attrs=standby', /target_session_attrs must be one of/],
  ['sslmode=hunter2', /sslmode must be one of/],
  ['sslMode=require', /unknown parameter "sslMode"/],
  ['password=a hunter2ssl=b', /an unknown parameter/],
  ['port=hunter2', /port must be/],
  ['port=1,2', /one for each host/],
  ['hostaddr=db.test', /numeric IP address/],
  ['connect_timeout=soon', /whole number/],
  ['service=absent', /service "absent" is not defined/],
])('"%s" is refused in one line', async (settings, cause) => {
  expect(await refusalOf(urlWith(settings))).toMatch(cause);
});

test('an unknown parameter that asks for no protection is ignored with a warning', async () => {
  const { warnings } = await openStore(urlWith('schema=team'));
  expect(warnings).toEqual([expect.stringContaining('"schema"')]);
});

test.each(['sslmode=require', 'ssl=true', 'channel_binding=require'])(
  '"%s" is refused by a server without TLS',
  async (settings) => {
    expect(await refusalOf(urlWith(settings, plainCluster.url))).toMatch(/does not support SSL/);
  },
);

describe("the user's own files", () => {
  const withoutPassword = () => `postgres://scram@127.0.0.1:${portOf(cluster)}/postgres`;

  test('hold the root certificate and its revocation lists', async () => {
    putInHome('.postgresql/root.crt', textOf('other.crt'));
    expect(await refusalOf(urlWith('sslmode=require'))).toMatch(/certificate/);
    putInHome('.postgresql/root.crt', textOf('ca.crt'));
    expect(await transportOf(urlWith('sslmode=verify-ca'))).toBe('TLS');
    const folder = dirname(putInHome('lists/01234567.r0', textOf('revoked.crl')));
    expect(await refusalOf(urlWith(`sslmode=verify-ca sslcrldir=${folder}`))).toMatch(/revoked/);
  });

  test('hold passwords, if no one else can read them', async () => {
    expect(await refusalOf(urlWith('', withoutPassword()))).toMatch(/asks for a password/);
    const lines = `# comment\n*:*:*:other:wrong\n127.0.0.1:${portOf(cluster)}:*:scram:hun\\ter2\n*:*:*:*:wrong\n`;
    putInHome('.pgpass', lines);
    expect(await transportOf(urlWith('', withoutPassword()))).toBe('TLS');
    const path = putInHome('open', lines, 0o644);
    expect(await refusalOf(urlWith(`passfile=${path}`, withoutPassword()))).toMatch(/chmod 600/);
    expect(await transportOf(urlWith(`passfile=${path} PGPASSWORD=hunter2`, withoutPassword()))).toBe('TLS');
  });

  test('hold services, which rank between the URL and the variables', async () => {
    const service = '# comment\nuser=scram\npassword=hunter2\ndbname=postgres\nsslmode=disable';
    putInHome('.pg_service.conf', `[other]\nuser=nobody\n\n[safe]\n${service}\n[last]\nuser=nobody\n`);
    const base = `postgres://127.0.0.1:${portOf(cluster)}`;
    expect(await transportOf(urlWith('service=safe PGSSLMODE=require', base))).toBe('plain text');
    expect(await transportOf(urlWith('PGSERVICE=safe sslmode=require', base))).toBe('TLS');
  });
});

describe('a server that is a mock', () => {
  async function urlOf(server: ReturnType<typeof createServer>, settings: string) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return urlWith(`${settings} port=${(server.address() as AddressInfo).port}`);
  }

  test('gets no password if it asks by a method that require_auth forbids', async () => {
    const afterStartup: Buffer[] = [];
    const server = createServer((socket) =>
      socket.once('data', () => {
        const askForCleartext = Buffer.from('520000000800000003', 'hex');
        socket.on('data', (bytes) => afterStartup.push(bytes)).write(askForCleartext);
      }),
    );
    const closed = once(server, 'connection').then(([socket]) => once(socket as Socket, 'close'));
    expect(await refusalOf(await urlOf(server, 'sslmode=disable require_auth=scram-sha-256'))).toMatch(/require_auth/);
    await closed;
    expect(String(Buffer.concat(afterStartup))).not.toContain('hunter2');
  });

  test('gets a TLS handshake at once under sslnegotiation=direct', async () => {
    const protocols: unknown[] = [];
    const identity = { cert: textOf('server.crt'), key: textOf('server.key'), ALPNProtocols: ['postgresql'] };
    const server = createTlsServer(identity, (socket) => protocols.push(socket.resume().end().alpnProtocol));
    await refusalOf(await urlOf(server, 'PGSSLNEGOTIATION=direct'));
    expect(protocols).toEqual(['postgresql']);
  });
});

describe('hosts', () => {
  const urlOf = (...ports: (string | number)[]) =>
    `postgres://scram:hunter2@${ports.map((port) => `127.0.0.1:${port}`).join()}/postgres`;

  test('default to the local socket', async () => {
    const url = urlWith(`PGPORT=${portOf(cluster)} PGUSER=scram PGPASSWORD=hunter2`, 'postgres:///postgres');
    expect(await transportOf(url)).toBe('a socket');
  });

  test('are tried in order, past one that refuses and one that is silent for connect_timeout', async () => {
    const url = urlWith('connect_timeout=2', urlOf(await freePort(), portOf(plainCluster), portOf(cluster)));
    plainCluster.freeze();
    expect(await transportOf(url).finally(plainCluster.thaw)).toBe('TLS');
  });

  test('are tried again when the one in use turns into a hot standby, which alone is refused', async () => {
    const first = await startCluster({ fsync: 'off' });
    onTestFinished(first.stop);
    await runSql(first.url, "CREATE ROLE scram SUPERUSER LOGIN PASSWORD 'hunter2'");
    await (await openStore(urlOf(portOf(cluster)))).put('key', 'at the second');
    const { backend, put } = await openStore(urlOf(portOf(first), portOf(cluster)));
    await put('key', 'at the first');
    await first.restartAsStandby();
    await expect.poll(() => backend.get('key').then(String), { timeout: 20_000 }).toBe('at the second');
    expect(await refusalOf(urlOf(portOf(first)))).toMatch(/hot standby/);
    expect(await transportOf(urlWith('', urlOf(portOf(first), portOf(cluster))))).toBe('TLS');
  });
});
