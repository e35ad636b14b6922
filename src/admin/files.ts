import { Type } from '@sinclair/typebox';
import type { FileEntry } from '../../types/admin';
import { isError } from '../core/errors';
import { DateSchema, enumOf, named, nullable } from '../http/route/replies';
import { described, exported } from '../schema/annotations';
import { object, optional, text } from '../schema/fields';
import { streamOf } from '../services/data/uploads';
import type { TreeNode } from '../services/files/tree';
import { checkPageSize, firstPage } from '../services/paging';
import { content } from './content';
import { fileLocator, locate, locateNonRoot } from './file-options';
import { asJson, asStream, operation } from './operation';
import { PAGE } from './paging';
import { fileRow } from './rows';

const fileQuery = exported(
  'FileQuery',
  'Which page of a directory to list.',
  object({
    ...fileLocator.fields,
    prefix: described(optional(text), 'Lists only the names that start with this text.'),
    ...PAGE,
  }),
);

const newFile = exported(
  'NewFile',
  'A file or a directory to store.',
  object({
    ...fileLocator.fields,
    metadata: described(
      optional(text),
      'Any text to keep with the file or directory. Without this, a replaced file keeps its metadata.',
    ),
  }),
);

const EntrySchema = exported(
  'FileEntry',
  'A file or a directory.',
  named('FileEntry', {
    kind: enumOf(['file', 'directory']),
    name: Type.String(),
    size: described(nullable(Type.Integer()), 'The size in bytes, or `null` for a directory.'),
    metadata: Type.String(),
    modifiedAt: DateSchema,
  }),
);

const PageSchema = exported(
  'FilePage',
  'One page of a directory, by name. Pass `next` as `after` to get the next page. It is `null` on the last one.',
  named('FilePage', { entries: Type.Array(EntrySchema), next: nullable(Type.String()) }),
);

const entryOf = (node: TreeNode): FileEntry => ({
  kind: node.kind,
  name: node.name,
  size: node.kind === 'file' ? node.size : null,
  metadata: node.metadata,
  modifiedAt: new Date(node.modifiedOn).toISOString(),
});

export const fileOperations = {
  files: operation({
    route: ['GET', '/_admin/files'],
    summary: "List a directory of an account's drive, or of an app's folder",
    example: "const { entries } = await launcher.files({ account: 'alice', app: 'notes', path: '/' });",
    options: fileQuery,
    returns: asJson(PageSchema),
    errors: [404],
    async run({ limit, after = '', prefix = '', ...locator }, context) {
      checkPageSize(limit);
      const { children } = await context.files.list(...(await locate(context, locator)));
      const wanted = children.filter(({ name }) => name > after && name.startsWith(prefix));
      const { rows, last } = await firstPage(wanted, limit);
      return { entries: rows.map(entryOf), next: last?.name ?? null };
    },
  }),

  deleteFile: operation({
    route: ['DELETE', '/_admin/files'],
    summary: 'Delete a file, or a directory with all that is in it',
    example: "await launcher.deleteFile({ account: 'alice', path: '/diary.txt' });",
    options: fileLocator,
    rowCheck: fileRow(),
    errors: [404],
    async run(locator, context) {
      const [user, location] = await locateNonRoot(context, locator);
      await context.files.remove(user, 'directory', location).catch((error: unknown) => {
        if (!isError(error, 'DirectoryNotFound')) throw error;
        return context.files.remove(user, 'file', location);
      });
    },
  }),

  readFile: operation({
    route: ['GET', '/_admin/files/content'],
    summary: 'Download a file',
    example: "const diary = await text(await launcher.readFile({ account: 'alice', path: '/diary.txt' }));",
    options: fileLocator,
    rowCheck: fileRow('file'),
    returns: asStream('The content'),
    errors: [404],
    async run(locator, context) {
      const [user, location] = await locateNonRoot(context, locator);
      return streamOf(async (scope) => (await context.files.openAt(user, location, scope)).content);
    },
  }),

  createFile: operation({
    route: ['POST', '/_admin/files/content'],
    summary: 'Store a new file, in a directory that exists',
    example: "await launcher.createFile({ account: 'alice', path: '/plan.txt' }, 'Ship it');",
    options: newFile,
    rowCheck: fileRow('file'),
    content,
    creates: 'always',
    errors: [404],
    run: async (file, context, upload) =>
      context.files.createFile(...(await locateNonRoot(context, file)), file.metadata ?? '', upload),
  }),

  writeFile: operation({
    route: ['PUT', '/_admin/files/content'],
    summary: 'Store a file, and replace any file at that path in the same commit',
    example: "await launcher.writeFile({ account: 'alice', path: '/diary.txt' }, 'A new day');",
    options: newFile,
    rowCheck: fileRow('file'),
    content,
    creates: 'sometimes',
    errors: [404],
    run: async (file, context, upload) =>
      context.files.writeFile(...(await locateNonRoot(context, file)), file.metadata, upload),
  }),

  createDirectory: operation({
    route: ['POST', '/_admin/directories'],
    summary: 'Make a directory, in one that exists',
    example: "await launcher.createDirectory({ account: 'alice', path: '/photos' });",
    options: newFile,
    rowCheck: fileRow('directory'),
    creates: 'always',
    errors: [404],
    run: async (directory, context) =>
      context.files.createDirectory(...(await locateNonRoot(context, directory)), directory.metadata ?? '', false),
  }),
};
