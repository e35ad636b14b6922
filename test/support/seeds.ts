import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from './scratch';

export const NOTES_SEED = `
accounts:
  alice:
    apps:
      - id: notes
        vendor: me
        token: alice-notes
        structured: { note: Hello }
`;

/** Writes a seed, and any files beside it, and gives its path. */
export function seedFile(text: string | Buffer, beside: Record<string, string | Buffer> = {}, fileName = 'seed.yaml') {
  const path = join(scratchFolder(), fileName);
  for (const [name, content] of Object.entries({ ...beside, [fileName]: text })) {
    writeFileSync(join(dirname(path), name), content);
  }
  return path;
}

/** A seed of alice's app `notes`, whose further keys start on line 8, and of bob, who has no app. */
export const seedOfApp = (keys: string, beside?: Record<string, string | Buffer>) =>
  seedFile(
    `accounts:\n  bob:\n  alice:\n    apps:\n      - id: notes\n        vendor: me\n        token: alice-notes\n` +
      keys.replace(/^\n/, '').replace(/^/gm, '        '),
    beside,
  );
