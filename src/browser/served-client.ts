import { connect as connectTo, type ConnectOptions } from '../client';
import { apiOfSite } from '../client/urls';

/* This is `/client.js`. It differs from the package's client only in that it calls the launcher that served it. */

export * from '../client';

const { origin } = new URL(import.meta.url);

export const connect = (options: ConnectOptions = {}): ReturnType<typeof connectTo> =>
  connectTo({ ...options, url: options.url ?? apiOfSite(origin) ?? origin });
