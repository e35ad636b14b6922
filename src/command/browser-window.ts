import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { readlink, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 3000;
const KEPT_CHARACTERS = 4096;

/** A new profile would otherwise greet its user, ask for the keyring, and fetch what it has no use for. */
const QUIET = [
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-search-engine-choice-screen',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** With no display, the browser's helpers go on to complain after it has given the cause. */
const causeIn = (said: string): string => /^.*DISPLAY.*$/m.exec(said)?.[0] ?? said.trim().split('\n').at(-1) ?? '';

/** Chromium keeps the socket of a profile in a temporary folder beside it, and leaves that behind when it is signalled. */
async function removeProfile(profile: string): Promise<void> {
  const beside = dirname(await readlink(join(profile, 'SingletonSocket')).catch(() => ''));
  for (const folder of dirname(beside) === dirname(profile) ? [profile, beside] : [profile]) {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Starts a browser with a new profile, and gives the function that closes it and removes that profile.
 * `onFailure` is told why, if it does not start or ends with an error.
 */
export function openWindow(
  browser: string,
  args: readonly string[],
  onFailure: (reason: string) => void,
): () => Promise<void> {
  const profile = mkdtempSync(resolve(tmpdir(), 'safe-launcher-profile-'));
  // Chromium refuses to start as root with its sandbox.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // In a group of its own, one signal reaches its helpers too, and any script that wraps it.
  const hasGroup = process.platform !== 'win32';
  const child = spawn(browser, [`--user-data-dir=${profile}`, ...QUIET, ...asRoot, ...args], {
    detached: hasGroup,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let isOpen = true;
  let said = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (said = (said + text).slice(-KEPT_CHARACTERS)));
  child.on('error', ({ message }) => (said = message));
  const ended = new Promise<void>((onEnd) =>
    child.on('close', (status) => {
      if (isOpen && status) onFailure(`${browser} failed: ${causeIn(said) || `its status was ${status}`}`);
      isOpen = false;
      onEnd();
    }),
  );

  /** Gives whether that ended it. */
  function end(signal: NodeJS.Signals): Promise<boolean> {
    try {
      if (hasGroup && child.pid !== undefined) process.kill(-child.pid, signal);
      else child.kill(signal);
    } catch {
      // It has just ended by itself.
    }
    return Promise.race([ended.then(() => true), delay(PATIENCE_MS, false, { ref: false })]);
  }

  return async () => {
    const wasOpen = isOpen;
    isOpen = false;
    if (wasOpen && !(await end('SIGTERM'))) await end('SIGKILL');
    await removeProfile(profile);
  };
}
