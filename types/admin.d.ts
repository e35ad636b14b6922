// `npm run generate` writes this file from the declarations in `src/admin`.

import type { Readable } from 'node:stream';

/** The operations of the admin API. */
export interface Admin {
  /**
   * Empty the whole store, or return it to the seed.
   * It also clears the sessions, the faults and the journal, and publishes the `site` folders again.
   *
   * Over HTTP: `POST /_admin/reset`
   *
   * @example
   * await launcher.reset();
   */
  reset(): Promise<void>;

  /**
   * Download the whole store as one file.
   * The snapshot shows the store as it was when the first byte was read.
   *
   * Over HTTP: `GET /_admin/snapshot`
   *
   * @example
   * await writeFile('saved.snapshot', launcher.snapshot());
   */
  snapshot(): Readable;

  /**
   * Replace the store with a snapshot.
   * A damaged snapshot is refused, and changes nothing. The method takes the path of a file, its bytes or a stream.
   *
   * Over HTTP: `PUT /_admin/snapshot`
   *
   * @example
   * await launcher.loadSnapshot('saved.snapshot');
   */
  loadSnapshot(snapshot: string | URL | Uint8Array | AsyncIterable<Uint8Array>): Promise<void>;

  /**
   * List or search the stored records, a page at a time.
   *
   * Over HTTP: `GET /_admin/records`
   *
   * @example
   * const { records, next } = await launcher.records({ q: 'todo', account: 'alice' });
   */
  records(options?: RecordQuery): Promise<RecordPage>;

  /**
   * Get a stored record, with the start of its content.
   *
   * Over HTTP: `GET /_admin/records/:kind/:address`
   *
   * @example
   * const { version, owners } = await launcher.record({ address: addressOf('notes', 'todo') });
   */
  record(options: RecordLocator): Promise<RecordDetail>;

  /**
   * Take a record out of the store, whoever owns it, as if it had never been made.
   *
   * Over HTTP: `DELETE /_admin/records/:kind/:address`
   *
   * @example
   * await launcher.removeRecord({ address: addressOf('notes', 'todo') });
   */
  removeRecord(options: RecordAddress): Promise<void>;

  /**
   * Read the whole content of structured data, of an item or of an entry.
   *
   * Over HTTP: `GET /_admin/records/:kind/:address/content`
   *
   * @example
   * const todo = await text(await launcher.readRecord({ address: addressOf('notes', 'todo') }));
   */
  readRecord(options: ContentLocator): Promise<Readable>;

  /**
   * Create a record as an app would through `/v1`.
   *
   * Over HTTP: `POST /_admin/records`
   *
   * @example
   * await launcher.createRecord({ account: 'alice', app: 'notes', name: 'shopping' }, 'Milk');
   */
  createRecord(options: NewRecord, content?: ContentInput): Promise<RecordSummary>;

  /**
   * As an app, update structured data, append an item, or write an entry.
   *
   * Over HTTP: `PUT /_admin/records/:kind/:address/content`
   *
   * @example
   * const address = addressOf('notes', 'todo');
   * await launcher.writeRecord({ account: 'alice', app: 'notes', address, version: 0 }, 'Done');
   */
  writeRecord(options: ContentChange, content: ContentInput): Promise<RecordSummary>;

  /**
   * As an app, delete structured data, an item or an entry.
   *
   * Over HTTP: `DELETE /_admin/records/:kind/:address/content`
   *
   * @example
   * const address = addressOf('notes', 'todo');
   * await launcher.deleteRecord({ account: 'alice', app: 'notes', address, version: '*' });
   */
  deleteRecord(options: ContentChange): Promise<RecordSummary>;

  /**
   * Give a mutable record to a new owner, which no app can do.
   *
   * Over HTTP: `PUT /_admin/mutable-data/:address/owner`
   *
   * @example
   * const { address } = await launcher.createRecord({ account: 'alice', app: 'notes', kind: 'mutable', name: 'tags' });
   * const { signKey } = await launcher.setCurrentAccount('bob');
   * await launcher.transferMutableData({ address, owner: signKey, version: 1 });
   */
  transferMutableData(options: MutableTransfer): Promise<RecordSummary>;

