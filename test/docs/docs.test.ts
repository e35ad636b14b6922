import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { blocksOf, PAGES, readPage } from '../support/manual';
import { projectWith, recipesOf } from '../support/recipes';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

/*
 * The `sh` blocks of a page run as one script against a fresh launcher, and each `# → text` in them must appear
 * in its output, in order. Each `js` block runs as a program of its own, among the files that the page names,
 * unless it imports nothing and so continues the block before it. A block that names a command is run by that, in `recipes.test.ts`. Other blocks are not run.
 */

const run = promisify(execFile);

const [{ files }] = JSON.parse(
  execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], { cwd: PROJECT_ROOT, encoding: 'utf8' }),
) as [{ files: { path: string }[] }];

/** Whether the package has this file or folder, so that a link to it works after an install. */
const isInPackage = (target: string) => files.some(({ path }) => `${path}/`.startsWith(join(target, '/')));

function programsOf(blocks: string[]) {
  const programs: string[] = [];
  for (const block of blocks) programs.push(/^import |require\(/m.test(block) ? block : programs.pop()! + block);
  return programs;
}

/** The examples of the client expect a launcher at the default port, and this gives them a fresh one instead. */
async function withOwnLauncher(program: string) {
  if (!program.includes('safe-launcher-emulator/client')) return program;
  return program.replaceAll('await connect({', `await connect({ url: '${(await startLauncher()).url}',`);
}

/** The fragments that GitHub gives a page's headings. */
const anchorsOf = (path: string) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  const markdown = readPage(page);
  const script = blocksOf(markdown, 'sh').join('\n');

  test('links only to files that the package has', () => {
    const targets = [...markdown.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, target]) => target!);
    expect(targets.filter((target) => !isInPackage(join(dirname(page), target)))).toEqual([]);
  });

  test('links only to headings that exist', () => {
    const broken = [...markdown.matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)].filter(
      ([, target = basename(page), anchor]) => !anchorsOf(join(PROJECT_ROOT, dirname(page), target)).includes(anchor!),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (script) {
    test('has shell examples that print what they say', async () => {
      const { url } = await startLauncher();
      const commands = script.replaceAll(':8100', `:${new URL(url).port}`);
      const { stdout } = await run('bash', ['-euo', 'pipefail', '-c', commands], {
        cwd: scratchFolder(),
        env: { PATH: process.env.PATH },
      });
      const promised = [...commands.matchAll(/# → (.+)$/gm)].map(([, text]) => text!);
      expect(promised).not.toEqual([]);
      let rest = stdout;
      for (const piece of promised.flatMap((text) => text.split('…'))) {
        expect(rest).toContain(piece.trim());
        rest = rest.slice(rest.indexOf(piece.trim()) + piece.trim().length);
      }
    });
  }

  const recipes = recipesOf(markdown);
  const programs = programsOf(blocksOf(markdown, 'js').filter((block) => !recipes.some(({ text }) => text === block)));
  for (const [index, program] of programs.entries()) {
    test(`has a JavaScript example ${index + 1} that passes its own assertions`, async () => {
      // Inside the project, so that it can import the package by name.
      const file = join(PROJECT_ROOT, '.scratch', `${page.replace(/\W/g, '-')}-${index}.mjs`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, await withOwnLauncher(program));
      onTestFinished(() => rmSync(file));
      expect(program, `${basename(page)} has an example that checks nothing`).toMatch(/assert|\.expect\(/);
      await run(process.execPath, [file], { cwd: projectWith(recipes) });
    });
  }
});
