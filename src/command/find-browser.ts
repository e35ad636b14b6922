import { existsSync } from 'node:fs';
import { posix, win32 } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'brave-browser',
  'brave',
  'vivaldi',
];

const LINUX_PATHS = ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];

const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge', 'Brave Browser', 'Vivaldi'];

const WINDOWS_PROGRAMS = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'BraveSoftware/Brave-Browser/Application/brave.exe',
  'Vivaldi/Application/vivaldi.exe',
];

const joinEach = (folders: readonly (string | undefined)[], paths: readonly string[], style = posix): string[] =>
  paths.flatMap((path) => folders.flatMap((folder) => (folder ? style.join(folder, path) : [])));

/** Returns the usual paths of Chromium-based browsers, in order of preference. */
export function browserPaths(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'win32') {
    return joinEach([env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']], WINDOWS_PROGRAMS, win32);
  }
  const onPath = joinEach(env.PATH?.split(':') ?? [], COMMANDS);
  if (platform !== 'darwin') return [...onPath, ...LINUX_PATHS];
  const apps = MAC_APPS.map((app) => `Applications/${app}.app/Contents/MacOS/${app}`);
  return [...joinEach(['/', env.HOME], apps), ...onPath];
}

export const findBrowser = (): string | undefined =>
  browserPaths(process.platform, process.env).find((path) => existsSync(path));
