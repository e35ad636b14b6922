import { appendFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';

const root = join(__dirname, '..');

/** A few packages have their licence in the README, or only name it. */
function licenceOf(folder: string): string {
  const read = (pattern: RegExp): string | undefined => {
    const file = readdirSync(folder).find((name) => pattern.test(name));
    return file && readFileSync(join(folder, file), 'utf8').trim();
  };
  const text = read(/^licen[cs]e/i) ?? /^#* ?licen[cs]e$.*Copyright.*/ims.exec(read(/^readme/i) ?? '')?.[0];
  if (text) return text;
  const { license, author } = JSON.parse(read(/^package\.json$/) ?? '{}') as { license?: string; author?: unknown };
  if (!license) throw new Error(`${folder} has no licence`);
  return `Licence: ${license}. Author: ${JSON.stringify(author)}`;
}

/** Removes the text of the dependencies, which is most of a map. A stack trace needs only their paths and positions. */
function trimSourceMap(path: string): void {
  const map = JSON.parse(readFileSync(path, 'utf8')) as { sources: string[]; sourcesContent: string[] };
  const sourcesContent = map.sources.map((source, index) =>
    source.includes('node_modules/') ? null : map.sourcesContent[index],
  );
  writeFileSync(path, JSON.stringify({ ...map, sourcesContent }));
}

/**
 * Bundles one entry point into one file, which ends with the licence of each package that went into it. A bundle for
 * Node gets a source map. One for a browser does not, because the launcher serves no maps.
 */
export function bundle(entryPoint: string, outfile: string, options: BuildOptions): void {
  const hasSourceMap = options.platform === 'node';
  const { metafile } = buildSync({
    ...options,
    absWorkingDir: root,
    entryPoints: [entryPoint],
    outfile,
    bundle: true,
    legalComments: 'none',
    metafile: true,
    sourcemap: hasSourceMap && 'external',
  });
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  for (const folder of packages) {
    const licence = licenceOf(join(root, folder));
    appendFileSync(join(root, outfile), `\n/*! ${folder.replace(/^.*node_modules\//, '')}\n\n${licence}\n*/\n`);
  }
  if (hasSourceMap) {
    trimSourceMap(join(root, `${outfile}.map`));
    // Tools look for this comment on the last line, so it follows the licences.
    appendFileSync(join(root, outfile), `//# sourceMappingURL=${basename(outfile)}.map\n`);
  }
}
