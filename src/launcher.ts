import { setMaxListeners } from 'node:events';
import type { Server } from 'node:http';
import Fastify, { type FastifyInstance } from 'fastify';
import { type Admin, createAdmin } from './admin/admin';
import { loadCrypto } from './config/crypto';
import { createLogger } from './config/logger';
import type { LauncherOptions } from './config/options';
import { resolveSettings, type Settings } from './config/settings';
import type { Crypto } from './core/crypto/nacl';
import { isError, reasonOf } from './core/errors';
import type { Logger, OnFailure } from './core/logger';
import { HandleTable } from './handles/handle-table';
import { Sessions } from './handles/sessions';
import { batchPerTurn } from './http/pipeline/request-batches';
import { routerUrl, targetOf } from './http/pipeline/target';
import { endpointNotFound, refusalOf, sendRefusal } from './http/route/error-reply';
import type { NextContext } from './http/route/route';
import { Listener } from './http/sockets/listener';
import { MemorySocket } from './http/sockets/memory-socket';
import { MAX_HEAD_BYTES, refuseUnparsable } from './http/sockets/socket-errors';
import { portIn, withCheckedArguments } from './library/admin-arguments';
import { fetchOver } from './library/fetch';
import { answerConnect } from './routes/gateway/tunnel';
import { mountRoutes } from './routes/server';
import { createLastingServices, createServices, type Services, type ServiceSettings } from './services';
import { openBackend } from './store/backends/open-backend';
import type { Backend, StoreEntry } from './store/kv/backend';
import { Generations } from './store/kv/generations';
import { Store } from './store/kv/store';

/** A running launcher, with a method for each operation of the admin API. */
export interface Launcher extends Admin {
  /** The HTTP server, ready for supertest. It has no port until `listen()`. */
  readonly server: Server;
  /** The token that the admin API asks for, if the host is not loopback. */
  readonly adminToken: string | undefined;
  /**
   * A standard `fetch` that needs no port. It takes a path, or a URL at `localhost` or under `.safenet`.
   *
   * @example
   * const response = await launcher.fetch('http://api.safenet/health');
   */
  readonly fetch: typeof fetch;
  /** Starts listening, and gives the URL. */
  listen(port?: number | { readonly port?: number }): Promise<string>;
  /** Finishes the requests under way, and leaves no timer, socket or file open. */
  close(): Promise<void>;
}

/** Often enough that a revocation at another launcher arrives within a second. */
const SWEEP_EVERY_MS = 250;
const MAINTENANCE_EVERY_MS = 1000;
const WATCH_EVERY_MS = 100;

const EXPIRING = 'Keeping the sessions up to date';

type Generation = Services & { readonly sessions: Sessions };

async function createServer(nextContext: NextContext, settings: Settings): Promise<FastifyInstance> {
  const fastify = Fastify({
    http: { maxHeaderSize: MAX_HEAD_BYTES },
    routerOptions: { caseSensitive: false, ignoreTrailingSlash: true, maxParamLength: 3 * MAX_HEAD_BYTES },
    // Many GET routes make a handle, which a HEAD would leak.
    exposeHeadRoutes: false,
    connectionTimeout: Math.ceil(settings.stallTimeout * 1000),
    rewriteUrl: (raw) => routerUrl(raw.method, targetOf(raw, raw.url ?? '/', settings.host)),
    clientErrorHandler: refuseUnparsable,
    frameworkErrors: (_error, _request, reply) => sendRefusal(reply, refusalOf(endpointNotFound(), false)),
  });
  // Node would otherwise drop the reply to a client that has closed only its sending side, as `nc -N` does.
  Object.assign(fastify.server, { httpAllowHalfOpen: true });
  fastify.server.on('connect', answerConnect);
  mountRoutes(fastify, nextContext);
  await fastify.ready();
  return fastify;
}

/** Runs `task` again and again, never two at once, until the function that this gives is called. */
function repeat(everyMs: number, task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= task().finally(() => (running = undefined));
  }, everyMs).unref();
  return async () => {
    clearInterval(timer);
    await running;
  };
}

/** Gives the function that stops it. */
async function watchFolders(
  settings: Settings,
  latest: () => Promise<Generation>,
  logger: Logger,
): Promise<() => Promise<void>> {
  if (!settings.watch || settings.site.length === 0) return () => Promise.resolve();
  const { FolderWatcher } = await import('./services/sites/folder-watcher');
  const watcher = new FolderWatcher(settings.site, latest, (message) => logger.warn({}, message));
  const stop = repeat(WATCH_EVERY_MS, () => watcher.tick());
  return () => stop().then(() => watcher.close());
}

/** Sessions and handles belong to an era too: their keys and drafts mean nothing in the next. */
async function openGenerations(
  backend: Backend,
  crypto: Crypto,
  settings: Settings & ServiceSettings,
): Promise<Generations<Generation>> {
  const { limits } = settings;
  const onError = (error: unknown): void => settings.onFailure(EXPIRING, error);
  const lasting = createLastingServices(backend, crypto, settings);
  const clock = lasting.clock.now;
  const idleMs = settings.sessionTtl * 1000;
  return new Generations<Generation>(await new Store(backend).latest(), (store, ended) => {
    ended?.sessions.clear();
    lasting.approval.denyAll();
    lasting.changeFeed.markAllStale();
    const services = createServices(store, crypto, lasting, settings);
    const handleTable = new HandleTable(limits, idleMs, clock, crypto.random);
    const { grants } = services;
    const sessions = new Sessions({ grants, handleTable, clock, idleMs, maxSessions: limits.maxSessions, onError });
    return { ...services, sessions };
  });
}

