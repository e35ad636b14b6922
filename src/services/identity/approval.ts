import type { ApprovalMode, AuthRequest } from '../../../types/admin';
import { LauncherError } from '../../core/errors';
import { hostOfSite, isLoopback, safenetLabels, siteOf } from '../../core/host-names';
import type { AppInfo, Permission } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Dependencies } from '../dependencies';
import type { Grants } from './grants';

export type { ApprovalMode };

export const APPROVAL_MODES: readonly ApprovalMode[] = ['auto', 'manual', 'deny'];

export interface ApprovalSettings {
  readonly approve: ApprovalMode;
  readonly trustOrigin: readonly string[];
  /** Leaves the requesting site out of an app's identity, so that several sites can act as one app. */
  readonly legacy: boolean;
}

interface TokenRequest {
  readonly app: AppInfo;
  readonly permissions: readonly Permission[];
  readonly account: string;
  readonly origin: string | undefined;
}

/** Either a token, or one sentence on why there is none. */
type Decision = { readonly token: string } | { readonly denial: string };

interface Waiter {
  request: AuthRequest;
  /** Approves the request, unless it is given a reason to deny it. */
  readonly settle: (denial?: string) => void;
}

const APPROVAL_TIMEOUT_MS = 5 * 60_000;

const deadlineFrom = (now: number): string => new Date(now + APPROVAL_TIMEOUT_MS).toISOString();

const hostnameOfOrigin = (origin: string | undefined): string =>
  origin !== undefined && URL.canParse(origin) ? new URL(origin).hostname : '';

function matchesOrigin(trusted: string, origin: string): boolean {
  const [scheme = '', domain] = trusted.split('*');
  if (domain === undefined) return trusted === origin;
  return (
    origin.startsWith(scheme) &&
    origin.endsWith(domain) &&
    /^[\w.-]+$/.test(origin.slice(scheme.length, -domain.length))
  );
}

/** Decides authorisation requests, automatically or by waiting for the user. */
export class Approval {
  private readonly waiting = new Map<string, Waiter>();
  /** Changing this leaves the pending requests pending. */
  mode: ApprovalMode;

  constructor(
    private readonly dependencies: Pick<Dependencies, 'limits' | 'crypto' | 'clock'>,
    private readonly settings: ApprovalSettings,
  ) {
    this.mode = settings.approve;
  }

  /** Returns the `.safenet` site of an origin, if it has one. That site becomes part of the app's identity. */
  siteAt(origin: string | undefined): string | undefined {
    const labels = this.settings.legacy ? undefined : safenetLabels(hostnameOfOrigin(origin));
    return labels && hostOfSite(siteOf(labels));
  }

  /**
   * Decides a request. `signal` aborts when the client stops waiting. `grants` is passed each time, because a reset or a
   * load replaces that service but keeps the `Approval`.
   */
  async ask(request: TokenRequest, signal: AbortSignal, grants: Grants): Promise<Decision> {
    const { app, permissions, account, origin } = request;
    const site = this.siteAt(origin);
    if (this.mode === 'deny') return { denial: 'The approval mode is "deny", so every app is refused.' };
    if (this.mode === 'auto') this.checkTrusted(origin);
    else {
      const denial = await this.wait(
        { app, permissions, account, origin: origin ?? null, ...(site && { site }) },
        signal,
      );
      if (denial !== undefined) return { denial };
    }
    return { token: await grants.issue({ account, app, permissions, site }) };
  }

  list(): AuthRequest[] {
    return [...this.waiting.values()].map(({ request }) => request);
  }

  decide(id: string, approved: boolean): void {
    const waiter = this.waiting.get(id);
    if (!waiter) throw new LauncherError('NotFound', 'No such request waits: it was decided, timed out or withdrawn.');
    waiter.settle(approved ? undefined : 'The user denied this app.');
  }

  /** Denies the pending requests that have timed out. */
  expire(): void {
    const now = this.dependencies.clock();
    for (const { request, settle } of this.waiting.values()) {
      if (Date.parse(request.expiresAt) <= now) settle('No one decided within five minutes.');
    }
  }

  /** Call this after the clock has gone back, so that no request waits for longer than the timeout. */
  rewind(): void {
    const latest = deadlineFrom(this.dependencies.clock());
    for (const waiter of this.waiting.values()) {
      if (waiter.request.expiresAt > latest) waiter.request = { ...waiter.request, expiresAt: latest };
    }
  }

  denyAll(denial: string): void {
    for (const { settle } of this.waiting.values()) settle(denial);
  }

  private checkTrusted(origin: string | undefined): void {
    if (origin === undefined || this.settings.trustOrigin.some((trusted) => matchesOrigin(trusted, origin))) return;
    const hostname = hostnameOfOrigin(origin);
    if (isLoopback(hostname) || /\.(localhost|safenet)\.?$/.test(hostname)) return;
    const detail = `The origin ${origin} is not trusted: start with --trust-origin to allow it.`;
    throw new LauncherError('Unauthorised', detail, { description: 'Unauthorised' });
  }

  /** Resolves to the reason for a denial, or to `undefined` once the request is approved. */
  private wait(details: Omit<AuthRequest, 'id' | 'expiresAt'>, signal: AbortSignal): Promise<string | undefined> {
    const { limits, crypto, clock } = this.dependencies;
    checkLimit(limits, 'maxAuthRequests', this.waiting.size + 1, 'TooManyRequests');
    const id = crypto.random(12).toString('hex');
    return new Promise((resolve) => {
      const settle = (denial?: string): void => {
        this.waiting.delete(id);
        resolve(denial);
      };
      const withdraw = (): void => settle('The connection ended before anyone decided.');
      this.waiting.set(id, { request: { id, ...details, expiresAt: deadlineFrom(clock()) }, settle });
      if (signal.aborted) withdraw();
      signal.addEventListener('abort', withdraw);
    });
  }
}
