import type { Admin, AuthoriseOptions } from '../../types/admin';
import type { Client } from '../client';
import { type ClientOptions, openClient } from '../client/connect';
import { onAbort } from '../client/connection/abort';

/** The options of `launcher.connect()`: whom the client acts for, and how it behaves. */
export interface LauncherConnectOptions extends AuthoriseOptions, ClientOptions {}

/** `launcher.fetch` accepts this host, and so does a browser that has the launcher as its proxy, on any port. */
const API_URL = 'http://api.safenet';

/** Makes a client that gets its tokens whatever the approval mode, and whose subscriptions end with the launcher. */
export async function connectInProcess(
  launcher: Pick<Admin, 'authorise'> & { readonly fetch: typeof fetch },
  closing: AbortSignal,
  given: LauncherConnectOptions | string = {},
): Promise<Client> {
  const options: LauncherConnectOptions = typeof given === 'string' ? { account: given } : given;
  const { namespace, retries, signal, ...whom } = options;
  const authorise = (account = whom.account): Promise<string> => launcher.authorise({ ...whom, account });
  const client: Client = await openClient(API_URL, launcher.fetch, () => authorise, { namespace, retries, signal });
  onAbort(closing, () => client.close());
  return client;
}
