import { Readable } from 'node:stream';
import { type Static, Type } from '@sinclair/typebox';
import { rangedContent, sandbox, sendRanged } from '../../http/route/content';
import { conditional, type Validators } from '../../http/route/preconditions';
import type { RangePolicy } from '../../http/route/ranges';
import { BinarySchema, DateSchema, json, JSON_TYPE, named } from '../../http/route/replies';
import { textHeader } from '../../http/route/reply-headers';
import type { Context, Responder } from '../../http/route/route';
import type { OpenFile } from '../../services/files/file-contents';
import type { DirectoryNode, FileNode, Listing, TreeNode } from '../../services/files/tree';
import { mediaTypeOf, withCharset } from '../common/media-types';

const COMMON = { name: Type.String(), metadata: Type.String(), createdOn: DateSchema, modifiedOn: DateSchema };
const DirectorySchema = named('DirectoryInfo', {
  ...COMMON,
  isPrivate: Type.Boolean(),
  isVersioned: Type.Literal(false),
});
const FileSchema = named('FileInfo', { ...COMMON, size: Type.Integer() });

export const ListingSchema = named('DirectoryListing', {
  info: DirectorySchema,
  subDirectories: Type.Array(DirectorySchema),
  files: Type.Array(FileSchema),
});

const iso = (time: number): string => new Date(time).toISOString();

const commonJson = ({ name, metadata, createdOn, modifiedOn }: TreeNode): Record<keyof typeof COMMON, string> => ({
  name,
  metadata,
  createdOn: iso(createdOn),
  modifiedOn: iso(modifiedOn),
});

const directoryJson = (directory: DirectoryNode): Static<typeof DirectorySchema> => ({
  ...commonJson(directory),
  isPrivate: directory.isPrivate,
  isVersioned: false,
});

const fileJson = (file: FileNode): Static<typeof FileSchema> => ({ ...commonJson(file), size: file.size });

const NODES_PER_SLICE = 500;

/** Serialises the items of a JSON array in slices, and lets other requests run between slices. */
async function arrayItems<T>(
  items: readonly T[],
  toJson: (item: T) => object,
  { yieldIfBusy }: Context,
): Promise<Buffer[]> {
  const slices: Buffer[] = [];
  for (let start = 0; start < items.length; start += NODES_PER_SLICE) {
    await yieldIfBusy();
    const array = JSON.stringify(items.slice(start, start + NODES_PER_SLICE).map(toJson));
    slices.push(Buffer.from(`${start > 0 ? ',' : ''}${array.slice(1, -1)}`));
  }
  return slices;
}

async function* withPauses(slices: readonly Buffer[], { yieldIfBusy }: Context): AsyncIterable<Buffer> {
  for (const slice of slices) {
    await yieldIfBusy();
    yield slice;
  }
}

/** A directory may have any number of children, so its JSON is built and sent in slices. */
export const listing: Responder<Listing> = {
  responses: json(ListingSchema).responses,
  async send({ directory, children }, { reply }, context) {
    const directories = children.filter((node) => node.kind === 'directory');
    const files = children.filter((node) => node.kind === 'file');
    const slices = [
      Buffer.from(`{"info":${JSON.stringify(directoryJson(directory))},"subDirectories":[`),
      ...(await arrayItems(directories, directoryJson, context)),
      Buffer.from('],"files":['),
      ...(await arrayItems(files, fileJson, context)),
      Buffer.from(']}'),
    ];
    const length = slices.reduce((total, slice) => total + slice.length, 0);
    const body = children.length > NODES_PER_SLICE ? Readable.from(withPauses(slices, context)) : Buffer.concat(slices);
    reply.header('content-type', JSON_TYPE).header('content-length', length).send(body);
  },
};

export const validatorsOf = (node: TreeNode): Validators => ({
  etag: node.kind === 'file' ? `"${node.content}"` : undefined,
  modifiedAt: node.modifiedOn,
});

export function fileContent(unknownUnit: RangePolicy['unknownUnit']): Responder<OpenFile> {
  const policy = { unknownUnit, allowsLegacy: true };
  const { parameters, responses } = rangedContent(
    policy,
    'ETag',
    'Created-On',
    'Last-Modified',
    'Metadata',
    'Metadata-Encoding',
  );
  const whole: Responder<OpenFile> = {
    parameters,
    responses: responses.map((response) => ({ ...response, name: 'FileContent', content: { '*/*': BinarySchema } })),
    async send({ file, content: stored }, exchange, context) {
      const type = mediaTypeOf(file.name);
      const { content, contentType, isPlain } = await withCharset(type, stored);
      sandbox(exchange.reply).headers({
        'created-on': iso(file.createdOn),
        'last-modified': iso(file.modifiedOn),
        ...textHeader('Metadata', file.metadata),
      });
      // Old clients compare the bare type, so a character set is named only where it matters.
      return sendRanged(exchange, context, content, policy, isPlain ? type : contentType);
    },
  };
  return conditional(whole, ({ file }) => validatorsOf(file));
}