/** Gives what a reset returns to: the seed, or nothing. */
async function originOf(
  crypto: Crypto,
  settings: Settings & ServiceSettings,
): Promise<() => Promise<readonly StoreEntry[]>> {
  if (!settings.seed) return () => Promise.resolve([]);
  const { Seeder } = await import('./seed/seeder');
  const seeder = new Seeder(settings.seed, crypto, settings);
  return () => seeder.entries();
}

/** Builds a launcher on a backend that is already open, and takes charge of closing it. */
export async function launchOn(
  backend: Backend,
  settings: Settings,
  logger = createLogger(settings.logLevel),
): Promise<Launcher> {
  const crypto = loadCrypto(settings.crypto);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const onFailure: OnFailure = (task, error) => {
    // Work that a reset or the launcher's closing cuts short is no longer needed.
    if (closing.signal.aborted || isError(error, 'StoreReplaced')) return;
    logger.warnOnce(`${task} failed, and will be tried again: ${reasonOf(error)}`);
  };
  const inBackground = (task: string, work: Promise<unknown>): Promise<void> =>
    work.then(
      () => undefined,
      (error: unknown) => onFailure(task, error),
    );
  const forServices = { ...settings, warnOnce: logger.warnOnce, onFailure };
  const generations = await openGenerations(backend, crypto, forServices);
  const { approval, clock, encrypter, changeFeed } = generations.current;
  const origin = await originOf(crypto, { ...forServices, now: clock.now });
  async function latestKnown(): Promise<Generation> {
    // If the store cannot say, work goes on in the known era. Its commits would be refused if that were over.
    const generation = await generations.latest().catch(() => generations.current);
    generation.folderSites.publishInBackground();
    return generation;
  }

  const stopHeartbeat = repeat(MAINTENANCE_EVERY_MS, () =>
    inBackground('Reading the leases', generations.current.maintenance.sweepLeases()),
  );
  try {
    const { load } = settings;
    if (load !== undefined) await generations.current.maintenance.loadFirst(load);
    if (settings.seed && !(await generations.current.maintenance.fill(await origin()))) {
      logger.warn({}, 'The store holds data, so it stays as it is. A reset returns it to the seed.');
    }
    const { folderSites, grants } = await generations.latest();
    await inBackground(EXPIRING, grants.rewind());
    await folderSites.publishAll();
  } catch (error) {
    await Promise.all([stopHeartbeat(), generations.current.maintenance.close(), encrypter.close()]);
    throw error;
  }

  const admin = createAdmin(generations, origin);
  const nextContext = batchPerTurn(async () => ({
    admin,
    settings,
    logger,
    closing: closing.signal,
    ...(await latestKnown()),
  }));
  const fastify = await createServer(nextContext, settings);
  const listener = new Listener(fastify.server);
  const stopWatching = await watchFolders(settings, latestKnown, logger);
  const stopFreeing = repeat(MAINTENANCE_EVERY_MS, () =>
    inBackground('Shrinking the store', generations.current.maintenance.freeSpace()),
  );
  const stopSweeping = repeat(SWEEP_EVERY_MS, async () => {
    approval.expire();
    changeFeed.poll();
    await inBackground(EXPIRING, (await latestKnown()).sessions.sweep());
  });
  let listening: Promise<string> | undefined;
  let closed: Promise<void> | undefined;

  function checkIsOpen(): void {
    if (closed) throw new Error('This launcher has been closed');
  }

  async function listen(port: number): Promise<string> {
    try {
      return await listener.listen(port, settings.host);
    } catch (error) {
      listening = undefined;
      throw error;
    }
  }

  function connect(): MemorySocket {
    checkIsOpen();
    const [client, served] = MemorySocket.pair();
    fastify.server.emit('connection', served);
    return client;
  }

  async function close(): Promise<void> {
    closing.abort();
    await listening?.catch(() => undefined);
    await Promise.all([listener.close(), stopSweeping(), stopWatching()]);
    await fastify.close();
    await generations.current.folderSites.settled();
    generations.current.sessions.clear();
    await Promise.all([stopHeartbeat(), stopFreeing(), generations.current.maintenance.close(), encrypter.close()]);
    await backend.close();
  }

  return {
    ...withCheckedArguments(admin),
    server: fastify.server,
    adminToken: settings.adminToken,
    fetch: fetchOver(connect),
    async listen(given) {
      checkIsOpen();
      const port = portIn(given) ?? settings.port;
      return (listening ??= listen(port));
    },
    close: () => (closed ??= close()),
  };
}

/** Opens the store that the settings name, and builds a launcher on it. */
export async function launch(settings: Settings): Promise<Launcher> {
  const logger = createLogger(settings.logLevel);
  const backend = await openBackend(settings.store, logger.warnOnce);
  try {
    return await launchOn(backend, settings, logger);
  } catch (error) {
    await backend.close();
    throw error;
  }
}

/**
 * Makes a launcher: by default in memory, silent, and with no port. Two launchers share nothing.
 *
 * @example
 * const launcher = await createLauncher();
 * const token = await launcher.authorise({ account: 'alice' });
 * await request(launcher.server).get('/auth').auth(token, { type: 'bearer' }).expect(200);
 * await launcher.close();
 */
export async function createLauncher(options: LauncherOptions = {}): Promise<Launcher> {
  return launch(resolveSettings(options));
}
