import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { readlink, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const EXIT_TIMEOUT_MS = 3000;
const STDERR_TAIL_LENGTH = 4096;

/** Turns off a new profile's welcome screens, keyring prompts, background downloads and warnings about our flags. */
const QUIET_FLAGS = [
  '--test-type',
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-search-engine-choice-screen',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Picks the cause from stderr: the line about a missing display, which other errors follow, or else the last line. */
const causeIn = (stderr: string): string =>
  /^.*DISPLAY.*$/m.exec(stderr)?.[0] ?? stderr.trim().split('\n').at(-1) ?? '';

/** Also removes the sibling folder that holds the profile's socket, which Chromium leaves behind after a signal. */
async function removeProfile(profile: string): Promise<void> {
  const socketFolder = dirname(await readlink(join(profile, 'SingletonSocket')).catch(() => ''));
  for (const folder of dirname(socketFolder) === dirname(profile) ? [profile, socketFolder] : [profile]) {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Starts a browser with a temporary profile, and returns a function that closes it and removes the profile. Calls
 * `onFailure` with the reason if the browser fails to start or exits with an error.
 */
export function openWindow(
  browser: string,
  args: readonly string[],
  onFailure: (reason: string) => void,
): () => Promise<void> {
  const profile = mkdtempSync(resolve(tmpdir(), 'safe-launcher-profile-'));
  // Chromium refuses to start as root with its sandbox.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // With its own process group, one signal also reaches the browser's helper processes and any wrapper script.
  const hasGroup = process.platform !== 'win32';
  const child = spawn(browser, [`--user-data-dir=${profile}`, ...QUIET_FLAGS, ...asRoot, ...args], {
    detached: hasGroup,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let isOpen = true;
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_TAIL_LENGTH)));
  child.on('error', ({ message }) => (stderr = message));
  const ended = new Promise<void>((onEnd) =>
    child.on('close', (status) => {
      if (isOpen && status) onFailure(`${browser} failed: ${causeIn(stderr) || `its status was ${status}`}`);
      isOpen = false;
      onEnd();
    }),
  );

  /** Signals the browser, and returns whether it exited in time. */
  function end(signal: NodeJS.Signals): Promise<boolean> {
    try {
      if (hasGroup && child.pid !== undefined) process.kill(-child.pid, signal);
      else child.kill(signal);
    } catch {
      // The browser has already exited.
    }
    return Promise.race([ended.then(() => true), delay(EXIT_TIMEOUT_MS, false, { ref: false })]);
  }

  return async () => {
    const wasOpen = isOpen;
    isOpen = false;
    if (wasOpen && !(await end('SIGTERM'))) await end('SIGKILL');
    await removeProfile(profile);
  };
}
