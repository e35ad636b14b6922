import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { delimiter, join } from 'node:path';
import {
  checkServerIdentity,
  type ConnectionOptions,
  createSecureContext,
  type PeerCertificate,
  rootCertificates,
  type SecureContext,
  type SecureContextOptions,
} from 'node:tls';
import { reasonOf } from '../../../core/errors';
import { choiceOf, type ConnectionParameters, type ParameterName, userFile } from './parameters';

/** libpq's six modes, and the pg driver's `no-verify`. */
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'] as const;
const VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

/** Where Debian, Red Hat, and macOS or Alpine keep the system's certificate authorities. */
const SYSTEM_BUNDLES = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

/** Returns the `ssl` settings to try on one TCP host, in order. `false` means plain text. */
export type TlsAttempts = (host: string, address: string) => (ConnectionOptions | false)[];

const read = (path: string): string => readFileSync(path, 'utf8');

/** Reads the matching files of a folder that `openssl rehash` has prepared. */
const readHashed = (folder: string, pattern: RegExp): string[] =>
  readdirSync(folder).flatMap((name) => (pattern.test(name) ? read(join(folder, name)) : []));

/** A file that a parameter names must exist. The default file is read only if it does. */
function fileOf(parameters: ConnectionParameters, name: ParameterName, defaultName: string): string | undefined {
  const path = parameters[name] ?? userFile(join('.postgresql', defaultName), defaultName);
  try {
    return parameters[name] !== undefined || existsSync(path) ? read(path) : undefined;
  } catch (cause) {
    throw new Error(`${name} cannot be read: ${reasonOf(cause)}`, { cause });
  }
}

/** Node's default roots are its own copy, which lacks any authority that was added to the system. */
function systemRoots(): string[] {
  const { SSL_CERT_FILE, SSL_CERT_DIR = '', NODE_EXTRA_CA_CERTS = '' } = process.env;
  const bundle = SSL_CERT_FILE ?? SYSTEM_BUNDLES.find((path) => existsSync(path));
  const folders = SSL_CERT_DIR.split(delimiter).filter((path) => existsSync(path));
  return [
    ...(bundle ? [read(bundle)] : rootCertificates),
    ...folders.flatMap((folder) => readHashed(folder, /\.\d+$/)),
    ...(existsSync(NODE_EXTRA_CA_CERTS) ? [read(NODE_EXTRA_CA_CERTS)] : []),
  ];
}

/** Node reads only the first revocation list in a string, so each list is returned as its own string. */
function revocationLists(parameters: ConnectionParameters): string[] {
  const { sslcrl, sslcrldir } = parameters;
  const inFolder = sslcrldir ? readHashed(sslcrldir, /\.r\d+$/) : [];
  const inFile = sslcrl || !sslcrldir ? fileOf(parameters, 'sslcrl', 'root.crl') : undefined;
  const lists = [inFile, ...inFolder].join('\n').match(/-----BEGIN X509 CRL-----.+?-----END X509 CRL-----/gs);
  if (!lists && (sslcrl ?? sslcrldir)) throw new Error('sslcrl or sslcrldir holds no revocation list in PEM form');
  return lists ?? [];
}

function clientCertificate(parameters: ConnectionParameters): SecureContextOptions {
  const mode = choiceOf(parameters, 'sslcertmode', ['disable', 'allow', 'require']);
  if (mode === 'require') throw new Error('sslcertmode=require is not supported');
  const cert = mode === 'disable' ? undefined : fileOf(parameters, 'sslcert', 'postgresql.crt');
  if (cert === undefined) return {};
  const key = fileOf(parameters, 'sslkey', 'postgresql.key');
  if (key === undefined) throw new Error('the client certificate has no key: set sslkey');
  return { cert, key, passphrase: parameters.sslpassword };
}

function contextOf(parameters: ConnectionParameters, trust: SecureContextOptions): SecureContext {
  const minVersion = choiceOf(parameters, 'ssl_min_protocol_version', VERSIONS) ?? 'TLSv1.2';
  const maxVersion = choiceOf(parameters, 'ssl_max_protocol_version', VERSIONS) ?? 'TLSv1.3';
  if (minVersion > maxVersion) throw new Error('ssl_min_protocol_version is above ssl_max_protocol_version');
  const identity = clientCertificate(parameters);
  try {
    return createSecureContext({ ...trust, ...identity, minVersion, maxVersion });
  } catch (cause) {
    throw new Error(`sslcert, sslkey, sslpassword or sslcrl is wrong: ${reasonOf(cause)}`, { cause });
  }
}

/** Unlike Node, libpq accepts an address as the common name of a certificate that lists no address. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  // A certificate need not have a subject.
  const { subject, subjectaltname } = certificate as Partial<PeerCertificate>;
  const isCommonName = subject?.CN === host && !subjectaltname?.includes('IP Address:');
  return isIP(host) && isCommonName ? undefined : checkServerIdentity(host, certificate);
}

/** Reads the TLS parameters and the files that they name, and refuses those that cannot be applied. */
export function tlsAttempts(parameters: ConnectionParameters): TlsAttempts {
  const mode = choiceOf(parameters, 'sslmode', MODES);
  const allowsPlainText = mode === 'disable' || mode === 'allow' || mode === 'prefer';
  const usesSystem = parameters.sslrootcert === 'system';
  const needsBinding = parameters.channel_binding === 'require';
  const sendsName = choiceOf(parameters, 'sslsni', ['0', '1']) !== '0';
  if (usesSystem && mode !== 'verify-full') throw new Error('sslrootcert=system needs sslmode=verify-full');
  if (parameters.sslnegotiation === 'direct' && allowsPlainText) {
    throw new Error('sslnegotiation=direct needs sslmode=require or stronger');
  }
  if (mode === 'disable') return () => [false];

  const ca = usesSystem ? systemRoots() : fileOf(parameters, 'sslrootcert', 'root.crt');
  const verifies = mode === 'verify-ca' || mode === 'verify-full' || (ca !== undefined && mode !== 'no-verify');
  // Without a root file, Node's public authorities are trusted. They sign for anyone, so check the host name too.
  const checksName = mode === 'verify-full' || ca === undefined;
  if (!verifies && (parameters.sslcrl ?? parameters.sslcrldir)) {
    throw new Error('sslcrl and sslcrldir need a certificate that is verified: set sslrootcert and sslmode');
  }
  const secureContext = contextOf(parameters, verifies ? { ca, crl: revocationLists(parameters) } : {});

  return (host, address) => {
    // pg sends the name that it connects to, whatever `servername` says.
    if (!sendsName && !isIP(address)) throw new Error('sslsni=0 is supported only together with hostaddr');
    const tls: ConnectionOptions = {
      secureContext,
      servername: sendsName && !isIP(host) ? host : undefined,
      rejectUnauthorized: verifies,
      checkServerIdentity: (_, certificate) => (checksName ? checkName(host, certificate) : undefined),
    };
    if (!allowsPlainText || needsBinding) return [tls];
    return mode === 'allow' ? [false, tls] : [tls, false];
  };
}
