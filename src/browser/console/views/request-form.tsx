import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { accumulate, bytesOf, orNoReply } from '../admin-client';
import { type ApiRequest, curlOf, fieldOf, isAdmin, requestOf, fetchRequestOf } from '../api-request';
import { useConsole } from '../console-context';
import { Bytes } from '../content/bytes';
import { MAX_TEXT_BYTES } from '../content/sniffing';
import type { Operation, Parameter } from '../reference-types';
import { Badge, Copyable } from '../widgets/basics';
import { FormDialog } from '../widgets/dialog';
import { type Fields, Form } from '../widgets/form';
import { CONSEQUENCES } from './consequences';

/** The routes that the other views ask about before they send them. */
const QUESTIONS: Readonly<Partial<Record<string, readonly [action: string, warning: string]>>> = {
  'POST /_admin/reset': ['Erase everything', CONSEQUENCES.reset],
  'PUT /_admin/snapshot': ['Replace the store', CONSEQUENCES.loadSnapshot],
  'DELETE /_admin/records/{kind}/{address}': ['Remove', CONSEQUENCES.removeRecord],
  'DELETE /_admin/records/{kind}/{address}/content': ['Delete', CONSEQUENCES.deleteContent],
  'DELETE /_admin/files': ['Delete', CONSEQUENCES.deleteFile],
};

/** Sends a request from a form, and shows the reply as it arrives. */
export function RequestForm({ operation, token }: { operation: Operation; token: string }): VNode {
  const { showDialog } = useConsole();
  const [sent, setSent] = useState<{ request: ApiRequest; reply: Response; bytes?: Uint8Array }>();
  const [typedToken, setTypedToken] = useState<string>();
  const latest = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => latest.current?.abort(), []);

  async function send(fields: Fields): Promise<void> {
    latest.current?.abort();
    const { signal } = (latest.current = new AbortController());
    const request = requestOf(operation, fields);
    setSent(undefined);
    const reply = await orNoReply(request.method, fetch(fetchRequestOf(request), { signal }));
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

  async function askAndSend(fields: Fields): Promise<void> {
    const title = `${operation.method} ${operation.path}`;
    const [action, warning] = QUESTIONS[title] ?? [];
    if (!action) return send(fields);
    showDialog(
      <FormDialog title={title} action={action} isDangerous onSubmit={() => send(fields)}>
        <p class="whole">{warning}</p>
      </FormDialog>,
    );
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
      <Form action="Send" guardsText onSubmit={askAndSend}>
        {[...path, ...query].map(input)}
        {!isAdmin(operation) && (
          <label class="whole">
            Bearer token{' '}
            <input
              name="token"
              value={typedToken ?? token}
              onInput={(event) => setTypedToken(event.currentTarget.value)}
              placeholder="None"
              autocomplete="off"
            />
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
