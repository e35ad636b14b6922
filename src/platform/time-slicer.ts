import { nextTurn } from './next-turn';

/** How long work may block the event loop. A request needs several turns, and may wait this long at each. */
const SLICE_MS = 8;

/** Long work awaits this between steps. It yields to the event loop only if the current time slice is used up. */
export type YieldIfBusy = () => Promise<void> | undefined;

export function createTimeSlicer(): YieldIfBusy {
  let turn: Promise<void> | undefined;
  let turnBegan = 0;
  return () => {
    if (turn) return performance.now() - turnBegan > SLICE_MS ? turn : undefined;
    turnBegan = performance.now();
    turn = nextTurn().then(() => (turn = undefined));
    return undefined;
  };
}
