import { expect, test } from 'vitest';
import { checkHistory, LIST, type Write } from './rig/history';

const write = (id: string, outcome: Write['outcome'], target = 'version 1') => ({ id, target, outcome });

test('a history is consistent whether or not its unanswered writes are present', () => {
  const won = write('a', 'acknowledged');
  const present = write('c', 'unknown', LIST);
  const absent = write('d', 'unknown', LIST);
  expect(checkHistory([won, write('b', 'refused'), present, absent], [won, present])).toEqual([]);
});

test.each([
  ['lost', [write('a', 'acknowledged')], []],
  ['repeated', [write('a', 'acknowledged', LIST)], ['a', 'a']],
  ['refused but present', [write('a', 'refused')], ['a']],
  ['refused for contention', [write('a', 'acknowledged', LIST), write('b', 'refused', LIST)], ['a']],
  ['never written', [write('a', 'unknown')], ['b']],
  ['several winners', [write('a', 'acknowledged'), write('b', 'acknowledged')], ['a', 'b']],
  ['no winner', [write('a', 'refused'), write('b', 'refused')], []],
])('the checker reports a history with the violation "%s"', (violation, writes, ids) => {
  const found = ids.map((id) => ({ id, target: writes[0]!.target }));
  expect(checkHistory(writes, found)).toEqual([expect.stringContaining(`${violation}:`)]);
});
