/* A seed after parsing, in one form for files and objects. An alias shares its anchor's children, so none is copied. */

interface Located {
  /** Where a file has the value, or its key if it is in a map. */
  readonly offset?: number;
}

export interface ScalarNode extends Located {
  readonly kind: 'scalar';
  readonly value: unknown;
  /** The source text of a number or a boolean. */
  readonly written?: string;
}

interface BinaryNode extends Located {
  readonly kind: 'binary';
  readonly base64: string;
}

interface ListNode extends Located {
  readonly kind: 'list';
  readonly items: readonly SeedNode[];
}

export interface MapNode extends Located {
  readonly kind: 'map' | 'set';
  readonly entries: ReadonlyMap<string, SeedNode>;
}

export type SeedNode = ScalarNode | BinaryNode | ListNode | MapNode;

/** The most that aliases, or further references to one object, may add to a seed. */
export const MAX_REPEATED = { values: 5_000_000, characters: 250_000_000 } as const;

/** Whether a key at the top of a seed is the user's own, which the launcher ignores. */
export const isExtensionKey = (key: string): boolean => key.startsWith('x-');
