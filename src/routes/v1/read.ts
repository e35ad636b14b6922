import { Type } from '@sinclair/typebox';
import { named } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { slicedJson } from '../../http/route/sliced-json';
import { readRecordJson, ReadRecordSchema } from './content-json';
import { recordAt, urlsIn } from './record-urls';

export const readRoute = route({
  method: 'POST',
  url: '/v1/read',
  access: 'open',
  summary: 'Read up to 1,000 records with their content',
  description:
    'Content over 64 KiB, or past 4 MiB for the reply, is left out with its `size`. What the caller cannot read has `error`.',
  isReadOnly: true,
  input: { targets: urlsIn(recordAt) },
  reply: slicedJson(named('ReadRecords', { records: Type.Array(ReadRecordSchema) })),
  handler: ({ app, scope, targets }, { newBulkRead }) => ({
    records: newBulkRead(app, scope).records(targets, ({ url, id }, read) => readRecordJson(url, id, read)),
  }),
});
