import type { ApprovalMode, AuthRequest } from '../../../types/admin';
import { LauncherError } from '../../core/errors';
import { hostOfSite, isLoopback, safenetLabels, siteOf } from '../../core/host-names';
import type { AppInfo, Permission } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Dependencies } from '../dependencies';
import type { Accounts } from './accounts';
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
  readonly account: string | undefined;
  readonly origin: string | undefined;
}

/** Passed with each request, because a reset or a load replaces these services but keeps the `Approval`. */
interface Issuer {
  readonly accounts: Accounts;
  readonly grants: Grants;
}

const APPROVAL_TIMEOUT_MS = 5 * 60_000;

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
  private readonly waiting = new Map<string, { request: AuthRequest; settle: (approved: boolean) => void }>();
  /** Changing this leaves the pending requests pending. */
  mode: ApprovalMode;

  constructor(
    private readonly dependencies: Pick<Dependencies, 'limits' | 'crypto' | 'clock'>,
    private readonly settings: ApprovalSettings,
  ) {
    this.mode = settings.approve;
  }

  /** Returns a token, or `undefined` if the request is denied. `signal` aborts when the client stops waiting. */
  async ask(request: TokenRequest, signal: AbortSignal, { accounts, grants }: Issuer): Promise<string | undefined> {
    const { app, permissions, origin } = request;
    const { mode } = this;
    if (mode === 'deny') return undefined;
    if (mode === 'auto') this.checkTrusted(origin);
    const account = request.account ?? (await accounts.currentName());
    if (mode === 'manual' && !(await this.wait({ app, permissions, account, origin: origin ?? null }, signal))) {
      return undefined;
    }
    const labels = this.settings.legacy ? undefined : safenetLabels(hostnameOfOrigin(origin));
    return grants.issue({ account, app, permissions, site: labels && hostOfSite(siteOf(labels)) });
  }

  list(): AuthRequest[] {
    return [...this.waiting.values()].map(({ request }) => request);
  }

  decide(id: string, approved: boolean): void {
    const waiter = this.waiting.get(id);
    if (!waiter) throw new LauncherError('NotFound', 'No such request waits: it was decided, timed out or withdrawn.');
    waiter.settle(approved);
  }

  /** Denies the pending requests that have timed out by `now`. */
  expire(now = this.dependencies.clock()): void {
    for (const { request, settle } of this.waiting.values()) if (Date.parse(request.expiresAt) <= now) settle(false);
  }

  denyAll(): void {
    this.expire(Infinity);
  }

  private checkTrusted(origin: string | undefined): void {
    if (origin === undefined || this.settings.trustOrigin.some((trusted) => matchesOrigin(trusted, origin))) return;
    const hostname = hostnameOfOrigin(origin);
    if (isLoopback(hostname) || /\.(localhost|safenet)\.?$/.test(hostname)) return;
    const detail = `The origin ${origin} is not trusted: start with --trust-origin to allow it.`;
    throw new LauncherError('Unauthorised', detail, { description: 'Unauthorised' });
  }

  private wait(details: Omit<AuthRequest, 'id' | 'expiresAt'>, signal: AbortSignal): Promise<boolean> {
    const { limits, crypto, clock } = this.dependencies;
    checkLimit(limits, 'maxAuthRequests', this.waiting.size + 1, 'TooManyRequests');
    const id = crypto.random(12).toString('hex');
    return new Promise((resolve) => {
      const settle = (approved: boolean): void => {
        this.waiting.delete(id);
        resolve(approved);
      };
      this.waiting.set(id, {
        request: { id, ...details, expiresAt: new Date(clock() + APPROVAL_TIMEOUT_MS).toISOString() },
        settle,
      });
      if (signal.aborted) settle(false);
      signal.addEventListener('abort', () => settle(false));
    });
  }
}
