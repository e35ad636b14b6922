import { setMaxListeners } from 'node:events';
import type { Server } from 'node:http';
import type { Admin } from '../types/admin';
import { adminMethods } from './admin/methods';
import type { Client } from './client';
import { loadCrypto } from './config/crypto';
import { createLogger } from './config/logger';
import type { LauncherOptions } from './config/options';
import { resolveSettings, type Settings } from './config/settings';
import type { Crypto } from './core/crypto/nacl';
import { isError, reasonOf } from './core/errors';
import type { Logger, OnFailure } from './core/logger';
import { batchPerTurn } from './http/pipeline/request-batches';
import type { Context } from './http/route/route';
import { Listener } from './http/sockets/listener';
import { MemorySocket } from './http/sockets/memory-socket';
import { portIn } from './library/arguments';
import { connectInProcess, type LauncherConnectOptions } from './library/connect';
import { fetchOver } from './library/fetch';
import { repeat } from './platform/repeat';
import { createServer } from './routes/server';
import { createLastingServices, createServices, type Services, type ServiceSettings, SESSION_SWEEP } from './services';
import type { SeedEntries } from './services/maintenance';
import { openBackend } from './store/backends/open-backend';
import type { Backend } from './store/kv/backend';
import { Generations } from './store/kv/generations';
import { Store } from './store/kv/store';

/** A running launcher. It also has a method for each operation of the admin API. */
export interface Launcher extends Admin {
  /**
   * The launcher's HTTP server, which you can give to supertest. It has no port until you call `listen()`.
   *
   * @example
   * await request(launcher.server).get('/health').expect(200);
   */
  readonly server: Server;
  /** The token that the admin API requires. It is `undefined` on loopback, where the admin API requires none. */
  readonly adminToken: string | undefined;
  /**
   * A standard `fetch` that reaches this launcher without a port. It takes a path, or a URL whose host is `localhost`
   * or ends in `.safenet`. It refuses any other host.
   *
   * @example
   * const response = await launcher.fetch('http://api.safenet/health');
   */
  readonly fetch: typeof fetch;
  /**
   * Returns a client of this launcher that needs no port and no approval. The client gets a new session after a reset,
   * and its subscriptions end when the launcher closes. To give only the account, pass its name in place of the
   * options.
   *
   * @example
   * const client = await launcher.connect({ account: 'alice', app: { id: 'board', vendor: 'me' } });
   * await client.structured('card/1').create({ title: 'Plan' });
   */
  connect(options?: LauncherConnectOptions | string): Promise<Client>;
  /**
   * Starts listening, and resolves to the launcher's URL. Without an argument it uses the `port` option, which by
   * default picks a free port. A later call resolves to the same URL, or rejects if it asks for another port.
   *
   * @example
   * const url = await launcher.listen();
   * const response = await fetch(`${url}/health`);
   */
  listen(port?: number | { readonly port?: number }): Promise<string>;
  /**
   * Finishes the requests that are under way, and then closes the store. It leaves no timer, socket or file open.
   *
   * @example
   * await launcher.close();
   */
  close(): Promise<void>;
}

/** This is often enough for a revocation at another launcher to take effect here within a second. */
const SWEEP_EVERY_MS = 250;
const MAINTENANCE_EVERY_MS = 1000;
const WATCH_EVERY_MS = 100;

/** Starts watching the `site` folders if the settings ask for that, and returns the function that stops it. */
async function watchFolders(
  settings: Settings,
  latest: () => Promise<Services>,
  logger: Logger,
): Promise<() => Promise<void>> {
  if (!settings.watch || settings.site.length === 0) return () => Promise.resolve();
  const { FolderWatcher } = await import('./services/sites/folder-watcher');
  const watcher = new FolderWatcher(settings.site, latest, (message) => logger.warn({}, message));
  const stop = repeat(WATCH_EVERY_MS, () => watcher.tick());
  return () => stop().then(() => watcher.close());
}

async function seedEntriesOf(crypto: Crypto, settings: Settings & ServiceSettings): Promise<SeedEntries> {
  if (!settings.seed) return () => Promise.resolve([]);
  const { Seeder } = await import('./seed/seeder');
  const seeder = new Seeder(settings.seed, crypto, settings);
  return () => seeder.entries();
}

/** Builds the context for each generation of the store. A new one ends the sessions and approvals of the last. */
async function openGenerations(
  backend: Backend,
  settings: Settings & ServiceSettings,
  logger: Logger,
  closing: AbortSignal,
): Promise<Generations<Context>> {
  const crypto = loadCrypto(settings.crypto);
  const lasting = createLastingServices(backend, crypto, settings);
  const seedEntries = await seedEntriesOf(crypto, { ...settings, now: lasting.clock.now });
  const latest = (): Promise<Context> => generations.latest();
  const generations = new Generations<Context>(await new Store(backend).latest(), (store, ended) => {
    ended?.sessions.clear();
    lasting.approval.denyAll('The store was reset or loaded before anyone decided.');
    lasting.changeFeed.markAllStale();
    return { settings, logger, closing, latest, seedEntries, ...createServices(store, crypto, lasting, settings) };
  });
  return generations;
}

