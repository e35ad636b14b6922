import type { Session } from '../connection/session';
import { type ApiRequest, getRequest } from '../connection/transport';
import { decode, encode, type Format, valueOrThrow } from '../encoding';
import { ignoreAbsent } from '../error';
import type { CallOptions } from '../options';
import { encodePath, type MetadataOptions, withParent } from './directory';

/** A file is private to its app or its account, unless a public name publishes its directory. */
export class StoredFile<T> {
  private readonly route: string;

  constructor(
    private readonly session: Session,
    private readonly root: string,
    private readonly names: readonly string[],
    private readonly format: Format,
  ) {
    this.route = `/nfs/file/${encodePath([root, ...names])}`;
  }

  /** Reads the file. The result is `undefined` if the file does not exist. */
  async read(options?: CallOptions): Promise<T | undefined> {
    const request = getRequest(this.route);
    const reply = await this.session.send(request, options).catch(ignoreAbsent);
    return reply && valueOrThrow(decode<T>(reply.bytes, this.format));
  }

  /**
   * Creates or replaces the file, and creates any missing directories above it. It replaces the file's metadata too.
   */
  write(value: T, options?: MetadataOptions): Promise<void> {
    return this.upload({ method: 'PUT', effect: 'write' }, value, options);
  }

  /**
   * Creates the file as `write` does, but never replaces one. If the file exists, the call rejects with the code -505.
   */
  create(value: T, options?: MetadataOptions): Promise<void> {
    return this.upload({ method: 'POST', effect: 'unrepeatable write' }, value, options);
  }

  /** Deletes the file. If the file does not exist, this does nothing. */
  async delete(options?: CallOptions): Promise<void> {
    await this.session.send({ method: 'DELETE', path: this.route, effect: 'write' }, options).catch(ignoreAbsent);
  }

  private async upload(
    kind: Pick<ApiRequest, 'method' | 'effect'>,
    value: T,
    { metadata, ...options }: MetadataOptions = {},
  ): Promise<void> {
    const headers = metadata ? { Metadata: encodeURIComponent(metadata), 'Metadata-Encoding': 'percent' } : {};
    const request = { ...kind, path: this.route, headers, body: encode(value, this.format) };
    await withParent(this.session, this.root, this.names, options, () => this.session.send(request, options));
  }
}
