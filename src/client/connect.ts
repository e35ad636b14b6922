import { Client } from './client';
import { type Authorise, type Identity, jsonOf, Session } from './connection/session';
import { type Fetch, Transport } from './connection/transport';
import { invalidArgument } from './error';
import { type CallOptions, refuseUnknown, signalIn } from './options';
import { apiOfSite } from './urls';

/**
 * How an app describes itself. The `id` and the `vendor` decide which app it is, and so which keys and files it has.
 */
export interface AppDescription {
  /** The app's id. It is also the default namespace of the app's records. Defaults to `test-app`. */
  readonly id?: string | undefined;
  /** Who makes the app. Defaults to `safe-launcher-emulator`. */
  readonly vendor?: string | undefined;
  /** The name that the launcher shows for the app. Defaults to the `id`. */
  readonly name?: string | undefined;
  /** The app's version, which is only shown. Defaults to `1.0.0`. */
  readonly version?: string | undefined;
}

export interface ClientOptions extends CallOptions {
  /** The namespace in which the names of records are looked up. Defaults to the app's id, or `GLOBAL` with no token. */
  readonly namespace?: string | undefined;
  /** How many times to resend a request that gets no answer. Five retries take about three seconds. Defaults to `5`. */
  readonly retries?: number | undefined;
}

/** The options of `connect`. */
export interface ConnectOptions extends ClientOptions {
  /** The account to act for. The launcher creates it on first use. Defaults to the launcher's current account. */
  readonly account?: string | undefined;
  /** The app to act as. Defaults to the app `test-app`. */
  readonly app?: AppDescription | undefined;
  /**
   * The permissions to ask for. Writing records needs `LOW_LEVEL_API`, and using the account's drive needs
   * `SAFE_DRIVE_ACCESS`. Defaults to `['LOW_LEVEL_API']`.
   */
  readonly permissions?: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[] | undefined;
  /** A token to use instead of asking for one. The client cannot then get a new token when the session ends. */
  readonly token?: string | undefined;
  /**
   * The launcher's URL. Defaults to the launcher that served the page's site or `/client.js`, otherwise
   * `http://localhost:8100`.
   */
  readonly url?: string | undefined;
  /** The function that sends the requests. Defaults to the global `fetch`. */
  readonly fetch?: Fetch | undefined;
}

/** Options that say who the client is. */
export type AccountOptions = ConnectOptions &
  ({ readonly account: string } | { readonly app: AppDescription } | { readonly token: string });

const DEFAULT_RETRIES = 5;

function defaultUrl(): string {
  const { location } = globalThis as { location?: { origin: string } };
  return apiOfSite(location?.origin ?? '') ?? 'http://localhost:8100';
}

/** The default id and vendor are those of a seed and of `launcher.authorise()`, so that all three mean the same app. */
function askForAccess(transport: Transport, { account, app = {}, permissions }: ConnectOptions): Authorise {
  if (typeof app !== 'object') throw invalidArgument('app must be an object, such as { id: "board", vendor: "me" }.');
  const { id = 'test-app', vendor = 'safe-launcher-emulator', name = id, version = '1.0.0', ...unknown } = app;
  refuseUnknown(unknown);
  const json = { app: { id, vendor, name, version }, permissions: permissions ?? ['LOW_LEVEL_API'] };
  return async (knownAccount, signal) => {
    const headers = { 'Safe-Account': knownAccount ?? account };
    const reply = await transport.exchange({ method: 'POST', path: '/auth', headers, json, effect: 'read' }, signal);
    return (jsonOf(reply) as { token: string }).token;
  };
}

/** Makes a client that gets its token from `makeAccess`. `launcher.connect()` has its own way to get one. */
export async function openClient<I extends Identity | undefined>(
  url: string,
  fetch: Fetch,
  makeAccess: (transport: Transport) => string | Authorise | undefined,
  { namespace, retries = DEFAULT_RETRIES, ...options }: ClientOptions,
): Promise<Client<I>> {
  if (!/^https?:\/\/[^?#]+$/i.test(url))
    throw invalidArgument(`url must be such as http://localhost:8100, not ${url}.`);
  const transport = new Transport(url.replace(/\/$/, ''), fetch, retries);
  const session = new Session(transport, makeAccess(transport));
  await session.start(signalIn(options));
  return new Client(session, namespace);
}

/**
 * Connects to a launcher, and returns a client.
 *
 * If you give `account`, `app` or `permissions`, the client asks the launcher for a token. It asks again whenever its
 * session ends, as happens after an idle hour or a reset. If you give `token`, the client uses that token. If you give
 * none of these, the client can only read.
 *
 * @example
 * const alice = await connect({ account: 'alice', app: { id: 'board', vendor: 'me' } });
 * await alice.structured('card/1').create({ title: 'Plan' });
 */
export function connect(options: AccountOptions): Promise<Client>;
export function connect(options?: ConnectOptions): Promise<Client<Identity | undefined>>;
export async function connect(options: ConnectOptions = {}): Promise<Client<Identity | undefined>> {
  const { url = defaultUrl(), fetch, token, account, app, permissions, ...clientOptions } = options;
  const asksForAccess = (account ?? app ?? permissions) !== undefined;
  const client = await openClient(
    url,
    // The global is looked up for each request, so that a test can replace it later.
    fetch ?? ((target, init) => globalThis.fetch(target, init)),
    (transport) => token ?? (asksForAccess ? askForAccess(transport, options) : undefined),
    clientOptions,
  );
  if (account !== undefined && account !== client.identity?.account)
    throw invalidArgument(`The token is not one of the account "${account}".`);
  return client;
}
