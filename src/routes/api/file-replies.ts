import { type Static, Type } from '@sinclair/typebox';
import { lookup } from 'mime-types';
import type { OpenFile } from '../../services/files/files';
import type { DirectoryNode, FileNode, Listing, TreeNode } from '../../services/files/tree';
import { BinarySchema } from '../http/bodies';
import { rangedContent, sandbox, sendRanged } from '../http/content';
import type { RangePolicy } from '../http/ranges';
import { DateSchema, exact, OCTET_STREAM } from '../http/replies';
import { textHeader } from '../http/reply-headers';
import type { Responder } from '../http/route';

const COMMON = { name: Type.String(), metadata: Type.String(), createdOn: DateSchema, modifiedOn: DateSchema };
const DirectorySchema = exact({ ...COMMON, isPrivate: Type.Boolean(), isVersioned: Type.Literal(false) });
const FileSchema = exact({ ...COMMON, size: Type.Integer() });

export const ListingSchema = exact({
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

export const listingJson = ({ directory, children }: Listing): Static<typeof ListingSchema> => ({
  info: directoryJson(directory),
  subDirectories: children.filter((node) => node.kind === 'directory').map(directoryJson),
  files: children.filter((node) => node.kind === 'file').map((file) => ({ ...commonJson(file), size: file.size })),
});

/** mime-types takes a name with no dot for an extension, so that a file named `html` would be a page. */
export const mediaTypeOf = ({ name }: FileNode): string => (name.includes('.') && lookup(name)) || OCTET_STREAM;

export function fileContent(foreignUnit: RangePolicy['foreignUnit']): Responder<OpenFile> {
  const policy = { foreignUnit, isOriginal: true };
  const { parameters, responses } = rangedContent(
    policy,
    'Created-On',
    'Last-Modified',
    'Metadata',
    'Metadata-Encoding',
  );
  return {
    parameters,
    responses: responses.map((response) => ({ ...response, content: { '*/*': BinarySchema } })),
    send({ file, content }, exchange, context) {
      void sandbox(exchange.reply).headers({
        'created-on': iso(file.createdOn),
        'last-modified': iso(file.modifiedOn),
        ...textHeader('Metadata', file.metadata),
      });
      return sendRanged(exchange, context, content, policy, mediaTypeOf(file));
    },
  };
}
