/** A terminal signals the whole group, and npm passes its own signal on, so one Ctrl-C can arrive twice. */
const ECHO_MS = 1000;
const PARENT_CHECK_MS = 100;

/** A script of npm or npx that is this command alone, in the foreground. */
const FOREGROUND_SCRIPT = /^["']?safe-launcher\b[^&]*$/;

/** Calls `stop` once, when the user asks the process to end. Asking again later ends it at once. */
export function onStopRequest(stop: () => unknown): void {
  let isStopping = false;

  function begin(): void {
    if (isStopping) return;
    isStopping = true;
    setTimeout(() => process.off('SIGINT', begin).off('SIGTERM', begin), ECHO_MS).unref();
    stop();
  }

  process.on('SIGINT', begin).on('SIGTERM', begin);
  // npm signals only the shell that runs its script, and some shells die without passing that on.
  if (FOREGROUND_SCRIPT.test(process.env.npm_lifecycle_script ?? '')) {
    const parent = process.ppid;
    setInterval(() => {
      if (process.ppid !== parent) begin();
    }, PARENT_CHECK_MS).unref();
  }
}
