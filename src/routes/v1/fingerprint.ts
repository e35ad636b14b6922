import { createHash } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { checkLimit, type Limits } from '../../core/limits';
import { type ParameterDoc, parametersOf, type Route } from '../../http/route/route';
import { isObject } from '../../schema/fields';
import type { Upload } from '../../services/data/byte-source';

interface Fingerprinted {
  /** The body for the handler to use. An upload is replaced by one that is hashed while it is read. */
  readonly body: unknown;
  readonly fingerprint: () => Promise<string>;
}

const isUpload = (body: unknown): body is Upload => isObject(body) && 'pieces' in body;

const isLazy = (body: unknown): body is () => Promise<unknown> => typeof body === 'function';

function rawValue(request: FastifyRequest, { in: place, name }: ParameterDoc): unknown {
  return place === 'header' ? request.headers[name.toLowerCase()] : (request.query as Record<string, unknown>)[name];
}

const jsonText = (value: unknown): string =>
  JSON.stringify(value ?? null, (_key, part: unknown) => (typeof part === 'bigint' ? String(part) : part));

/** Prepares a hash of all that a request asks for: its route, its path, the options that the route reads, and its body. */
export function fingerprinted(request: FastifyRequest, route: Route, body: unknown, limits: Limits): Fingerprinted {
  const options = parametersOf(route).map((parameter) =>
    parameter.in === 'path' ? null : rawValue(request, parameter),
  );
  const hash = createHash('sha256').update(jsonText([request.method, route.url, request.params, options]));

  async function* hashed({ pieces }: Upload): AsyncIterable<Buffer> {
    for await (const piece of pieces) {
      hash.update(piece);
      yield piece;
    }
  }
  const upload = isUpload(body) ? { ...body, pieces: hashed(body) } : undefined;

  async function finish(): Promise<string> {
    let unread = 0;
    if (upload) {
      for await (const { length } of upload.pieces)
        checkLimit(limits, 'maxFileBytes', (unread += length), 'PayloadTooLarge');
    } else {
      hash.update(Buffer.isBuffer(body) ? body : jsonText(isLazy(body) ? await body() : body));
    }
    return hash.digest('base64url');
  }
  let finished: Promise<string> | undefined;
  return { body: upload ?? body, fingerprint: () => (finished ??= finish()) };
}
