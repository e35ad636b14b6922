import assert from 'node:assert/strict';
import { MemoryBackend } from '../../src/store/backends/memory';
import { assertRefused, type Reply } from '../rig/client';
import { embedLauncher } from './rig/launchers';
import { MiB, type Scenario, type ScenarioContext } from './rig/scenario';

const SIZES = [0, 1, 100, MiB + 100];
const NOISE = [
  'bytes=',
  'BYTES=',
  'items=',
  '-',
  '-',
  ',',
  ' ',
  '=',
  '0',
  '7',
  '99',
  '9'.repeat(30),
  '1e1',
  '.5',
  '+',
  'é',
];

/** The first and last byte that RFC 9110 gives a single well-formed range, which may be none. */
function spanOf(range: string, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  if (first) return [Number(first), Math.min(last ? Number(last) : Infinity, size - 1)];
  return last ? [Math.max(0, size - Number(last)), size - 1] : undefined;
}

function generateRange(context: ScenarioContext, size: number): string {
  const near = (): number => Math.max(0, context.pick([0, size, MiB, context.below(size + 1)]) + context.below(3) - 1);
  const bound = (): string => (context.oneIn(4) ? '' : String(context.oneIn(10) ? 2n ** 64n : near()));
  if (!context.oneIn(3)) return `bytes=${bound()}-${bound()}`;
  const noise = Array.from({ length: 1 + context.below(6) }, () => context.pick(NOISE)).join('');
  return context.oneIn(4) ? noise : `bytes=${noise}`;
}

function checkReply(reply: Reply, range: string, content: Buffer): void {
  const span = content.length > 0 ? spanOf(range, content.length) : undefined;
  if (span) assert.equal(reply.status, span[0] <= span[1] ? 206 : 416);
  if (reply.status === 200) return assert.ok(reply.body.equals(content));
  if (reply.status !== 206) return assertRefused(reply, reply.status === 400 ? 400 : 416, 400);
  const [first = NaN, last = NaN, size] = (reply.headers['content-range']?.match(/\d+/g) ?? []).map(Number);
  assert.deepEqual([first, last, size], [...(span ?? [first, last]), content.length]);
  assert.ok(reply.body.length === last - first + 1 && reply.body.equals(content.subarray(first, last + 1)));
}

/** Any `Range` gives the very bytes that the reply claims, or a refusal. The size is the number of ranges. */
export const generatedRanges: Scenario = async (context) => {
  const client = await (await embedLauncher(context, new MemoryBackend(Infinity))).anonymous.authorised();
  const targets: { path: string; body: Buffer }[] = [];
  for (const size of SIZES) {
    const body = Buffer.alloc(size, Buffer.from(Array.from({ length: 251 }, (_, byte) => byte)));
    const file = `/nfs/file/app/${size}`;
    const record = `/v1/structured-data/${size}`;
    await client.must('POST', file, { body });
    await client.must('PUT', record, { body });
    targets.push({ path: file, body }, { path: record, body });
  }
  let partial = 0;
  for (let n = 0; n < context.size; n++) {
    const { path, body } = context.pick(targets);
    const range = generateRange(context, body.length);
    const reply = await client.send('GET', path, { headers: { range } });
    if (reply.status === 206) partial += 1;
    try {
      checkReply(reply, range, body);
    } catch (cause) {
      throw new Error(`${path} answered "${range}" wrongly, with ${reply.status}`, { cause });
    }
  }
  return { ranges: context.size, partial };
};
