import type { Session } from '../connection/session';
import { getRequest } from '../connection/transport';
import { CODE, hasCode, ignoreAbsent } from '../error';
import type { CallOptions } from '../options';
import { segment } from '../urls';
import type { DirectoryListing, RootOptions } from './directory';

/**
 * A public name lets everyone read some of an account's directories. Each of the name's services points to one
 * directory. The service `www` is the site at `NAME.safenet`, and any other is at `SERVICE.NAME.safenet`.
 */
export class PublicName {
  constructor(
    private readonly session: Session,
    /** The public name itself. */
    readonly name: string,
  ) {}

  /**
   * Publishes a directory as a service of this name, and first registers the name if it is free. If another account has
   * the name, the call rejects with the code -1001. If the service exists, the code is -1003.
   */
  async publish(
    service: string,
    directory: string,
    { root = 'app', ...options }: RootOptions & CallOptions = {},
  ): Promise<void> {
    const json = { longName: this.name, serviceName: service, rootPath: root, serviceHomeDirPath: directory };
    const send = (method: string): Promise<unknown> =>
      this.session.send({ method, path: '/dns', json, effect: 'unrepeatable write' }, options);
    try {
      await send('POST');
    } catch (nameTaken) {
      if (!hasCode(nameTaken, CODE.nameTaken)) throw nameTaken;
      await send('PUT').catch((error: unknown) => {
        throw hasCode(error, CODE.nameOfAnother) ? nameTaken : error;
      });
    }
  }

  /** Lists the directory of a service, whoever owns the name. The result is `undefined` if there is no such service. */
  async list(service: string, options?: CallOptions): Promise<DirectoryListing | undefined> {
    const request = getRequest(this.routeOf(service));
    return this.session.json<DirectoryListing>(request, options).catch(ignoreAbsent);
  }

  /** Removes a service, if it exists. The account keeps the name and the files. */
  async withdraw(service: string, options?: CallOptions): Promise<void> {
    const request = { method: 'DELETE', path: this.routeOf(service), effect: 'write' } as const;
    await this.session.send(request, options).catch((error: unknown) => {
      if (hasCode(error, CODE.nameOfAnother)) throw error;
      ignoreAbsent(error);
    });
  }

  private routeOf(service: string): string {
    return `/dns/${segment(service)}/${segment(this.name)}`;
  }
}