  /**
   * List a directory of an account's drive, or of an app's folder.
   *
   * Over HTTP: `GET /_admin/files`
   *
   * @example
   * const { entries } = await launcher.files({ account: 'alice', app: 'notes', path: '/' });
   */
  files(options: FileQuery): Promise<FilePage>;

  /**
   * Delete a file, or a directory with all that is in it.
   *
   * Over HTTP: `DELETE /_admin/files`
   *
   * @example
   * await launcher.deleteFile({ account: 'alice', path: '/diary.txt' });
   */
  deleteFile(options: FileLocator): Promise<void>;

  /**
   * Download a file.
   *
   * Over HTTP: `GET /_admin/files/content`
   *
   * @example
   * const diary = await text(await launcher.readFile({ account: 'alice', path: '/diary.txt' }));
   */
  readFile(options: FileLocator): Promise<Readable>;

  /**
   * Store a new file, in a directory that exists.
   *
   * Over HTTP: `POST /_admin/files/content`
   *
   * @example
   * await launcher.createFile({ account: 'alice', path: '/plan.txt' }, 'Ship it');
   */
  createFile(options: NewFile, content: ContentInput): Promise<void>;

  /**
   * Store a file, and replace any file at that path in the same commit.
   *
   * Over HTTP: `PUT /_admin/files/content`
   *
   * @example
   * await launcher.writeFile({ account: 'alice', path: '/diary.txt' }, 'A new day');
   */
  writeFile(options: NewFile, content: ContentInput): Promise<void>;

  /**
   * Make a directory, in one that exists.
   *
   * Over HTTP: `POST /_admin/directories`
   *
   * @example
   * await launcher.createDirectory({ account: 'alice', path: '/photos' });
   */
  createDirectory(options: NewFile): Promise<void>;

  /**
   * List the public names, with their services.
   *
   * Over HTTP: `GET /_admin/public-names`
   *
   * @example
   * const names = (await launcher.publicNames()).map(({ name }) => name);
   */
  publicNames(): Promise<PublicName[]>;

  /**
   * List the published sites, by host name.
   *
   * Over HTTP: `GET /_admin/sites`
   *
   * @example
   * const hosts = (await launcher.sites()).map(({ host }) => host);
   */
  sites(): Promise<SiteSummary[]>;

  /**
   * Get the approval mode, the current account, the launcher's time and its backend.
   *
   * Over HTTP: `GET /_admin/status`
   *
   * @example
   * const { currentAccount, now } = await launcher.status();
   */
  status(): Promise<LauncherStatus>;

  /**
   * List the accounts, by name.
   *
   * Over HTTP: `GET /_admin/accounts`
   *
   * @example
   * const alice = (await launcher.accounts()).find(({ name }) => name === 'alice');
   */
  accounts(): Promise<AccountSummary[]>;

  /**
   * Choose the account that apps act for if they name none, and create it if needed.
   *
   * Over HTTP: `PUT /_admin/current-account`
   *
   * @example
   * await launcher.setCurrentAccount('bob');
   */
  setCurrentAccount(account: string): Promise<AccountSummary>;

  /**
   * List the apps that have been authorised, by account.
   *
   * Over HTTP: `GET /_admin/apps`
   *
   * @example
   * const ids = (await launcher.apps()).map(({ app }) => app.id);
   */
  apps(): Promise<AppSummary[]>;

  /**
   * Make a bearer token, whatever the approval mode.
   * To give only the account, you can pass its name to the method in place of the options.
   *
   * Over HTTP: `POST /_admin/tokens`
   *
   * @example
   * const token = await launcher.authorise({ account: 'alice', app: { id: 'notes' } });
   */
  authorise(options?: string | AuthoriseOptions): Promise<string>;

  /**
   * Set how `POST /auth` is decided from now on.
   *
   * Over HTTP: `PUT /_admin/approval`
   *
   * @example
   * launcher.setApproval('manual');
   */
  setApproval(mode: 'auto' | 'manual' | 'deny'): void;

