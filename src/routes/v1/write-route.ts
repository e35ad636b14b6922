import { Type } from '@sinclair/typebox';
import type { RecordId } from '../../core/data-id';
import { header, withErrorStatuses } from '../../http/route/parameters';
import type { Context, Declaration, HandlerArguments, Inputs, Route } from '../../http/route/route';
import { field, optional } from '../../schema/fields';
import type { Writer } from '../../services';
import { fingerprinted } from './fingerprint';
import type { RequestedRecord } from './naming';

const MAX_KEY_LENGTH = 255;

const keyText = field(Type.String({ maxLength: MAX_KEY_LENGTH }), `be at most ${MAX_KEY_LENGTH} characters`, (value) =>
  typeof value === 'string' && value.length <= MAX_KEY_LENGTH ? value : undefined,
);

const idempotencyKey = withErrorStatuses(
  [422],
  header('Idempotency-Key', optional(keyText), 'Any unique text. A repeat with the same key gets the first reply'),
);

type WriteArguments<I extends Inputs> = HandlerArguments<'lowLevel', I>;

/** A route's body must be the input named `body`. If it writes a record that a name refers to, that is `resource`. */
interface WriteDeclaration<I extends Inputs, Result, Body> extends Omit<
  Declaration<'lowLevel', I, Body>,
  'access' | 'handler'
> {
  /** Sets the reply's status and headers, and returns its body. It may be called just before the write commits. */
  describe(result: Result, args: WriteArguments<I>): NoInfer<Body>;
  write(writer: Writer<NoInfer<Result>>, args: WriteArguments<I>, context: Context): Promise<NoInfer<Result>>;
}

/** A reply as it is stored for an idempotency key. The other headers follow from the request, so a repeat has them too. */
interface StoredReply {
  readonly status: number;
  readonly headers: Partial<Record<'address' | 'etag' | 'location', string>>;
  readonly body: unknown;
}

interface CommonArguments {
  readonly resource?: Pick<RequestedRecord<RecordId>, 'naming'> & Partial<RequestedRecord<RecordId>>;
  readonly idempotencyKey?: string;
  readonly body?: unknown;
}

/** Declares a `/v1` write. The write and its reply are separate steps, so that both can be stored in one commit. */
export function writeRoute<I extends Inputs, Result, Body>(declaration: WriteDeclaration<I, Result, Body>): Route {
  type Arguments = WriteArguments<I> & CommonArguments;

  function write(args: Arguments, context: Context, beforeCommit?: Writer<Result>['beforeCommit']): Promise<Result> {
    const writer = { naming: args.resource?.naming, beforeCommit, ...args.app };
    return declaration.write(writer, args, context).catch(args.resource?.explainMissing);
  }

  function storedReply(result: Result, args: Arguments): StoredReply {
    const body = declaration.describe(result, args);
    const { address, etag, location } = args.reply.getHeaders() as StoredReply['headers'];
    return { status: args.reply.statusCode, headers: { address, etag, location }, body };
  }

  async function writeOnce(args: Arguments, key: string, context: Context): Promise<unknown> {
    const { body, fingerprint } = fingerprinted(args.request, declared, args.body, context.limits);
    const first = await context.idempotency.once<StoredReply>({ app: args.app, key, fingerprint }, async (keep) => {
      const result = await write({ ...args, body }, context, (transaction, uncommitted) =>
        keep(transaction, storedReply(uncommitted, args)),
      );
      return storedReply(result, args);
    });
    for (const [name, value] of Object.entries(first.headers)) if (value) args.reply.header(name, value);
    args.reply.code(first.status);
    return first.body;
  }

  const declared: Route = {
    ...declaration,
    access: 'lowLevel',
    input: { idempotencyKey, ...declaration.input },
    async handler(given, context) {
      const args = given as Arguments;
      if (args.idempotencyKey !== undefined) return writeOnce(args, args.idempotencyKey, context);
      return declaration.describe(await write(args, context), args);
    },
  };
  return declared;
}
