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

/** An authorised app: whom it acts for, what it may do, and the keys that it was born with. */
export interface App {
  /** Stands for (account, vendor, id, site) in store keys. */
  readonly identity: string;
  readonly account: Account;
  readonly info: AppInfo;
  readonly permissions: readonly Permission[];
  readonly secretKey: Buffer;
  readonly boxKey: KeyPair;
  readonly signKey: KeyPair;
}

/** What `/v1` calls a record. The address is a hash of these, and so does not tell them. */
export interface RecordName {
  readonly name: string;
  readonly namespace: string;
}

/** The app that makes a write, with the name that it knows the record by, if it gave one. */
export interface Writer extends App {
  readonly naming?: RecordName;
}

/** What a bearer token stands for. */
export interface Grant {
  /** The hash of the token: safe to store and to show. */
  readonly id: string;
  readonly app: App;
  /** Coarse: it is written a few times in each idle period, not on every request. */
  readonly lastUsed: number;
  /** Whether a seed chose the token. Such a one ends only when it is revoked. */
  readonly isFixed?: boolean | undefined;
}

/** A grant without its keys. */
export interface GrantSummary extends Omit<Grant, 'app'> {
  readonly account: string;
  readonly app: AppInfo;
  readonly permissions: readonly Permission[];
}