/** Loads the snapshot or the seed that the settings name, and publishes the `site` folders. */
async function prepareStore(context: Context, settings: Settings, onFailure: OnFailure): Promise<void> {
  const { maintenance, logger } = context;
  if (settings.load !== undefined) await maintenance.loadFirst(settings.load);
  if (settings.seed && !(await maintenance.fill(await context.seedEntries()))) {
    logger.warn({}, 'The store holds data, so it stays as it is. A reset returns it to the seed.');
  }
  const { folderSites, grants } = await context.latest();
  await grants.rewind().catch((error: unknown) => onFailure(SESSION_SWEEP, error));
  await folderSites.publishAll();
}

/** Builds a launcher on a backend that is already open. Closing the launcher closes the backend. */
export async function launchOn(
  backend: Backend,
  settings: Settings,
  logger = createLogger(settings.logLevel),
): Promise<Launcher> {
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const onFailure: OnFailure = (task, error) => {
    // Work that was cut short by a reset, or by the launcher's closing, is no longer needed.
    if (closing.signal.aborted || isError(error, 'StoreReplaced')) return;
    logger.warnOnce(`${task} failed, and will be tried again: ${reasonOf(error)}`);
  };
  const serviceSettings = { ...settings, warnOnce: logger.warnOnce, withProgress: logger.withProgress, onFailure };
  const generations = await openGenerations(backend, serviceSettings, logger, closing.signal);
  const { approval, encrypter, changeFeed } = generations.current;

  async function latestContext(): Promise<Context> {
    // If the store does not answer, work goes on in the current generation. Its commits are refused if that has ended.
    const context = await generations.latest().catch(() => generations.current);
    context.folderSites.publishInBackground();
    return context;
  }

  const inBackground = (task: string, everyMs: number, work: () => Promise<void>): (() => Promise<void>) =>
    repeat(everyMs, () => work().catch((error: unknown) => onFailure(task, error)));

  const stopHeartbeat = inBackground('Reading the leases', MAINTENANCE_EVERY_MS, () =>
    generations.current.maintenance.sweepLeases(),
  );
  await prepareStore(generations.current, settings, onFailure).catch(async (error: unknown) => {
    await Promise.all([stopHeartbeat(), generations.current.maintenance.close(), encrypter.close()]);
    throw error;
  });

  const fastify = await createServer(batchPerTurn(latestContext), settings);
  const listener = new Listener(fastify.server);
  const stopWatching = await watchFolders(settings, latestContext, logger);
  const stopFreeing = inBackground('Shrinking the store', MAINTENANCE_EVERY_MS, () =>
    generations.current.maintenance.freeSpace(),
  );
  const stopExpiring = inBackground('Freeing old idempotency keys', MAINTENANCE_EVERY_MS, () =>
    generations.current.idempotency.freeExpired(),
  );
  const stopSweeping = inBackground(SESSION_SWEEP, SWEEP_EVERY_MS, async () => {
    approval.expire();
    changeFeed.poll();
    await (await latestContext()).sessions.sweep();
  });
  let listening: Promise<string> | undefined;
  let closed: Promise<void> | undefined;

  function checkIsOpen(): void {
    if (closed) throw new Error('This launcher has been closed');
  }

  async function listen(given: unknown): Promise<string> {
    checkIsOpen();
    const port = portIn(given);
    listening ??= listener.listen(port ?? settings.port, settings.host).catch((error: unknown) => {
      listening = undefined;
      throw error;
    });
    const url = await listening;
    if (!port || url.endsWith(`:${port}`)) return url;
    throw new Error(`This launcher is already listening on ${url}, so it cannot listen on port ${port}`);
  }

  function openSocket(): MemorySocket {
    checkIsOpen();
    const [client, served] = MemorySocket.pair();
    fastify.server.emit('connection', served);
    return client;
  }

  async function close(): Promise<void> {
    closing.abort();
    await listening?.catch(() => undefined);
    await Promise.all([listener.close(), stopSweeping(), stopWatching(), stopExpiring()]);
    await fastify.close();
    await generations.current.folderSites.waitForPublishing();
    generations.current.sessions.clear();
    await Promise.all([stopHeartbeat(), stopFreeing(), generations.current.maintenance.close(), encrypter.close()]);
    await backend.close();
  }

  const launcher: Launcher = {
    ...adminMethods({ checkIsOpen, currentContext: () => generations.current, latestContext }),
    server: fastify.server,
    adminToken: settings.adminToken,
    fetch: fetchOver(openSocket),
    connect: (options) => connectInProcess(launcher, closing.signal, options),
    listen,
    close: () => (closed ??= close()),
  };
  return launcher;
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
 * Starts a launcher inside this process. By default the launcher keeps its store in memory, logs nothing and has no
 * port. Two such launchers share nothing.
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
