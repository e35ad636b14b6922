/** One attempt to store content. No two attempts have the same content. */
export interface Write {
  /** Names the content. */
  readonly id: string;
  /**
   * What the write competes for: a record version, a file or an entry, which only one write can win. `LIST` accepts any
   * number of writes.
   */
  readonly target: string;
  /** It is `unknown` after a lost connection or a 503, when the client cannot tell whether the write landed. */
  readonly outcome: 'acknowledged' | 'refused' | 'unknown';
}

/** A content that was found in the store afterwards. */
export type StoredContent = Pick<Write, 'id' | 'target'>;

export const LIST = 'the list';

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Each way in which what clients were told differs from what the store holds. */
export function checkHistory(writes: readonly Write[], found: readonly StoredContent[]): string[] {
  const violations: string[] = [];
  const unexplained = groupBy(found, ({ id, target }) => `${id} in ${target}`);
  for (const { id, target, outcome } of writes) {
    const write = `${id} in ${target}`;
    const copies = unexplained.get(write)?.length ?? 0;
    unexplained.delete(write);
    if (copies > 1) violations.push(`repeated: ${write}`);
    if (outcome === 'acknowledged' && copies === 0) violations.push(`lost: ${write}`);
    if (outcome === 'refused' && copies > 0) violations.push(`refused but present: ${write}`);
    if (outcome === 'refused' && target === LIST) violations.push(`refused for contention: ${write}`);
  }
  for (const content of unexplained.keys()) violations.push(`never written: ${content}`);

  const taken = new Set(found.map(({ target }) => target));
  for (const [target, competing] of groupBy(writes, ({ target }) => target)) {
    const outcomes = competing.map(({ outcome }) => outcome);
    const winners = outcomes.filter((outcome) => outcome === 'acknowledged').length;
    if (target !== LIST && winners > 1) violations.push(`several winners: ${target}`);
    if (outcomes.includes('refused') && !taken.has(target)) violations.push(`no winner: ${target}`);
  }
  return violations;
}
