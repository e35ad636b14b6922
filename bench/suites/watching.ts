import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { temporaryFolder } from '../../test/rig/folder';
import { median, report, ROUNDS, timed } from '../rig/report';
import { startLauncher } from '../rig/servers';

const FILES_PER_DIRECTORY = 100;
const REST_MS = 2000;

function build(folder: string, files: number, page: string): void {
  for (let file = 0; file < files; file++) {
    const directory = join(folder, String(Math.floor(file / FILES_PER_DIRECTORY)));
    mkdirSync(directory, { recursive: true });
    writeFileSync(join(directory, String(file)), String(file).padEnd(4096));
  }
  writeFileSync(join(folder, 'page'), page);
}

async function measure(files: number, rebuildTarget?: { atMost: number }): Promise<void> {
  using scratch = temporaryFolder();
  const site = join(scratch.path, 'site');
  const next = join(scratch.path, 'next');
  build(site, files, '');
  await using launcher = await startLauncher('--site', `bench=${site}`);
  const untilShown = (text: string): Promise<number> =>
    timed(async () => {
      while (String((await launcher.client.must('GET', '/dns/www/bench/page')).body) !== text) await delay(10);
    });
  const edits: number[] = [];
  const rebuilds: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    build(next, files, `built ${round}`);
    await delay(REST_MS);
    writeFileSync(join(site, 'page'), `edited ${round}`);
    edits.push(await untilShown(`edited ${round}`));
    await delay(REST_MS);
    rmSync(site, { recursive: true });
    renameSync(next, site);
    rebuilds.push(await untilShown(`built ${round}`));
  }
  report(`An edit among ${files} files shows after`, median(edits), 'ms', { atMost: 1000 });
  report('A rebuild that changes one of them', median(rebuilds), 'ms', rebuildTarget);
}

export async function watching(): Promise<void> {
  await measure(200, { atMost: 1000 });
  await measure(5000);
}
