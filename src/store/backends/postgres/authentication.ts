import type { EventEmitter } from 'node:events';
import { readFile, stat } from 'node:fs/promises';
import type { ConnectionParameters } from './parameters';

const METHODS = ['password', 'md5', 'gss', 'sspi', 'scram-sha-256', 'oauth', 'none'];

/** What `require_auth` and `channel_binding` demand of a login. */
export interface LoginRules {
  readonly methods: readonly string[];
  readonly needsBinding: boolean;
}

export function loginRules({ require_auth: required, channel_binding: binding }: ConnectionParameters): LoginRules {
  const items = required?.split(',') ?? [];
  const isNegated = items.every((item) => item.startsWith('!'));
  const named = isNegated ? items.map((item) => item.slice(1)) : items;
  if (!named.every((method) => METHODS.includes(method))) {
    throw new Error(`require_auth must list some of ${METHODS.join(', ')}, with "!" before all of them or none`);
  }
  const methods = isNegated ? METHODS.filter((method) => !named.includes(method)) : named;
  return { methods, needsBinding: binding === 'require' };
}

/** Tracks the protocol messages of one login, because pg has no setting that restricts the authentication method. */
export class Authentication {
  private method = 'none';
  private isBound = false;
  private isScramUnfinished = false;

  constructor(
    private readonly rules: LoginRules,
    private readonly usesTls: boolean,
  ) {}

  follow(messages: EventEmitter): void {
    messages.on('authenticationCleartextPassword', () => this.begin('password', []));
    messages.on('authenticationMD5Password', () => this.begin('md5', []));
    messages.on('authenticationSASL', (offer: { mechanisms: string[] }) =>
      this.begin('scram-sha-256', offer.mechanisms),
    );
    // pg checks the server's proof in this message, but does not notice if the message never comes.
    messages.on('authenticationSASLFinal', () => (this.isScramUnfinished = false));
  }

  /** Runs before a password is sent, and again after the login in case the server asked for none. */
  checkMethod(): void {
    if (!this.rules.methods.includes(this.method)) {
      throw new Error(`the server's authentication method is "${this.method}", which require_auth does not allow`);
    }
    if (this.rules.needsBinding && !this.isBound) {
      throw new Error('channel_binding=require needs SCRAM authentication over TLS, which this connection lacks');
    }
  }

  checkFinished(): void {
    this.checkMethod();
    if (this.isScramUnfinished) throw new Error('the server did not finish its SCRAM authentication');
  }

  private begin(method: string, mechanisms: readonly string[]): void {
    this.method = method;
    this.isBound = this.usesTls && mechanisms.includes('SCRAM-SHA-256-PLUS');
    this.isScramUnfinished = method === 'scram-sha-256';
  }
}

const FIELD = String.raw`((?:\\.|[^\\:])*)`;
const PASSWORD_LINE = new RegExp(`^${Array.from({ length: 5 }, () => FIELD).join(':')}`);
const GROUP_AND_OTHERS = 0o077;

const unescapeField = (field = ''): string => field.replace(/\\(.)/g, '$1');

/** Returns the password from the first line of a password file that matches the host, port, database and user. */
export async function passwordFromFile(path: string, wanted: readonly string[]): Promise<string> {
  const missing = 'the server asks for a password, and none was given';
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile()) throw new Error(missing);
  if (process.platform !== 'win32' && file.mode & GROUP_AND_OTHERS) {
    throw new Error(`${missing}: ${path} is ignored until only its owner has access to it (chmod 600)`);
  }
  for (const line of (await readFile(path, 'utf8')).split(/\r?\n/)) {
    const fields = PASSWORD_LINE.exec(line)?.slice(1);
    const matches = fields && wanted.every((value, n) => fields[n] === '*' || unescapeField(fields[n]) === value);
    if (matches) return unescapeField(fields.at(-1));
  }
  throw new Error(`${missing}: no line of ${path} matches`);
}
