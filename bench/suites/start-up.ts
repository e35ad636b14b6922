import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import Fastify from 'fastify';
import request from 'supertest';
import type * as Library from '../../src';
import { methodsOf, urlsOf } from '../../src/http/route/route';
import { ROUTE_FAMILIES } from '../../src/routes';
import { temporaryFolder } from '../../test/rig/folder';
import { CLI } from '../../test/rig/program';
import { interleaved, median, report, timed } from '../rig/report';
import { FLOOR, startServer } from '../rig/servers';

const ROUTE_COUNT = Object.values(ROUTE_FAMILIES)
  .flat()
  .reduce((count, route) => count + urlsOf(route).length * methodsOf(route).length, 0);

const firstRequest = (server: Server): Promise<unknown> => request(server).get('/health').expect(200);

async function bareInstance(): Promise<void> {
  const fastify = Fastify({ exposeHeadRoutes: false });
  for (let route = 0; route < ROUTE_COUNT; route++) fastify.get(route === 0 ? '/health' : `/${route}/:id`, () => '');
  await fastify.ready();
  await firstRequest(fastify.server);
  await fastify.close();
}

async function launcherInstance(): Promise<void> {
  // The built package, as users load it.
  const { createLauncher } = createRequire(__filename)('../../dist') as typeof Library;
  const launcher = await createLauncher();
  await firstRequest(launcher.server);
  await launcher.close();
}

async function untilHealthy(...args: string[]): Promise<number> {
  const started = performance.now();
  await using server = await startServer(...args);
  await server.client.must('GET', '/health');
  return performance.now() - started;
}

async function commandStart(): Promise<number> {
  using folder = temporaryFolder();
  return await untilHealthy(CLI, '--port', '0', '--data', folder.path, '--log-level', 'warn');
}

export async function startUp(): Promise<void> {
  await Promise.all([bareInstance(), launcherInstance()]);
  const instances = await interleaved({ bare: () => timed(bareInstance), ours: () => timed(launcherInstance) }, 51);
  report(`Bare Fastify with ${ROUTE_COUNT} routes: make, ask, close`, median(instances.bare), 'ms');
  report('The same for createLauncher()', median(instances.ours) / median(instances.bare), 'x that', { atMost: 3 });
  const commands = await interleaved({ bare: () => untilHealthy(FLOOR), ours: commandStart }, 11);
  report('Bare Fastify, from start until it answers', median(commands.bare), 'ms');
  report('The same for the command, on a new SQLite store', median(commands.ours) / median(commands.bare), 'x that', {
    atMost: 2.5,
  });
}
