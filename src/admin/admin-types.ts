/*
 * What the admin API sends and takes, as JSON. The console is checked against these types too, and it has none
 * of Node's, so this file imports nothing.
 */

/** How `POST /auth` is decided. */
export type ApprovalMode = 'auto' | 'manual' | 'deny';

/** How a launcher stands. */
export interface LauncherStatus {
  readonly approval: ApprovalMode;
  /** The account of an authorisation that names none. */
  readonly currentAccount: string;
  /** The launcher's time, which `advanceClock` moves on. */
  readonly now: string;
  /** The backend's name. */
  readonly store: string;
}

/** An account as the admin API shows it. */
export interface AccountSummary {
  readonly name: string;
  /** The public half of its main key, in base64. */
  readonly signKey: string;
  readonly isCurrent: boolean;
}

/** What an app has been given, or asks to be. */
export interface AppAccess {
  readonly id: string;
  readonly account: string;
  readonly app: Readonly<Record<'name' | 'id' | 'vendor' | 'version', string>>;
  readonly permissions: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[];
  /** The last day of the year 9999 for the fixed token of a seed, which does not expire. */
  readonly expiresAt: string;
}

/** An app that an account has authorised at some time. */
export interface AppSummary {
  /** Tells apart two apps of one id, which differ in their vendor or their site. */
  readonly identity: string;
  readonly account: string;
  readonly app: AppAccess['app'];
  /** The `.safenet` site whose pages it is, if it is one's. */
  readonly site: string | null;
  /** The public half of its own key, which the permissions of mutable data name, in base64. */
  readonly signKey: string;
}

/** Whom a token is for. Every part is optional. */
export interface AuthoriseOptions {
  /** By default the current account. */
  readonly account?: string | undefined;
  /** The vendor and the id decide which app this is. */
  readonly app?: Partial<AppAccess['app']> | undefined;
  /** By default all of them. */
  readonly permissions?: AppAccess['permissions'] | undefined;
  /** Such as `hello.safenet`, to be the same app as that site's pages. */
  readonly site?: string | undefined;
}

/** An app's request for a token, while it waits for a decision. */
export interface AuthRequest extends AppAccess {
  /** The page that asks, or `null` if the caller is not a browser. */
  readonly origin: string | null;
}

/** A live session. */
export interface SessionInfo extends AppAccess {
  /** Its open handles at this launcher, by kind. A kind with none is left out, so a tidy app shows `{}`. */
  readonly handles: Readonly<Record<string, number>>;
}

/** One answered request. It holds no token and no body. */
export interface JournalEntry {
  readonly time: string;
  /** The app's name, or `null` for a caller without a token. */
  readonly app: string | null;
  readonly account: string | null;
  readonly method: string;
  readonly path: string;
  /** 0 if a fault dropped the connection instead of replying. */
  readonly status: number;
  readonly errorCode: number | null;
  readonly detail: string | null;
  readonly durationMs: number;
}

/** A request with what it asked for. */
export interface DetailedJournalEntry extends JournalEntry {
  /** Without the `?`. */
  readonly query: string;
  /** The record that its URL or its handle stood for, if any. */
  readonly record: {
    readonly kind: 'structured' | 'public-appendable' | 'private-appendable' | 'mutable';
    readonly address: string;
    readonly typeTag: number | string | null;
  } | null;
}

/** Which requests are meant. A part that is left out matches any. */
export interface RequestPattern {
  readonly method?: string | undefined;
  /** A prefix of the path, matched without `/0.5` or `/0.6`. A `*` stands for any part. */
  readonly path?: string | undefined;
}

/** Which requests to list. */
export interface JournalQuery extends RequestPattern {
  readonly account?: string | undefined;
  readonly status?: number | undefined;
  /** Adds each request's query and record. */
  readonly detailed?: boolean | undefined;
}

/** Makes matching requests fail, lag or lose their connection. */
export interface FaultRule extends RequestPattern {
  /** How many more requests it applies to. By default it lasts until it is cleared. */
  readonly times?: number | undefined;
  /** Replies with this error instead of running the operation. */
  readonly errorCode?: number | undefined;
  readonly delayMs?: number | undefined;
  /** Closes the connection before the operation, or after it, as if the reply were lost. */
  readonly drop?: 'before' | 'after' | undefined;
}

/** One published service of a long name. */
export interface SiteSummary {
  /** Such as `example.safenet` or `blog.example.safenet`. */
  readonly host: string;
  readonly longName: string;
  readonly service: string;
  /** `null` for a folder that the launcher itself publishes. */
  readonly account: string | null;
}

/** Hands a mutable record to another key. */
export interface MutableTransfer {
  /** In hex or base64. */
  readonly address: string;
  readonly typeTag: number | string;
  /** The new owner's public key, in base64. */
  readonly owner: string;
  /** The record's next version. */
  readonly version: number | string;
}