  /**
   * List the authorisations that wait for a decision.
   *
   * Over HTTP: `GET /_admin/auth-requests`
   *
   * @example
   * const waiting = launcher.authRequests().map(({ app }) => app.name);
   */
  authRequests(): AuthRequest[];

  /**
   * Approve or deny a waiting authorisation.
   *
   * Over HTTP: `POST /_admin/auth-requests/:id`
   *
   * @example
   * for (const { id } of launcher.authRequests()) launcher.decideAuthRequest(id, true);
   */
  decideAuthRequest(id: string, approve: boolean): void;

  /**
   * List the live sessions, with their open handles.
   *
   * Over HTTP: `GET /_admin/sessions`
   *
   * @example
   * const openHandles = (await launcher.sessions()).map(({ handles }) => handles);
   */
  sessions(): Promise<SessionInfo[]>;

  /**
   * End a session, and free its handles.
   *
   * Over HTTP: `DELETE /_admin/sessions/:id`
   *
   * @example
   * for (const { id } of await launcher.sessions()) await launcher.revokeSession(id);
   */
  revokeSession(id: string): Promise<void>;

  /**
   * List the matching requests among the latest 1,000, oldest first.
   *
   * Over HTTP: `GET /_admin/requests`
   *
   * @example
   * const statuses = launcher.requests({ method: 'PUT', path: '/v1' }).map(({ status }) => status);
   */
  requests(options: JournalQuery & { readonly detailed: true }): DetailedJournalEntry[];

  /**
   * List the matching requests among the latest 1,000, oldest first.
   *
   * Over HTTP: `GET /_admin/requests`
   *
   * @example
   * const statuses = launcher.requests({ method: 'PUT', path: '/v1' }).map(({ status }) => status);
   */
  requests(options?: JournalQuery): JournalEntry[];

  /**
   * Empty the whole journal of requests.
   *
   * Over HTTP: `DELETE /_admin/requests`
   *
   * @example
   * launcher.clearRequests();
   */
  clearRequests(): void;

  /**
   * List the faults that are still to happen.
   *
   * Over HTTP: `GET /_admin/faults`
   *
   * @example
   * const allHappened = launcher.faults().length === 0;
   */
  faults(): FaultRule[];

  /**
   * Make matching requests fail, lag or lose their connection.
   *
   * Over HTTP: `POST /_admin/faults`
   *
   * @example
   * launcher.addFault({ method: 'PUT', path: '/v1', drop: 'after', times: 1 });
   */
  addFault(options?: FaultRule): FaultRule;

  /**
   * Remove one fault.
   * Give the rule as you added it, or as `faults` lists it. The rule is found even if its `times` has counted down since.
   *
   * Over HTTP: `DELETE /_admin/faults/rule`
   *
   * @example
   * const offline = launcher.addFault({ account: 'bob', drop: 'before' });
   * launcher.removeFault(offline);
   */
  removeFault(options?: FaultRule): void;

  /**
   * Remove every fault.
   *
   * Over HTTP: `DELETE /_admin/faults`
   *
   * @example
   * launcher.clearFaults();
   */
  clearFaults(): void;

  /**
   * Move the launcher's clock forwards, and return the new time.
   * `seconds` is how far to move it. Sessions and waiting authorisations expire by this clock, and timestamps come from it.
   *
   * Over HTTP: `POST /_admin/clock`
   *
   * @example
   * const inAnHour = await launcher.advanceClock(3600);
   */
  advanceClock(seconds: number): Promise<Date>;

  /**
   * Put the launcher's clock back, and return the new time.
   * It undoes every `advanceClock`. What has expired stays expired, and timestamps stay as they were written.
   *
   * Over HTTP: `DELETE /_admin/clock`
   *
   * @example
   * await launcher.resetClock();
   */
  resetClock(): Promise<Date>;
}

/** The kinds of stored record. */
export type RecordKind = 'structured' | 'public-appendable' | 'private-appendable' | 'mutable';

