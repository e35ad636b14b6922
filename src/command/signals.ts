/** A terminal signals the whole group, and npm passes its own signal on, so one Ctrl-C can arrive twice. */
const ECHO_MS = 1000;
const PARENT_CHECK_MS = 100;

/** The last is the closing of the terminal. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Whether npm or npx is running a script that is `command` alone, in the foreground. */
function isScriptOfNpm(command: string): boolean {
  const script = process.env.npm_lifecycle_script ?? '';
  return script.replace(/^["']/, '').startsWith(command) && !script.includes('&');
}

/** npm signals only the shell that runs its script, and some shells die without passing that on. */
export function onNpmExit(command: string, react: () => unknown): void {
  if (!isScriptOfNpm(command)) return;
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    react();
  }, PARENT_CHECK_MS).unref();
}

/** Calls `stop` once, when the user asks `command` to end. Asking again later ends it at once. */
export function onStopRequest(command: string, stop: () => unknown): void {
  let isStopping = false;

  function begin(): void {
    if (isStopping) return;
    isStopping = true;
    setTimeout(() => SIGNALS.forEach((signal) => process.off(signal, begin)), ECHO_MS).unref();
    stop();
  }

  for (const signal of SIGNALS) process.on(signal, begin);
  onNpmExit(command, begin);
}
