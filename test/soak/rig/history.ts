/** One attempt to store a content that no other attempt has. */
export interface Write {
  /** Names the content. */
  readonly id: string;
  /** A version of a record, a file or an entry, which one write can take. Or `LIST`, which takes any number. */
  readonly place: string;
  /** After a lost connection or a 503, the client cannot know. */
  readonly outcome: 'acknowledged' | 'refused' | 'unknown';
}

/** A content that was found in the store afterwards. */
export type Found = Pick<Write, 'id' | 'place'>;

export const LIST = 'the list';

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Each way in which what clients were told differs from what the store holds. */
export function checkHistory(writes: readonly Write[], found: readonly Found[]): string[] {
  const faults: string[] = [];
  const unexplained = groupBy(found, ({ id, place }) => `${id} in ${place}`);
  for (const { id, place, outcome } of writes) {
    const write = `${id} in ${place}`;
    const copies = unexplained.get(write)?.length ?? 0;
    unexplained.delete(write);
    if (copies > 1) faults.push(`repeated: ${write}`);
    if (outcome === 'acknowledged' && copies === 0) faults.push(`lost: ${write}`);
    if (outcome === 'refused' && copies > 0) faults.push(`refused but present: ${write}`);
    if (outcome === 'refused' && place === LIST) faults.push(`refused for contention: ${write}`);
  }
  for (const content of unexplained.keys()) faults.push(`never written: ${content}`);

  const taken = new Set(found.map(({ place }) => place));
  for (const [place, rivals] of groupBy(writes, ({ place }) => place)) {
    const outcomes = rivals.map(({ outcome }) => outcome);
    const winners = outcomes.filter((outcome) => outcome === 'acknowledged').length;
    if (place !== LIST && winners > 1) faults.push(`several winners: ${place}`);
    if (outcomes.includes('refused') && !taken.has(place)) faults.push(`no winner: ${place}`);
  }
  return faults;
}
