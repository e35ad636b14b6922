import type { TestProject } from 'vitest/node';
import { startPostgres, whyNoPostgres } from '../rig/postgres-cluster';

/** Starts the one server that the tests of a run share. Those that crash a server start their own. */
export default async function setup(project: TestProject) {
  if (whyNoPostgres) return undefined;
  // Nothing that is stored here has to outlive the machine.
  const { url, stop } = await startPostgres({ fsync: 'off' });
  project.provide('postgresUrl', url);
  return stop;
}
