import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { badRequest, LauncherError } from '../../core/errors';

const UNENCODED = ['7bit', '8bit', 'binary'];

export const isForm = (contentType = ''): boolean => /^multipart\/form-data\s*(;|$)/i.test(contentType);

const notOneFile = (problem: string): LauncherError =>
  new LauncherError(
    'UnsupportedMediaType',
    `The form ${problem}: send one file alone, as curl -F file=@PATH does, or the bytes themselves as the body.`,
  );

/** Yields the form's only file. The stream ends only once the rest of the form is known to hold nothing else. */
export async function* fileIn(pieces: AsyncIterable<Buffer>, contentType: string): AsyncIterable<Buffer> {
  const { Busboy } = await import('@fastify/busboy');
  const content = new PassThrough();
  let hasFile = false;
  const refuse = (problem: string): unknown => content.destroy(notOneFile(problem));
  function fail(error: unknown): void {
    if (error instanceof LauncherError) content.destroy(error);
    else if (hasFile)
      content.destroy(badRequest('Invalid request', 'The form ends before its last boundary: send it whole.'));
    else refuse('has no part under the boundary that its Content-Type names');
  }
  let form: InstanceType<typeof Busboy>;
  try {
    form = new Busboy({ headers: { 'content-type': contentType }, limits: { parts: 1, fields: 0 } });
  } catch {
    throw notOneFile('has no usable boundary in its Content-Type');
  }
  form.on('partsLimit', () => refuse('has more than one part'));
  form.on('fieldsLimit', () => refuse('has a field that is not a file'));
  form.on('file', (_field, file, name, encoding) => {
    hasFile = true;
    // A browser sends this for an input in which no file was chosen.
    if (name === '') refuse('has a file with no name');
    if (!UNENCODED.includes(encoding)) refuse(`has the Content-Transfer-Encoding "${encoding}"`);
    file.on('error', fail).pipe(content, { end: false });
  });
  pipeline(pieces, form).then(() => (hasFile ? content.end() : refuse('has no file')), fail);
  try {
    yield* content as AsyncIterable<Buffer>;
  } finally {
    form.destroy();
  }
}
