import { inject, onTestFinished, type TestContext, TestRunner } from 'vitest';
import type { LauncherOptions } from '../../src';
import { createStore, whyNoPostgres } from '../rig/postgres-cluster';
import { scratchFolder } from './scratch';

declare module 'vitest' {
  interface ProvidedContext {
    /** The backend that the API suite is running on. By default, memory. */
    store?: 'memory' | 'sqlite' | 'postgres';
    /** Only the `postgres` project has it. */
    postgresUrl: string;
  }
}

/** The URL of an empty PostgreSQL store, which is dropped when the test ends. Without a server, the test is skipped. */
export async function freshDatabase() {
  if (whyNoPostgres) (TestRunner.getCurrentTest()?.context as TestContext).skip(whyNoPostgres);
  const { url, drop } = await createStore(inject('postgresUrl'));
  onTestFinished(drop);
  return url;
}

/** Options for a new, empty store, by default of the backend under test. */
export async function freshStore(kind = inject('store')): Promise<LauncherOptions> {
  if (kind === 'postgres') return { databaseUrl: await freshDatabase() };
  return kind === 'sqlite' ? { data: scratchFolder() } : {};
}

/** As `freshStore`, for a store that outlasts a launcher or serves several. In place of memory, that is SQLite. */
export const sharedStore = () => freshStore(inject('store') === 'postgres' ? 'postgres' : 'sqlite');
