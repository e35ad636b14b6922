import type { Session } from '../connection/session';
import { getRequest } from '../connection/transport';
import { CODE, hasCode, ignoreAbsent } from '../error';
import type { CallOptions } from '../options';
import { segment } from '../urls';
import type { DirectoryListing, RootOptions } from './directory';

/** A name that opens directories to everyone. Its service `www` is the site at `NAME.safenet`. */
export class PublicName {
  constructor(
    private readonly session: Session,
    readonly name: string,
  ) {}

  /** Adds a service that leads to a directory, and registers the name first if no one has it. */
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

  /** Lists the directory of anyone's service, or gives `undefined` if there is no such service. */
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
