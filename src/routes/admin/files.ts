import { Type } from '@sinclair/typebox';
import { uploadBody } from '../../http/body/bodies';
import { download } from '../../http/route/content';
import { failingWith, PAGING, queryParam, together } from '../../http/route/parameters';
import { DateSchema, json, named, nullable, ok } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { optional, text } from '../../schema/fields';
import { PublicNameSchema, SiteSchema } from './schemas';

const locator = {
  account: failingWith([404], queryParam('account', text, 'Whose files')),
  app: queryParam('app', optional(text), 'The id, or the identity, of the app whose folder it is; else the drive'),
  path: queryParam('path', optional(text), 'Such as `/photos/cat.png`'),
};

const at = together(locator);

const fresh = together({ ...locator, metadata: queryParam('metadata', optional(text), 'Any text to keep with it') });

const EntrySchema = named('FileEntry', {
  kind: Type.String({ enum: ['file', 'directory'] }),
  name: Type.String(),
  size: nullable(Type.Integer()),
  metadata: Type.String(),
  modifiedAt: DateSchema,
});

export const adminFileRoutes = [
  route({
    method: 'GET',
    url: '/_admin/files',
    access: 'admin',
    summary: "List a directory of an account's drive, or of an app's folder",
    input: {
      query: together({
        ...locator,
        prefix: queryParam('prefix', optional(text), 'Only the names that start with this'),
        ...PAGING,
      }),
    },
    reply: json(named('FilePage', { entries: Type.Array(EntrySchema), next: nullable(Type.String()) })),
    handler: ({ query }, { admin }) => admin.files(query),
  }),
  route({
    method: 'DELETE',
    url: '/_admin/files',
    access: 'admin',
    summary: 'Delete a file, or a directory with all that is in it',
    input: { at },
    reply: ok(),
    handler: (call, { admin }) => admin.deleteFile(call.at),
  }),
  route({
    method: 'GET',
    url: '/_admin/files/content',
    access: 'admin',
    summary: 'Download a file',
    input: { at },
    reply: download('The content'),
    handler: (call, { admin }) => admin.readFile(call.at),
  }),
  route({
    method: 'POST',
    url: '/_admin/files/content',
    access: 'admin',
    summary: 'Upload a new file',
    creates: 'always',
    input: { fresh, upload: uploadBody },
    reply: ok(),
    handler: (call, { admin }) => admin.createFile(call.fresh, call.upload.pieces),
  }),
  route({
    method: 'PUT',
    url: '/_admin/files/content',
    access: 'admin',
    summary: 'Upload a file, and replace any file at that path in the same commit',
    creates: 'sometimes',
    input: { fresh, upload: uploadBody },
    reply: ok(),
    handler: (call, { admin }) => admin.writeFile(call.fresh, call.upload.pieces),
  }),
  route({
    method: 'POST',
    url: '/_admin/directories',
    access: 'admin',
    summary: 'Make a directory',
    creates: 'always',
    input: { fresh },
    reply: ok(),
    handler: (call, { admin }) => admin.createDirectory(call.fresh),
  }),
  route({
    method: 'GET',
    url: '/_admin/public-names',
    access: 'admin',
    summary: 'List the long names, with their services',
    reply: json(Type.Array(PublicNameSchema)),
    handler: (_call, { admin }) => admin.publicNames(),
  }),
  route({
    method: 'GET',
    url: '/_admin/sites',
    access: 'admin',
    summary: 'List the published sites',
    reply: json(Type.Array(SiteSchema)),
    handler: (_call, { admin }) => admin.sites(),
  }),
];