/** Which page of records to list. */
export interface RecordQuery {
  /** Searches for part of a name, the first 8 or more characters of an address, or a text whose SHA-256 is the address. */
  readonly q?: string | undefined;
  /** Lists only the records that this account created or owns. */
  readonly account?: string | undefined;
  /** Lists only the records created by the app with this id or `identity`. */
  readonly app?: string | undefined;
  /** Lists only the records of this kind. */
  readonly kind?: RecordKind | undefined;
  /** Lists only the records in this state. */
  readonly state?: 'live' | 'deleted' | 'unclaimable' | undefined;
  /** The order of the rows. `modified` puts the latest first. `name` and `modified` have to read every record. Defaults to `address`. */
  readonly order?: 'address' | 'name' | 'modified' | undefined;
  /** The most rows to return, from 1 to 1,000. Defaults to `100`. */
  readonly limit?: number | undefined;
  /** The `next` value of the previous page. Defaults to the first page. */
  readonly after?: string | undefined;
}

/** An app of an account. A write as that app passes the same rules as a request from it would. */
export interface Actor {
  /** The account's name. */
  readonly account: string;
  /** The app's id or, if the account has several apps with that id, its `identity`. */
  readonly app: string;
}

/** A stored record as the admin API lists it. `size` is the bytes that the signed record takes, and `maxSize` is its limit. Keys are in base64, and an integer past 2^53 - 1 is a decimal string. */
export interface RecordSummary {
  readonly kind: RecordKind;
  /** In URL-safe base64. */
  readonly address: string;
  readonly typeTag: number | string | null;
  /** The name that `/v1` wrote it under, if any. */
  readonly name: string | null;
  readonly namespace: string | null;
  readonly version: number | string;
  readonly state: 'live' | 'deleted' | 'unclaimable';
  readonly owners: readonly string[];
  /** The accounts whose keys are among the owners. */
  readonly ownerAccounts: readonly string[];
  /** The app that created it, if the store knows. */
  readonly createdBy: Actor | null;
  /** The site of that app, if it has one. */
  readonly createdOnSite?: string;
  /** The time of its last write, if the store knows. */
  readonly modifiedAt: string | null;
  readonly size: number;
  readonly maxSize: number;
  /** Whether every signature of the record, or of its entries, is valid. */
  readonly signaturesValid: boolean;
  /** It can be 0: a first save needs no signature, and a deleted record keeps none. */
  readonly signatureCount: number;
}

/** One page of records. Pass `next` as `after` to get the next page. It is `null` on the last one. */
export interface RecordPage {
  readonly records: readonly RecordSummary[];
  readonly next: string | null;
  /** How many records match. It is absent when the order is `address`. */
  readonly total?: number;
}

/** Chooses a record, and how to show it. You can pass a `RecordSummary` as it is. */
export interface RecordLocator {
  /** The record's kind. Defaults to `structured`. */
  readonly kind?: RecordKind | undefined;
  /** The record's address, in hex or base64. */
  readonly address: string | Uint8Array;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | bigint | string | null | undefined;
  /** Which content to show from the history of a record with the type tag 501. Defaults to the latest. */
  readonly dataVersion?: number | undefined;
  /** Decrypts the content with the keys of whichever app can read it. Defaults to `false`. */
  readonly decrypt?: boolean | undefined;
  /** Lists the items of appendable data that precede this index. Defaults to the latest items. */
  readonly before?: number | undefined;
}

/** The start of some content. `head` holds up to 64 KiB in base64, or 4 KiB of an item or an entry, and `size` is the whole length. If the content was decrypted, `openedAs` is the app that could read it. */
export type ContentPreview =
  | {
      readonly state: 'plain';
      readonly size: number;
      readonly head: string;
      readonly openedAs?: Actor;
      /** The site of that app, if it has one. */
      readonly openedOnSite?: string;
    }
  | {
      readonly state: 'encrypted' | 'unavailable';
    };

/** What a structured record holds. */
export interface StructuredDetail {
  readonly content: ContentPreview;
  /** How many contents a live tag-501 record has had. */
  readonly dataVersionLength: number | null;
}

/** What an appendable record holds. `dataLength` counts its items, and `deletedDataLength` its deleted items. */
export interface AppendableDetail {
  readonly filterType: 'BlackList' | 'WhiteList';
  readonly filterKeys: readonly string[];
  readonly dataLength: number;
  readonly deletedDataLength: number;
  /** The latest 100 items, or the 100 that precede `before`. Those of a private record show their `signKey` only when they are decrypted. */
  readonly items: readonly {
    readonly index: number;
    readonly signKey: string | null;
    readonly content: ContentPreview;
  }[];
}

