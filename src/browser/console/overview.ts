import type {
  AccountSummary,
  AuthRequest,
  FaultRule,
  JournalEntry,
  LauncherStatus,
  SessionInfo,
  SiteSummary,
} from '../../services/control/admin-types';
import { read } from './admin-client';

/** All that the console reads on every round. */
export interface Overview {
  readonly status: LauncherStatus;
  readonly accounts: readonly AccountSummary[];
  readonly authRequests: readonly AuthRequest[];
  readonly sessions: readonly SessionInfo[];
  readonly requests: readonly JournalEntry[];
  readonly faults: readonly FaultRule[];
  readonly sites: readonly SiteSummary[];
}

export async function readOverview(): Promise<Overview> {
  // Alone, so that a wrong token or a stopped launcher costs one failed request.
  const status = await read<LauncherStatus>('status');
  const [accounts, authRequests, sessions, requests, faults, sites] = await Promise.all([
    read<AccountSummary[]>('accounts'),
    read<AuthRequest[]>('auth-requests'),
    read<SessionInfo[]>('sessions'),
    read<JournalEntry[]>('requests'),
    read<FaultRule[]>('faults'),
    read<SiteSummary[]>('sites'),
  ]);
  return { status, accounts, authRequests, sessions, requests, faults, sites };
}
