import { badRequest, invalidField, type LauncherError, missingParameters } from '../../core/errors';
import { type Location, parsePath, ROOTS } from '../../core/path';
import { jsonBody, uploadBody } from '../../http/body/bodies';
import {
  derived,
  encodedTextHeader,
  withErrorStatuses,
  type Parameter,
  pathParam,
  percentDecode,
  rawParam,
} from '../../http/route/parameters';
import { writeConditions } from '../../http/route/preconditions';
import { ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { boolean, mapped, object, oneOf, optional, text, titled } from '../../schema/fields';
import { rootIdOf } from '../../services/files/drives';
import type { NodeCheck, NodeKind } from '../../services/files/files';
import { fileContent, listing, validatorsOf } from './file-replies';

export const rootName = titled('Root', oneOf(ROOTS));

const LOCATION_PARAMS = [
  pathParam('rootPath', rootName, "`app` is the app's own directory, and `drive` the account's"),
  withErrorStatuses([404], pathParam('*path', text, 'Percent-encoded, with `/` or `%2F` between names')),
];

/** Reads the root and the path from the URL. A route that cannot act on the root itself passes `rootError`. */
const location = (rootError?: () => LauncherError): Parameter<Location> =>
  derived(LOCATION_PARAMS, (exchange, { settings }) => {
    const [first, ...rest] = `${rawParam(exchange, 'rootPath') ?? ' '}/${rawParam(exchange, '*') ?? ''}`.split(
      /\/|%2f/i,
    );
    const root = rootName.read(first, 'rootPath');
    if (exchange.app) rootIdOf(exchange.app, root);
    const path = parsePath(percentDecode(rest.join('/'), 'path'), 'path', settings.limits);
    if (rootError && path.length === 0) throw rootError();
    return { root, path };
  });

const NEEDS_PATH = 'The URL needs a path below the root.';
const directory = location(() => badRequest('Directory path specified is not valid', NEEDS_PATH));
const file = location(() => missingParameters(NEEDS_PATH));

const conditions = derived([writeConditions], (exchange, context): NodeCheck => {
  const check = writeConditions.read(exchange, context);
  return (node) => check(node && validatorsOf(node));
});

const metadataHeader = encodedTextHeader('Metadata', 'Any text to keep with the file');

/** In API 0.5, a `PUT` with `Range` or `offset` wrote part of a file. Refuse it, or it would replace the whole file. */
const wholeUpload: typeof uploadBody = {
  ...uploadBody,
  read(exchange, context) {
    const { headers, query } = exchange.request;
    const part = headers.range === undefined ? Object.keys(query as object).find((key) => key === 'offset') : 'Range';
    if (part) throw invalidField(part, 'be left out, since the body replaces the whole file');
    return uploadBody.read(exchange, context);
  },
};

const changes = mapped(object({ metadata: optional(text), name: optional(text) }), (given) => {
  if ((given.metadata ?? given.name) === undefined)
    throw missingParameters('The body needs a name, metadata, or both.');
  return given;
});

const modifyRoute = (kind: NodeKind, url: string, at: Parameter<Location>): Route =>
  route({
    method: 'PUT',
    url,
    access: 'app',
    summary: `Rename a ${kind}, or set its metadata`,
    input: { at, conditions, changes: jsonBody(titled('FileChanges', changes)) },
    reply: ok(),
    handler: ({ app, at, conditions, changes }, { files }) => files.modify(app, kind, at, changes, conditions),
  });

const removeRoute = (kind: NodeKind, summary: string, at: Parameter<Location>): Route =>
  route({
    method: 'DELETE',
    url: `/nfs/${kind}/:rootPath/*path?`,
    access: 'app',
    summary,
    input: { at, conditions },
    reply: ok(),
    handler: ({ app, at, conditions }, { files }) => files.remove(app, kind, at, conditions),
  });

const move = object(
  {
    srcRootPath: rootName,
    srcPath: text,
    destRootPath: rootName,
    destPath: text,
    action: optional(oneOf(['move', 'copy'] as const), 'move'),
  },
  (name) => missingParameters(`The body needs ${name}.`),
);

const moveRoute = (kind: NodeKind, url: string): Route =>
  route({
    method: 'POST',
    url,
    access: 'app',
    summary: `Move or copy a ${kind} into the directory at destPath`,
    input: { body: jsonBody(titled('Move', move)) },
    reply: ok(),
    errors: [404],
    handler: ({ app, body }, { moves, settings }) =>
      moves.run(app, {
        kind,
        action: body.action,
        source: { root: body.srcRootPath, path: parsePath(body.srcPath, 'srcPath', settings.limits) },
        destination: { root: body.destRootPath, path: parsePath(body.destPath, 'destPath', settings.limits) },
      }),
  });

export const nfsRoutes = [
  route({
    method: 'POST',
    url: '/nfs/directory/:rootPath/*path?',
    access: 'app',
    summary: 'Create a directory',
    creates: 'always',
    input: {
      at: directory,
      body: jsonBody(
        titled('DirectoryOptions', object({ metadata: optional(text, ''), isPrivate: optional(boolean, false) })),
      ),
    },
    reply: ok(),
    handler: ({ app, at, body }, { files }) => files.createDirectory(app, at, body.metadata, body.isPrivate),
  }),
  route({
    method: 'GET',
    url: '/nfs/directory/:rootPath/*path?',
    access: 'app',
    summary: 'List a directory',
    input: { at: location() },
    reply: listing,
    handler: ({ app, at }, { files }) => files.list(app, at),
  }),
  modifyRoute('directory', '/nfs/directory/:rootPath/*path?', directory),
  removeRoute(
    'directory',
    'Delete a directory and all under it',
    location(() => badRequest('Cannot delete root directory', NEEDS_PATH)),
  ),
  moveRoute('directory', '/nfs/movedir'),
  route({
    method: 'POST',
    url: '/nfs/file/:rootPath/*path?',
    access: 'app',
    summary: 'Create a file from the body',
    creates: 'always',
    input: { at: file, metadata: metadataHeader, upload: uploadBody },
    reply: ok(),
    handler: ({ app, at, metadata = '', upload }, { files }) => files.createFile(app, at, metadata, upload),
  }),
  route({
    method: 'PUT',
    url: '/nfs/file/:rootPath/*path?',
    access: 'app',
    summary: 'Create a file, or replace its content and metadata in one commit',
    description: 'This is an addition to v0.6.',
    input: { at: file, metadata: metadataHeader, conditions, upload: wholeUpload },
    reply: ok(),
    handler: ({ app, at, metadata = '', conditions, upload }, { files }) =>
      files.writeFile(app, at, metadata, upload, conditions),
  }),
  route({
    method: ['GET', 'HEAD'],
    url: '/nfs/file/:rootPath/*path?',
    access: 'app',
    summary: 'Read a file',
    input: { at: file },
    reply: fileContent('invalid'),
    handler: ({ app, at, scope }, { files }) => files.openAt(app, at, scope),
  }),
  modifyRoute('file', '/nfs/file/metadata/:rootPath/*path?', file),
  removeRoute('file', 'Delete a file', file),
  moveRoute('file', '/nfs/movefile'),
];