/** What a mutable record holds. */
export interface MutableDetail {
  readonly permissions: readonly {
    /** `anyone`, or a key. */
    readonly user: string;
    readonly allow: readonly string[];
    readonly deny: readonly string[];
  }[];
  readonly entries: readonly {
    readonly key: string;
    readonly version: number | string;
    readonly signKeys: readonly string[];
    readonly content: ContentPreview;
  }[];
}

/** A stored record, with what it holds under `structured`, `appendable` or `mutable`. */
export interface RecordDetail {
  readonly kind: RecordKind;
  /** In URL-safe base64. */
  readonly address: string;
  readonly typeTag: number | string | null;
  /** The name that `/v1` wrote it under, if any. */
  readonly name: string | null;
  readonly namespace: string | null;
  readonly version: number | string;
  readonly state: 'live' | 'deleted' | 'unclaimable';
  readonly owners: readonly string[];
  /** The accounts whose keys are among the owners. */
  readonly ownerAccounts: readonly string[];
  /** The app that created it, if the store knows. */
  readonly createdBy: Actor | null;
  /** The site of that app, if it has one. */
  readonly createdOnSite?: string;
  /** The time of its last write, if the store knows. */
  readonly modifiedAt: string | null;
  readonly size: number;
  readonly maxSize: number;
  /** Whether every signature of the record, or of its entries, is valid. */
  readonly signaturesValid: boolean;
  /** It can be 0: a first save needs no signature, and a deleted record keeps none. */
  readonly signatureCount: number;
  /** The `identity` of the app that created it, if known. */
  readonly createdByIdentity: string | null;
  readonly structured?: StructuredDetail;
  readonly appendable?: AppendableDetail;
  readonly mutable?: MutableDetail;
}

/** Chooses a record. You can pass a `RecordSummary` as it is. */
export interface RecordAddress {
  /** The record's kind. Defaults to `structured`. */
  readonly kind?: RecordKind | undefined;
  /** The record's address, in hex or base64. */
  readonly address: string | Uint8Array;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | bigint | string | null | undefined;
}

/** Chooses the content of a structured record, an item by its `index`, or an entry by its `key`. */
export interface ContentLocator {
  /** The record's kind. Defaults to `structured`. */
  readonly kind?: RecordKind | undefined;
  /** The record's address, in hex or base64. */
  readonly address: string | Uint8Array;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | bigint | string | null | undefined;
  /** The index of the item, in appendable data. */
  readonly index?: number | undefined;
  /** The key of the entry, in mutable data. */
  readonly key?: string | undefined;
  /** Which content to show from the history of a record with the type tag 501. Defaults to the latest. */
  readonly dataVersion?: number | undefined;
  /** Decrypts the content with the keys of whichever app can read it. Defaults to `false`. */
  readonly decrypt?: boolean | undefined;
}

/** Content for the launcher to store: text as UTF-8, bytes, or a stream of either. */
export type ContentInput = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** How new content is encrypted for the app that writes it. */
export type Encryption = 'NONE' | 'SYMMETRIC' | 'ASYMMETRIC';

/** A record to create. Only structured data starts with content. */
export interface NewRecord {
  /** The account's name. */
  readonly account: string;
  /** The app's id or, if the account has several apps with that id, its `identity`. */
  readonly app: string;
  /** The record's kind. Defaults to `structured`. */
  readonly kind?: RecordKind | undefined;
  /** The record's name, as in `/v1`. */
  readonly name: string;
  /** The namespace of the name. Defaults to the app's id. */
  readonly namespace?: string | undefined;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | string | undefined;
  /** How to encrypt the content of structured data. Defaults to `NONE`. */
  readonly encryption?: Encryption | undefined;
}

