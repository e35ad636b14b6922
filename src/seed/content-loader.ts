import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { ContentInput } from '../../types/admin';
import { reasonOf } from '../core/errors';
import { parseBase64 } from '../core/spelling';
import { pathFrom } from '../platform/file-urls';
import type { SeededContent } from './schema';
import { SeedError } from './seed-error';

const FORMS = ['text', 'json', 'base64', 'file'] as const;

type Scalar = string | number | boolean;

/** Expands the shorthand in which a bare value means `{ text: value }`. */
export const expandShorthand = <T extends object>(given: Scalar | T): T =>
  typeof given === 'object' ? given : ({ text: given } as T);

async function stampOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  return found ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : '';
}

/** Loads the content that a seed describes, and tracks the files that it read so that changes can be detected. */
export class ContentLoader {
  private readonly stamps = new Map<string, string>();

  constructor(private readonly folder: string) {}

  of(given: SeededContent): ContentInput {
    const content = expandShorthand(given);
    const [form, other] = FORMS.filter((each) => content[each] !== undefined);
    if (!form) throw new SeedError([], `There is no content: give one of ${FORMS.join(', ')}.`);
    if (other) throw new SeedError([other], `There is ${form} already: give only one content.`);
    if (form === 'json') return JSON.stringify(content.json);
    const text = String(content[form]);
    if (form === 'file') return this.read(text);
    if (!text.isWellFormed()) throw new SeedError([form], 'This is not Unicode text: give bytes as base64.');
    const bytes = form === 'text' ? text : parseBase64(text);
    if (bytes === undefined) throw new SeedError([form], 'This is not base64.');
    return bytes;
  }

  async track(path: string): Promise<void> {
    this.stamps.set(path, await stampOf(path));
  }

  async haveChanged(): Promise<boolean> {
    for (const [path, stamp] of this.stamps) if ((await stampOf(path)) !== stamp) return true;
    return false;
  }

  private async *read(file: string): AsyncIterable<Buffer> {
    try {
      const path = resolve(this.folder, pathFrom(file));
      await this.track(path);
      yield* createReadStream(path) as AsyncIterable<Buffer>;
    } catch (cause) {
      throw new SeedError(['file'], reasonOf(cause), { cause });
    }
  }
}
