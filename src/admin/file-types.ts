/* Files and public names as the admin API shows them. The console shares these types, so this file imports nothing. */

/** A place in an account's drive, or in the folder of one of its apps. */
export interface FileLocator {
  readonly account: string;
  /** The app's id, or its `identity`. Without it, the drive is meant. */
  readonly app?: string | undefined;
  /** Such as `/photos/cat.png`. By default the top directory. */
  readonly path?: string | undefined;
}

/** A file or a directory to store. */
export interface NewFile extends FileLocator {
  /** Any text to keep with it. By default it is empty, and a file that is replaced keeps its own. */
  readonly metadata?: string | undefined;
}

/** Which page of a directory to list. */
export interface FileQuery extends FileLocator {
  /** Only the names that start with this. */
  readonly prefix?: string | undefined;
  /** From 1 to 1,000; 100 by default. */
  readonly limit?: number | undefined;
  readonly after?: string | undefined;
}

/** A file or a directory. */
export interface FileEntry {
  readonly kind: 'file' | 'directory';
  readonly name: string;
  /** `null` for a directory. */
  readonly size: number | null;
  readonly metadata: string;
  readonly modifiedAt: string;
}

/** Some of a directory, by name. Pass `next` as `after` to get the rest; it is `null` on the last page. */
export interface FilePage {
  readonly entries: readonly FileEntry[];
  readonly next: string | null;
}

/** A registered long name. */
export interface PublicName {
  readonly name: string;
  /** `null` for a name that the launcher publishes from a folder, and has given to no one. */
  readonly account: string | null;
  readonly services: readonly {
    readonly name: string;
    readonly host: string;
    /** Whether it is the copy of a folder that was given as a `site`. */
    readonly isFolder: boolean;
    /** Its directory. It has none if it is a folder's copy, or if that directory was deleted. */
    readonly home: FileLocator | null;
  }[];
}