/** A change to one content of a record. */
export interface ContentChange {
  /** The record's kind. Defaults to `structured`. */
  readonly kind?: RecordKind | undefined;
  /** The record's address, in hex or base64. */
  readonly address: string | Uint8Array;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | bigint | string | null | undefined;
  /** The index of the item, in appendable data. */
  readonly index?: number | undefined;
  /** The key of the entry, in mutable data. */
  readonly key?: string | undefined;
  /** The account's name. */
  readonly account: string;
  /** The app's id or, if the account has several apps with that id, its `identity`. */
  readonly app: string;
  /** The current version, or `*` for any. In mutable data, give the entry's version. It is required, except that you must leave it out for a new item or entry. */
  readonly version?: number | string | undefined;
}

/** Hands a mutable record to another key. */
export interface MutableTransfer {
  /** The record's address, in hex or base64. */
  readonly address: string;
  /** The type tag of structured or mutable data. Defaults to `500`. */
  readonly typeTag?: number | string | undefined;
  /** The new owner's public key, in base64. */
  readonly owner: string;
  /** The record's next version, which is its current version plus one. */
  readonly version: number | string;
}

/** Which page of a directory to list. */
export interface FileQuery {
  /** The account whose files you want. */
  readonly account: string;
  /** The id or `identity` of the app whose directory you want. Defaults to the account's drive. */
  readonly app?: string | undefined;
  /** The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory. */
  readonly path?: string | undefined;
  /** Lists only the names that start with this text. */
  readonly prefix?: string | undefined;
  /** The most rows to return, from 1 to 1,000. Defaults to `100`. */
  readonly limit?: number | undefined;
  /** The `next` value of the previous page. Defaults to the first page. */
  readonly after?: string | undefined;
}

/** A file or a directory. */
export interface FileEntry {
  readonly kind: 'file' | 'directory';
  readonly name: string;
  /** The size in bytes, or `null` for a directory. */
  readonly size: number | null;
  readonly metadata: string;
  readonly modifiedAt: string;
}

/** One page of a directory, by name. Pass `next` as `after` to get the next page. It is `null` on the last one. */
export interface FilePage {
  readonly entries: readonly FileEntry[];
  readonly next: string | null;
}

/** A path in an account's drive, or in the folder of one of its apps. */
export interface FileLocator {
  /** The account whose files you want. */
  readonly account: string;
  /** The id or `identity` of the app whose directory you want. Defaults to the account's drive. */
  readonly app?: string | undefined;
  /** The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory. */
  readonly path?: string | undefined;
}

/** A file or a directory to store. */
export interface NewFile {
  /** The account whose files you want. */
  readonly account: string;
  /** The id or `identity` of the app whose directory you want. Defaults to the account's drive. */
  readonly app?: string | undefined;
  /** The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory. */
  readonly path?: string | undefined;
  /** Any text to keep with the file or directory. Without this, a replaced file keeps its metadata. */
  readonly metadata?: string | undefined;
}

/** A registered public name, with its services. */
export interface PublicName {
  readonly name: string;
  /** `null` if the name is that of a `site` folder with no owner. */
  readonly account: string | null;
  readonly services: readonly {
    readonly name: string;
    readonly host: string;
    /** Whether it serves the copy of a `site` folder. */
    readonly isFolder: boolean;
    /** The directory that it serves. It is `null` for a folder's copy, or if the directory was deleted. */
    readonly home: FileLocator | null;
  }[];
}

/** One published service of a public name, which the v0.6 API calls a long name. */
export interface SiteSummary {
  /** Such as `example.safenet` or `blog.example.safenet`. */
  readonly host: string;
  readonly longName: string;
  readonly service: string;
  /** `null` for a `site` folder with no owner. */
  readonly account: string | null;
}

/** How `POST /auth` is decided. */
export type ApprovalMode = 'auto' | 'manual' | 'deny';

/** A launcher's current settings and time. */
export interface LauncherStatus {
  readonly approval: ApprovalMode;
  /** The account that an app acts for if it names none. */
  readonly currentAccount: string;
  /** The launcher's time, which `advanceClock` moves forwards. */
  readonly now: string;
  /** The kind of store: `memory`, `sqlite` or `postgresql`. */
  readonly store: string;
}

