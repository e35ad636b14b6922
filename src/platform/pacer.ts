import { nextTurn } from './next-turn';

/** A request takes several turns of the event loop, and may wait this long at each. */
const SLICE_MS = 8;

/** Long work awaits this between its steps. It waits for the next turn only if this one has gone on for long. */
export type Pace = () => Promise<void> | undefined;

export function pacer(): Pace {
  let turn: Promise<void> | undefined;
  let turnBegan = 0;
  return () => {
    if (turn) return performance.now() - turnBegan > SLICE_MS ? turn : undefined;
    turnBegan = performance.now();
    turn = nextTurn().then(() => (turn = undefined));
    return undefined;
  };
}
