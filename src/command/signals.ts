/** One Ctrl-C can arrive twice within this time, because the terminal signals the group and npm forwards it too. */
const DUPLICATE_SIGNAL_MS = 1000;
const PARENT_CHECK_MS = 100;

/** SIGHUP is sent when the terminal closes. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Whether npm or npx is running a script that starts with `command` and has no `&` or `&&`. */
function isScriptOfNpm(command: string): boolean {
  const script = process.env.npm_lifecycle_script ?? '';
  return script.replace(/^["']/, '').startsWith(command) && !script.includes('&');
}

/** Calls back when the parent exits: npm signals only its script's shell, which may die without forwarding it. */
export function onNpmExit(command: string, callback: () => unknown): void {
  if (!isScriptOfNpm(command)) return;
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    callback();
  }, PARENT_CHECK_MS).unref();
}

/** Calls `stop` once when the user asks `command` to end. A later signal ends the process immediately. */
export function onStopRequest(command: string, stop: () => unknown): void {
  let isStopping = false;

  function begin(): void {
    if (isStopping) return;
    isStopping = true;
    setTimeout(() => SIGNALS.forEach((signal) => process.off(signal, begin)), DUPLICATE_SIGNAL_MS).unref();
    stop();
  }

  for (const signal of SIGNALS) process.on(signal, begin);
  onNpmExit(command, begin);
}
