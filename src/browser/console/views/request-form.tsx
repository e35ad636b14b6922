import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { accumulate, bytesOf, credentials } from '../admin-client';
import { useConsole } from '../console-context';
import { Bytes } from '../content/bytes';
import { MAX_TEXT_BYTES } from '../content/sniffing';
import { shellQuoted } from '../format';
import { withQuery } from '../page-address';
import type { Operation, Parameter } from '../reference-types';
import { Badge, Copyable } from '../widgets/basics';
import { type Fields, Form } from '../widgets/form';

interface ApiRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body: string | undefined;
}

const isAdmin = ({ path }: Operation): boolean => path.startsWith('/_admin');

const fieldOf = ({ place, name }: Pick<Parameter, 'place' | 'name'>): string => `${place} ${name}`;

function requestOf(operation: Operation, { token, body, ...fields }: Fields): ApiRequest {
  const { method, parameters, bodies } = operation;
  const given = (wanted: string): Record<string, string> =>
    Object.fromEntries(
      parameters.flatMap(({ place, name }) => {
        const value = place === wanted ? fields[fieldOf({ place, name })] : undefined;
        return value === undefined ? [] : [[name, value]];
      }),
    );
  const path = operation.path.replace(/\{(\w+)\}/g, (_whole, name: string) => {
    const encoded = encodeURIComponent(given('path')[name] ?? '');
    return name === 'path' ? encoded.replaceAll('%2F', '/') : encoded;
  });
  const headers = {
    ...(isAdmin(operation) ? credentials() : token && { Authorization: `Bearer ${token.trim()}` }),
    ...(body && bodies[0] && { 'Content-Type': bodies[0].mediaType }),
    ...given('header'),
  };
  return { method, url: location.origin + withQuery(path, given('query')), headers, body };
}

const curlOf = ({ method, url, headers, body }: ApiRequest): string =>
  [
    ...(method === 'HEAD' ? ['curl', '-I', url] : ['curl', '-X', method, url]),
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', body]),
  ]
    .map(shellQuoted)
    .join(' ');

/** Sends a request from a form, and shows the reply as it arrives. */
export function RequestForm({ operation }: { operation: Operation }): VNode {
  const { token } = useConsole();
  const [sent, setSent] = useState<{ request: ApiRequest; reply: Response; bytes?: Uint8Array }>();
  const latest = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => latest.current?.abort(), []);

  async function send(fields: Fields): Promise<void> {
    latest.current?.abort();
    const { signal } = (latest.current = new AbortController());
    const request = requestOf(operation, fields);
    setSent(undefined);
    const reply = await fetch(request.url, { ...request, signal });
    setSent({ request, reply });
    async function readBody(): Promise<void> {
      for await (const soFar of accumulate(reply, MAX_TEXT_BYTES)) {
        const bytes = await bytesOf(soFar);
        if (!signal.aborted) setSent({ request, reply, bytes });
      }
    }
    // A stream of events ends only when it is given up.
    readBody().catch(() => undefined);
  }

  const input = (parameter: Parameter): VNode => (
    <label key={fieldOf(parameter)} class="grow">
      {parameter.name}
      <input name={fieldOf(parameter)} required={parameter.place === 'path'} spellcheck={false} autocomplete="off" />
    </label>
  );
  const { header = [], path = [], query = [] } = Object.groupBy(operation.parameters, ({ place }) => place);
  return (
    <div class="stack trial">
      <h4>Try it</h4>
      <Form action="Send" onSubmit={send}>
        {[...path, ...query].map(input)}
        {!isAdmin(operation) && (
          <label class="whole">
            Bearer token <input key={token} name="token" defaultValue={token} placeholder="None" autocomplete="off" />
          </label>
        )}
        {header.length > 0 && (
          <details class="whole">
            <summary>Headers</summary>
            <div class="controls">{header.map(input)}</div>
          </details>
        )}
        {operation.bodies.length > 0 && (
          <textarea
            class="whole"
            name="body"
            aria-label="Body"
            placeholder="Body"
            rows={5}
            spellcheck={false}
            defaultValue={operation.skeleton}
          />
        )}
      </Form>
      {sent && (
        <div class="stack" role="status">
          <details>
            <summary>
              <Badge tone={sent.reply.ok ? 'good' : 'bad'}>
                {sent.reply.status} {sent.reply.statusText}
              </Badge>{' '}
              Headers of the reply
            </summary>
            <pre>{[...sent.reply.headers].map(([name, value]) => `${name}: ${value}\n`)}</pre>
          </details>
          {sent.bytes && (
            <Bytes bytes={sent.bytes} size={Number(sent.reply.headers.get('content-length') ?? sent.bytes.length)} />
          )}
          <Copyable label="the curl line" text={curlOf(sent.request)} />
        </div>
      )}
    </div>
  );
}
