const PAUSE_MS = 1000;

/**
 * Runs `round` again and again, never two at once, so an old reply cannot overwrite a newer one. The function that
 * this gives prompts the next round at once.
 */
export function startRounds(round: (isPrompted: boolean) => Promise<void>): () => void {
  let prompts = 0;
  let wake: (() => void) | undefined;

  async function run(): Promise<never> {
    for (let answered = -1; ;) {
      const isPrompted = answered !== prompts;
      answered = prompts;
      await round(isPrompted);
      if (answered !== prompts) continue;
      await new Promise<void>((resolve) => {
        wake = resolve;
        setTimeout(resolve, PAUSE_MS);
      });
    }
  }

  void run();
  return () => {
    prompts++;
    wake?.();
  };
}
