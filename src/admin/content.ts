import { createReadStream } from 'node:fs';
import { types } from 'node:util';
import { Type } from '@sinclair/typebox';
import { invalidField } from '../core/errors';
import { requiredBody, uploadBody } from '../http/body/bodies';
import type { Input } from '../http/route/route';
import { isUrl, pathFrom } from '../platform/file-urls';
import { exported, typed } from '../schema/annotations';
import type { Field } from '../schema/fields';
import type { Upload } from '../services/data/byte-source';
import { uploadOf } from '../services/data/uploads';

/** Bytes that a method reads from its argument `name`, and a route from its `body`. */
export interface ContentParameter extends Field<Upload> {
  readonly name: string;
  readonly body: Input<Upload>;
}

export const content: ContentParameter = {
  name: 'content',
  schema: exported(
    'ContentInput',
    'Content for the launcher to store: text as UTF-8, bytes, or a stream of either.',
    typed(Type.Unknown(), 'string | Uint8Array | AsyncIterable<string | Uint8Array>'),
  ),
  read: uploadOf,
  body: uploadBody,
};

export const optionalContent: ContentParameter = {
  ...content,
  isOptional: true,
  read: (given = '') => uploadOf(given),
};

export const snapshotContent: ContentParameter = {
  name: 'snapshot',
  schema: typed(Type.Unknown(), 'string | URL | Uint8Array | AsyncIterable<Uint8Array>'),
  read(given, name) {
    if (typeof given === 'string' || isUrl(given)) return uploadOf(createReadStream(pathFrom(given)));
    if (types.isUint8Array(given) || Symbol.asyncIterator in Object(given)) return uploadOf(given);
    throw invalidField(name, 'be the path of a file, bytes or a stream');
  },
  body: requiredBody(uploadBody),
};
