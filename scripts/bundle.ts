import { appendFileSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';

const root = join(__dirname, '..');

/** Bundles one entry point into one file, which ends with the licence of each package that went into it. */
export function bundle(entryPoint: string, outfile: string, options: BuildOptions): void {
  const { metafile } = buildSync({
    ...options,
    absWorkingDir: root,
    entryPoints: [entryPoint],
    outfile,
    bundle: true,
    legalComments: 'none',
    metafile: true,
  });
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  for (const folder of packages) {
    const file = readdirSync(join(root, folder)).find((name) => /^license/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    const licence = readFileSync(join(root, folder, file), 'utf8').trim();
    appendFileSync(join(root, outfile), `\n/*! ${folder.replace(/^.*node_modules\//, '')}\n\n${licence}\n*/\n`);
  }
}
