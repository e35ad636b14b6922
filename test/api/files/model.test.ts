import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Contents, filesOf } from '../../support/files';
import { startLauncher } from '../../support/launcher';

const OK = undefined;
const EXISTS = { file: -505, directory: -502 };

type Kind = keyof typeof EXISTS;

const parentOf = (path: string) => path.replace(/\/?[^/]+$/, '');
const inside = (directory: string, name: string) => (directory ? `${directory}/${name}` : name);
const isWithin = (path: string, top: string) => `${path}/`.startsWith(`${top}/`);

/** A file system as a flat map. Each operation gives the error code that the launcher should. */
class Model {
  readonly contents = new Map<string, Contents[string]>();

  kindOf(path: string): Kind | undefined {
    if (path === '' || this.contents.get(path) === null) return 'directory';
    return this.contents.has(path) ? 'file' : undefined;
  }

  create(kind: Kind, path: string, content: string) {
    if (this.kindOf(parentOf(path)) !== 'directory') return -1502;
    if (this.kindOf(path)) return EXISTS[kind];
    this.contents.set(path, kind === 'file' ? content : null);
    return OK;
  }

  remove(kind: Kind, path: string) {
    if (this.kindOf(parentOf(path)) !== 'directory') return -1502;
    if (this.kindOf(path) !== kind) return kind === 'file' ? -507 : -504;
    for (const each of this.contents.keys()) if (isWithin(each, path)) this.contents.delete(each);
    return OK;
  }

  rename(kind: Kind, path: string, name: string) {
    if (this.kindOf(parentOf(path)) !== 'directory') return -1502;
    if (this.kindOf(path) !== kind) return kind === 'file' ? -1503 : -1502;
    const target = inside(parentOf(path), name);
    return target === path ? OK : this.place(kind, path, target, 'move');
  }

  move(kind: Kind, path: string, directory: string, action: string) {
    if (this.kindOf(path) !== kind || this.kindOf(directory) !== 'directory') return -1502;
    if (isWithin(directory, path)) return -503;
    return this.place(kind, path, inside(directory, path.replace(/.*\//, '')), action);
  }

  private place(kind: Kind, path: string, target: string, action: string) {
    if (this.kindOf(target)) return EXISTS[kind];
    for (const [each, content] of [...this.contents]) {
      if (isWithin(each, path)) this.contents.set(target + each.slice(path.length), content);
    }
    return action === 'move' ? this.remove(kind, path) : OK;
  }
}

const steps = fc.array(
  fc.record({
    operation: fc.constantFrom('create', 'create', 'create', 'remove', 'rename', 'move', 'copy'),
    kind: fc.constantFrom<Kind>('file', 'directory', 'directory'),
    name: fc.constantFrom('a', 'b', 'A', 'é %'),
    content: fc.string(),
    // Paths are chosen by index among those that exist at that step, so that most steps have something to work on.
    from: fc.nat(),
    to: fc.nat(),
  }),
  { minLength: 20, maxLength: 40 },
);

test('any sequence of operations gives the error codes and the files that a plain model does', async () => {
  const { as } = await startLauncher();
  const seen = new Set<string>();
  let runs = 0;

  const agreesWithModel = fc.asyncProperty(steps, async (sequence) => {
    const files = filesOf(await as(`account-${runs++}`));
    const model = new Model();
    for (const { operation, kind, name, content, from, to } of sequence) {
      const paths = ['', ...model.contents.keys()];
      const path = paths[from % paths.length] || name;
      const directory = paths[to % paths.length]!;
      const created = inside(directory, name);
      const [request, code] =
        operation === 'create'
          ? [
              kind === 'file' ? files.write(created, content) : files.mkdir(created),
              model.create(kind, created, content),
            ]
          : operation === 'remove'
            ? [files.remove(kind, path), model.remove(kind, path)]
            : operation === 'rename'
              ? [files.modify(kind, path, { name }), model.rename(kind, path, name)]
              : [
                  files.move(kind, path, `/${directory}`, { action: operation }),
                  model.move(kind, path, directory, operation),
                ];
      expect((await request).body.errorCode).toBe(code);
      if (code === OK) seen.add(`${operation} ${kind}`);
    }
    expect(await files.contents()).toEqual(Object.fromEntries(model.contents));
  });

  await fc.assert(agreesWithModel, { numRuns: 30 });
  expect(seen.size, 'each operation succeeded on each kind').toBe(10);
});