/** An account as the admin API shows it. */
export interface AccountSummary {
  readonly name: string;
  /** The public half of the account's main key, in base64. */
  readonly signKey: string;
  readonly isCurrent: boolean;
}

/** An app that an account has authorised at some time. */
export interface AppSummary {
  /** Tells apart apps that have the same id, but another vendor or site. */
  readonly identity: string;
  readonly account: string;
  readonly app: {
    readonly name: string;
    readonly id: string;
    readonly vendor: string;
    readonly version: string;
  };
  /** The `.safenet` site that the app was authorised from, if any. */
  readonly site: string | null;
  /** The app's own public key in base64, which the permissions of mutable data name. */
  readonly signKey: string;
}

/** The account and the app that a token is for. */
export interface AuthoriseOptions {
  /** The account to act for. It is created on first use. Defaults to the current account. */
  readonly account?: string | undefined;
  /** The app to act as. Its `id` and `vendor` decide which app it is. Defaults to the id `test-app` and the vendor `safe-launcher-emulator`. */
  readonly app?:
    | {
        /** Defaults to `Test app`. */
        readonly name?: string | undefined;
        /** Defaults to `test-app`. */
        readonly id?: string | undefined;
        /** Defaults to `safe-launcher-emulator`. */
        readonly vendor?: string | undefined;
        /** Defaults to `1.0.0`. */
        readonly version?: string | undefined;
      }
    | undefined;
  /** The token's permissions. Defaults to both. */
  readonly permissions?: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[] | undefined;
  /** A host such as `hello.safenet`. The app then has the same keys and files as that site's pages. */
  readonly site?: string | undefined;
}

/** An app's request for a token, while it waits for a decision. */
export interface AuthRequest {
  readonly id: string;
  readonly account: string;
  readonly app: {
    readonly name: string;
    readonly id: string;
    readonly vendor: string;
    readonly version: string;
  };
  /** The `.safenet` site of the app, if it has one. */
  readonly site?: string;
  readonly permissions: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[];
  /** When it expires. A seed's fixed token never does, and shows the last day of the year 9999. */
  readonly expiresAt: string;
  /** The page that asks, or `null` if the caller is not a browser. */
  readonly origin: string | null;
}

/** A live session. */
export interface SessionInfo {
  readonly id: string;
  readonly account: string;
  readonly app: {
    readonly name: string;
    readonly id: string;
    readonly vendor: string;
    readonly version: string;
  };
  /** The `.safenet` site of the app, if it has one. */
  readonly site?: string;
  readonly permissions: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[];
  /** When it expires. A seed's fixed token never does, and shows the last day of the year 9999. */
  readonly expiresAt: string;
  /** How many handles of each kind are open at this launcher. An app that has dropped them all shows `{}`. */
  readonly handles: Readonly<Record<string, number>>;
}

/** Which requests to list. */
export interface JournalQuery {
  /** Matches only requests with this HTTP method. */
  readonly method?: string | undefined;
  /** Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text. */
  readonly path?: string | undefined;
  /** Matches only the requests of this account. */
  readonly account?: string | undefined;
  /** Matches only the requests that got this HTTP status. */
  readonly status?: number | undefined;
  /** Returns each request as a `DetailedJournalEntry`. Defaults to `false`. */
  readonly detailed?: boolean | undefined;
}

/** The app that made a request. */
export interface JournalCaller {
  readonly account: string;
  /** The app's id. */
  readonly app: string;
  readonly site: string | null;
}

/** A request or a reply. Tokens and secret keys are replaced by asterisks. */
export interface JournalMessage {
  /** The names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** The first 4 KiB, as text if they are UTF-8, and otherwise in base64. */
  readonly body: string;
  readonly encoding: 'utf8' | 'base64';
  /** How many bytes of the body have passed in all. */
  readonly size: number;
}

