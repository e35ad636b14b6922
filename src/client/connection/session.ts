import { decode, randomName, valueOrThrow } from '../encoding';
import { hasStatus } from '../error';
import { type CallOptions, signalIn } from '../options';
import { SharedWork } from './abort';
import { type ApiReply, type ApiRequest, type Transport, getRequest } from './transport';

/** The account and the app that a client acts as. The keys are public keys, in base64. */
export interface Identity {
  /** The account's name. */
  readonly account: string;
  /** The app's id. */
  readonly appId: string;
  /** The `.safenet` site whose page asked for the token, or `null`. The same id on another site is another app. */
  readonly site: string | null;
  /** The account's signing key. By default it owns new records and signs appended items. */
  readonly signKey: string;
  /** The app's own signing key. The permissions of a mutable record name this key. */
  readonly appSignKey: string;
  /** The key that others give as `encryptTo`, so that only this app of this account can read their content. */
  readonly encryptKey: string;
}

/** Gets a new token. For a renewal it is given the account, because the launcher's current account may have changed. */
export type Authorise = (account: string | undefined, signal?: AbortSignal) => Promise<string>;

/** A new session can end before it is used, when resets come close together. */
const MAX_RENEWALS_PER_REQUEST = 3;

export const jsonOf = (reply: ApiReply): unknown => valueOrThrow(decode(reply.bytes, 'json'));

const withToken = (request: ApiRequest, token: string | undefined): ApiRequest =>
  token === undefined ? request : { ...request, headers: { ...request.headers, Authorization: `Bearer ${token}` } };

/** Sends requests with the client's token, and gets a new token when the launcher has ended the session. */
export class Session {
  token: string | undefined;
  identity: Identity | undefined;
  private renewal: SharedWork<void> | undefined;
  private wasDenied = false;

  /** `access` is a fixed token, or the way to get one, or `undefined` for a client that only reads. */
  constructor(
    readonly transport: Transport,
    private readonly access: string | Authorise | undefined,
  ) {}

  /** Whether a request that got a 401 could succeed later. */
  get canRenew(): boolean {
    return typeof this.access === 'function' && !this.wasDenied;
  }

  /** Gets the first token, and its identity. */
  start(signal: AbortSignal | undefined): Promise<void> {
    return this.transport.retrying('read', signal, () => this.signIn(signal));
  }

  /** Sends a request until it is answered. All attempts at a `/v1` write share one key, so it happens at most once. */
  async send(request: ApiRequest, options?: CallOptions): Promise<ApiReply> {
    const signal = signalIn(options);
    const key = request.effect === 'write' && request.path.startsWith('/v1/') ? randomName() : undefined;
    const keyed = { ...request, headers: { ...request.headers, 'Idempotency-Key': key } };
    return this.transport.retrying(request.effect, signal, () =>
      this.renewing(signal, (token) => this.transport.exchange(withToken(keyed, token), signal)),
    );
  }

  async json<T>(request: ApiRequest, options?: CallOptions): Promise<T> {
    return jsonOf(await this.send(request, options)) as T;
  }

  /** Sends a request whose reply is a stream. The caller reconnects if it fails. */
  open(request: ApiRequest, signal: AbortSignal): Promise<Response> {
    return this.renewing(signal, (token) => this.transport.open(withToken(request, token), signal));
  }

  private async renewing<T>(signal: AbortSignal | undefined, send: (token?: string) => Promise<T>): Promise<T> {
    for (let renewals = 0; ; renewals++) {
      const { token } = this;
      try {
        return await send(token);
      } catch (error) {
        const isRenewable = typeof this.access === 'function' && renewals < MAX_RENEWALS_PER_REQUEST;
        if (!isRenewable || !hasStatus(error, 401)) throw error;
      }
      if (token === this.token) await this.renew(signal);
    }
  }

  /** All the requests that find the session ended wait for the same renewal, so the user is asked only once. */
  private async renew(signal: AbortSignal | undefined): Promise<void> {
    if (signal?.aborted) throw signal.reason;
    if (!this.renewal?.isRunning) this.renewal = new SharedWork((sharedSignal) => this.signIn(sharedSignal));
    await this.renewal.wait(signal);
  }

  /** The identity is read for each token, because a reset gives the account and the app new keys. */
  private async signIn(signal: AbortSignal | undefined): Promise<void> {
    const token = typeof this.access === 'function' ? await this.ask(this.access, signal) : this.access;
    if (token === undefined) return;
    const request = withToken(getRequest('/v1/identity'), token);
    this.identity = jsonOf(await this.transport.exchange(request, signal)) as Identity;
    this.token = token;
  }

  private ask(authorise: Authorise, signal: AbortSignal | undefined): Promise<string> {
    this.wasDenied = false;
    return authorise(this.identity?.account, signal).catch((error: unknown) => {
      this.wasDenied = hasStatus(error, 401);
      throw error;
    });
  }
}
