import { execFile } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';
import { EXAMPLES, openHandles } from './network';

const FOLDER = join(EXAMPLES, 'curl');
const PROGRAMS = ['bash', 'curl', 'base64', 'cp', 'dirname', 'head', 'mktemp', 'rm', 'tr'];

/** Runs a script with nothing on its PATH but bash, curl and some of coreutils. */
function runScript(script: string, url: string) {
  const bin = scratchFolder();
  for (const program of PROGRAMS) {
    const places = process.env.PATH!.split(delimiter).map((folder) => join(folder, program));
    symlinkSync(places.find(existsSync)!, join(bin, program));
  }
  return promisify(execFile)(join(FOLDER, script), { cwd: bin, env: { PATH: bin, SAFE_LAUNCHER_URL: url } });
}

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.sh')))('%s', (script) => {
  test('runs twice on one launcher, prints each request, and ends its sessions', async () => {
    const { url, launcher } = await startLauncher();
    const runs = [await runScript(script, url), await runScript(script, `${url}/`)];

    expect(runs.map(({ stderr }) => stderr)).toEqual(['', '']);
    const printed = runs.flatMap(({ stdout }) =>
      [...stdout.matchAll(/^\w+ +([A-Z]+ \/\S*)$/gm)].map(([, line]) => line),
    );
    expect(printed).toEqual(launcher.requests().map(({ method, path }) => `${method} ${path}`));
    expect(await launcher.sessions()).toEqual([]);
  });

  test('drops every handle before it ends a session', async () => {
    const { url, launcher } = await startLauncher();
    launcher.addFault({ method: 'DELETE', path: '/auth', errorCode: -27 });
    await expect(runScript(script, url)).rejects.toMatchObject({ stderr: 'Failed: DELETE /auth was refused\n' });
    expect(await openHandles(launcher)).toEqual([]);
  });

  test.each([
    ['refused', { errorCode: -24 }, /was refused/],
    ['not answered', { drop: 'before' }, /no reply from/],
  ] as const)('stops with status 1 when a save is %s', async (_name, fault, reason) => {
    const { url, launcher } = await startLauncher();
    launcher.addFault({ method: 'PUT', ...fault });
    await expect(runScript(script, url)).rejects.toMatchObject({ code: 1, stderr: expect.stringMatching(reason) });
    expect(launcher.requests().at(-1)?.method).toBe('PUT');
  });
});
