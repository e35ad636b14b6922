import { type Static, Type } from '@sinclair/typebox';
import { rangedContent, sandbox, sendRanged } from '../../http/route/content';
import { conditional, type Validators } from '../../http/route/preconditions';
import type { RangePolicy } from '../../http/route/ranges';
import { BinarySchema, DateSchema, named } from '../../http/route/replies';
import { textHeader } from '../../http/route/reply-headers';
import type { Responder } from '../../http/route/route';
import { inBatches, slicedJson } from '../../http/route/sliced-json';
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

const listingJson = slicedJson(ListingSchema);

/** A directory may have any number of children, so its JSON is built and sent in slices. */
export const listing: Responder<Listing> = {
  responses: listingJson.responses,
  send({ directory, children }, exchange, context) {
    const directories = children.filter((node) => node.kind === 'directory');
    const files = children.filter((node) => node.kind === 'file');
    const value = {
      info: directoryJson(directory),
      subDirectories: inBatches(directories, directoryJson, context),
      files: inBatches(files, fileJson, context),
    };
    return listingJson.send(value, exchange, context);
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
