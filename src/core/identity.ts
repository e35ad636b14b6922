import type { KeyPair } from './crypto/nacl';

export const PERMISSIONS = ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'] as const;

/** What a user can grant to an app. */
export type Permission = (typeof PERMISSIONS)[number];

/** How an app introduces itself. */
export interface AppInfo {
  readonly name: string;
  readonly id: string;
  readonly vendor: string;
  readonly version: string;
}

/** A user. Its main key owns what its apps create. */
export interface Account {
  readonly name: string;
  readonly signKey: KeyPair;
}

/** The keys that an app has from the start: its account's and its own. */
export interface AppKeys {
  /** Identifies the combination of account, vendor, app id and site in store keys. */
  readonly identity: string;
  readonly account: Account;
  /** The `.safenet` site that the app runs on, if any. */
  readonly site: string | undefined;
  readonly secretKey: Buffer;
  readonly boxKey: KeyPair;
  readonly signKey: KeyPair;
}

/** An authorised app. */
export interface App extends AppKeys {
  readonly info: AppInfo;
  readonly permissions: readonly Permission[];
}

/** Who made a request: an authorised app, or one that is asking for a token. */
export interface Caller {
  readonly account: Pick<Account, 'name'>;
  readonly info: AppInfo;
  readonly site: string | undefined;
  /** An app has this only once it is authorised. */
  readonly identity?: string;
}

/** A record's name on `/v1`. The address is a hash of these fields, so they cannot be recovered from it. */
export interface RecordName {
  readonly name: string;
  readonly namespace: string;
}

/** The access that a bearer token grants. */
export interface Grant {
  /** The hash of the token: safe to store and to show. */
  readonly id: string;
  readonly app: App;
  /** Approximate: it is stored a few times in each idle period, not on every request. */
  readonly lastUsed: number;
  /** Whether a seed specified the token. Such a token never expires, but it can be revoked. */
  readonly isFixed?: boolean | undefined;
}

/** A grant without its keys. */
export interface GrantSummary extends Omit<Grant, 'app'> {
  readonly identity: string;
  readonly account: string;
  readonly app: AppInfo;
  readonly permissions: readonly Permission[];
}