/** One answered request. `errorCode` and `detail` are `null` unless it was refused. The entry never holds a token. */
export interface JournalEntry {
  readonly time: string;
  /** The app's name, or `null` for a caller without a token. */
  readonly app: string | null;
  readonly account: string | null;
  readonly method: string;
  readonly path: string;
  /** The HTTP status, or 0 if a fault dropped the connection. */
  readonly status: number;
  readonly errorCode: number | null;
  readonly detail: string | null;
  readonly durationMs: number;
  /** The `Host` header. */
  readonly host?: string;
  /** The query string, without the `?`. */
  readonly query?: string;
  /** The record that the URL or the handle referred to, if any. */
  readonly record?: {
    readonly kind: RecordKind;
    /** In URL-safe base64. */
    readonly address: string;
    readonly typeTag: number | string | null;
  } | null;
  /** The app of a live token or, on `POST /auth`, the app that asked for one. */
  readonly caller?: JournalCaller | null;
  /** Whether it had an `Authorization` header, even one with a dead token. */
  readonly hasToken?: boolean;
  /** What a v0.6 route ignored, and what was probably meant. It is absent if there is nothing to warn of. */
  readonly warnings?: readonly string[];
  /** Present with the `journalBodies` option. */
  readonly request?: JournalMessage;
  /** Present with the `journalBodies` option. */
  readonly reply?: JournalMessage;
}

/** One answered request, with its host, its query, its caller and the record that it was about. */
export interface DetailedJournalEntry {
  readonly time: string;
  /** The app's name, or `null` for a caller without a token. */
  readonly app: string | null;
  readonly account: string | null;
  readonly method: string;
  readonly path: string;
  /** The HTTP status, or 0 if a fault dropped the connection. */
  readonly status: number;
  readonly errorCode: number | null;
  readonly detail: string | null;
  readonly durationMs: number;
  /** The `Host` header. */
  readonly host: string;
  /** The query string, without the `?`. */
  readonly query: string;
  /** The record that the URL or the handle referred to, if any. */
  readonly record: {
    readonly kind: RecordKind;
    /** In URL-safe base64. */
    readonly address: string;
    readonly typeTag: number | string | null;
  } | null;
  /** The app of a live token or, on `POST /auth`, the app that asked for one. */
  readonly caller: JournalCaller | null;
  /** Whether it had an `Authorization` header, even one with a dead token. */
  readonly hasToken: boolean;
  /** What a v0.6 route ignored, and what was probably meant. It is absent if there is nothing to warn of. */
  readonly warnings?: readonly string[];
  /** Present with the `journalBodies` option. */
  readonly request?: JournalMessage;
  /** Present with the `journalBodies` option. */
  readonly reply?: JournalMessage;
}

/** A rule that makes matching requests fail, lag or lose their connection. It needs `errorCode`, `status`, `delayMs` or `drop`. */
export interface FaultRule {
  /** Matches only requests with this HTTP method. */
  readonly method?: string | undefined;
  /** Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text. */
  readonly path?: string | undefined;
  /** Matches only the requests of this account. */
  readonly account?: string | undefined;
  /** Matches only the requests of the app with this id or `identity`. */
  readonly app?: string | undefined;
  /** How many more requests the rule applies to. Defaults to no limit. */
  readonly times?: number | undefined;
  /** Replies with this error instead of running the operation. */
  readonly errorCode?: number | undefined;
  /** Replies with this status, from 400 to 599, instead of running the operation. */
  readonly status?: number | undefined;
  /** Waits this many milliseconds first, up to ten minutes. */
  readonly delayMs?: number | undefined;
  /** Closes the connection before the operation runs, or after it, as if the reply were lost. It also cuts open watch streams. */
  readonly drop?: 'before' | 'after' | undefined;
}

/** The access that an app has been given, or asks for. */
export interface AppAccess {
  readonly id: string;
  readonly account: string;
  readonly app: {
    readonly name: string;
    readonly id: string;
    readonly vendor: string;
    readonly version: string;
  };
  /** The `.safenet` site of the app, if it has one. */
  readonly site?: string;
  readonly permissions: readonly ('LOW_LEVEL_API' | 'SAFE_DRIVE_ACCESS')[];
  /** When it expires. A seed's fixed token never does, and shows the last day of the year 9999. */
  readonly expiresAt: string;
}

/** Chooses requests by their method and path. A key that is left out matches any request. */
export interface RequestPattern {
  /** Matches only requests with this HTTP method. */
  readonly method?: string | undefined;
  /** Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text. */
  readonly path?: string | undefined;
}
