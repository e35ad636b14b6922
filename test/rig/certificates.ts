import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const KEY_PASSWORD = 'key-secret';

/**
 * Makes two authorities, `ca` and `other`, in `folder`. `ca` signs `server` for the name db.test, and `client` for the
 * role of that name, whose key is encrypted. `revoked.crl` revokes the server's certificate, and `empty.crl` nothing.
 */
export function makeCertificates(folder: string): void {
  const openssl = (command: string) => execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' });
  const make = (name: string, rest: string) =>
    openssl(`req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -keyout ${name}.key -out ${name}.crt ${rest}`);
  const signed = '-CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE';
  make('ca', '-nodes -subj /CN=ca');
  make('other', '-nodes -subj /CN=other');
  make('server', `-nodes -subj /CN=db.test -addext subjectAltName=DNS:db.test ${signed}`);
  make('client', `-passout pass:${KEY_PASSWORD} -subj /CN=client ${signed}`);

  writeFileSync(join(folder, 'index'), '');
  writeFileSync(join(folder, 'ca.conf'), '[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n');
  const authority = 'ca -config ca.conf -cert ca.crt -keyfile ca.key';
  openssl(`${authority} -gencrl -crldays 1 -out empty.crl`);
  openssl(`${authority} -revoke server.crt`);
  openssl(`${authority} -gencrl -crldays 1 -out revoked.crl`);
}
