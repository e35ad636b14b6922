import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const root = join(__dirname, '..');
const outfile = join(root, 'dist', 'browser', 'safe.js');

const { metafile } = buildSync({
  absWorkingDir: root,
  entryPoints: ['src/browser/safe/index.ts'],
  outfile,
  bundle: true,
  minify: true,
  target: 'es2020',
  legalComments: 'none',
  metafile: true,
});

const bundledPackages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);

// Their licences ask that the whole notice goes with every copy.
for (const folder of bundledPackages) {
  const licence = readFileSync(join(root, folder, 'LICENSE'), 'utf8').trim();
  appendFileSync(outfile, `\n/*! ${folder.replace(/^.*node_modules\//, '')}\n\n${licence}\n*/\n`);
}
