import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { browserOptions } from '../support/chromium';
import { PAGES } from '../support/manual';
import { projectWith, recipesOf } from '../support/recipes';
import { PROJECT_ROOT } from '../support/scratch';

/** Vitest would otherwise treat a linked package as the project's own source. */
const VITEST_CONFIG = {
  file: 'vitest.config.mjs',
  text: 'export default { test: { server: { deps: { external: [/dist/] } } } };',
};

const pagesWithCommands = PAGES.map((page) => ({
  page,
  recipes: recipesOf(readFileSync(join(PROJECT_ROOT, page), 'utf8')),
})).filter(({ recipes }) => recipes.some(({ command }) => command));

describe.each(pagesWithCommands)('$page', ({ recipes }) => {
  const fixtures = recipes.filter(({ command }) => !command);

  test.for(recipes.filter(({ command }) => command))('has $file, which passes', async (recipe, context) => {
    const command = recipe.command!;
    const launchOptions = command.includes('playwright') && browserOptions(context);
    const config = {
      file: 'playwright.config.mjs',
      text: `export default ${JSON.stringify({ use: { launchOptions } })};`,
    };
    const cwd = projectWith([...fixtures, recipe, config, VITEST_CONFIG]);
    const env = { PATH: `${join(cwd, 'node_modules', '.bin')}:${process.env.PATH}`, HOME: cwd };
    await expect(promisify(exec)(command.replace('npx ', ''), { cwd, env })).resolves.toBeDefined();
  });
});
